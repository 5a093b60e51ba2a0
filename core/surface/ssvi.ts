/** One expiry of Gatheral and Jacquier's SSVI. It has no butterfly arbitrage while θφ and θφ² are at most 4 / (1 + |ρ|). */
export interface SsviSlice {
  /** At-the-money total variance. */
  readonly theta: number;
  readonly rho: number;
  readonly phi: number;
}

export function ssviVariance({ theta, rho, phi }: SsviSlice, logMoneyness: number): number {
  const x = phi * logMoneyness;
  return (theta / 2) * (1 + rho * x + Math.sqrt((x + rho) ** 2 + 1 - rho * rho));
}
