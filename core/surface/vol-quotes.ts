import { sumBy } from '#core/collections.ts';
import { countAtOrBelow } from '#core/numerics/roots.ts';
import { clamp } from '#core/numerics/statistics.ts';

/** One expiry's market as Black volatilities: what the models that are fitted to volatilities read. */
export interface VolQuotes {
  readonly forward: number;
  readonly years: number;
  /** Strictly rising. */
  readonly strikes: readonly number[];
  readonly vols: readonly number[];
  /** Each multiplies its quote's volatility error before squaring. */
  readonly weights: readonly number[];
}

/** Linear between the quotes and flat beyond them. */
export function quotedVol({ strikes, vols }: VolQuotes, strike: number): number {
  const right = clamp(countAtOrBelow(strikes, strike), 1, strikes.length - 1);
  const share = clamp((strike - strikes[right - 1]) / (strikes[right] - strikes[right - 1]), 0, 1);
  return vols[right - 1] + share * (vols[right] - vols[right - 1]);
}

export function volResiduals({ strikes, vols, weights }: VolQuotes, volAt: (strike: number) => number): number[] {
  return strikes.map((strike, index) => weights[index] * (volAt(strike) - vols[index]));
}

/** The weighted root mean square of a smile's volatility errors. */
export function volError(quotes: VolQuotes, volAt: (strike: number) => number): number {
  const square = (value: number): number => value * value;
  return Math.sqrt(sumBy(volResiduals(quotes, volAt), square) / sumBy(quotes.weights, square));
}
