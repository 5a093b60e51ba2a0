/**
 * What every model returns, so that audit, density, indices and swaps work with any of them.
 * Time is in years of 365 days from the chain's own moment; volatility is a decimal (0.2 is 20%).
 */
export interface Surface {
  /** The quoted expiries that the fit rests on, in rising order. */
  readonly expiryYears: readonly number[];
  /** The smile at any time above zero: at, between or beyond the quoted expiries. */
  smile(years: number): Smile;
}

/** One expiry. Every function takes any strike above zero, and gives a finite value or throws a `Refusal`. */
export interface Smile {
  readonly years: number;
  readonly forward: number;
  readonly discount: number;
  /** Undiscounted price of the put below the forward and of the call from it on, which keeps the wings accurate. */
  outOfMoneyPrice(strike: number): number;
  /** Black volatility. */
  vol(strike: number): number;
  /** Risk-neutral density per unit of strike. */
  density(strike: number): number;
}
