/** Gatheral's raw form: total variance w(k) = a + b (ρ (k − m) + √((k − m)² + σ²)), with k = ln(K / F). */
export interface SviParameters {
  readonly a: number;
  readonly b: number;
  readonly rho: number;
  readonly m: number;
  readonly sigma: number;
}

export function sviVariance({ a, b, rho, m, sigma }: SviParameters, logStrike: number): number {
  const offset = logStrike - m;
  return a + b * (rho * offset + Math.sqrt(offset * offset + sigma * sigma));
}

/**
 * Durrleman's g(k): the density over the lognormal one of the same variance, so negative where there is butterfly
 * arbitrage. It depends on total variance alone, never on the time to expiry.
 */
export function sviDensityRatio(parameters: SviParameters, logStrike: number): number {
  const { b, rho, m, sigma } = parameters;
  const variance = sviVariance(parameters, logStrike);
  const root = Math.sqrt((logStrike - m) ** 2 + sigma * sigma);
  const slope = b * (rho + (logStrike - m) / root);
  const curvature = (b * sigma * sigma) / root ** 3;
  return (
    (1 - (logStrike * slope) / (2 * variance)) ** 2 - ((slope * slope) / 4) * (1 / variance + 0.25) + curvature / 2
  );
}

/** The first and last of the rising `logStrikes` with a negative density, if any. */
export function sviButterflyRange(
  parameters: SviParameters,
  logStrikes: readonly number[],
): [number, number] | undefined {
  const negative = logStrikes.filter((logStrike) => sviDensityRatio(parameters, logStrike) < 0);
  return negative.length > 0 ? [negative[0], negative[negative.length - 1]] : undefined;
}
