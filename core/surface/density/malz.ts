import { cubicSpline } from '#core/numerics/cubic-spline.ts';
import { linearSpace } from '#core/numerics/statistics.ts';
import type { ExpiryTerms } from '#core/surface/clean-chain.ts';
import { smileOfVols } from '#core/surface/smile.ts';
import type { Smile } from '#core/surface/surface.ts';
import { GRID_POINTS, priceAt, spreadProbabilities, trapezoid, type Distribution } from './distribution.ts';

/** Differencing steps as shares of the forward: Malz's usual one, and those of the sensitivity table. */
export const MALZ_STEP = 0.025;
export const MALZ_STEPS = [0.01, MALZ_STEP, 0.05, 0.1];
const VOL_FLOOR = 0.001;

/** A cubic spline through the quoted volatilities, level at its ends and flat beyond. It is not free of arbitrage. */
export function malzSmile(terms: ExpiryTerms, quotes: readonly { strike: number; vol: number }[]): Smile {
  const spline = cubicSpline(
    quotes.map(({ strike }) => strike),
    quotes.map(({ vol }) => vol),
    'level',
  );
  return smileOfVols(terms, (strike) => Math.max(spline(strike), VOL_FLOOR));
}

/** The undiscounted price of a butterfly, from the options that are out of the money at its centre. */
export function butterflyPrice(smile: Smile, strike: number, width: number): number {
  const price = (at: number): number => priceAt(smile, strike < smile.forward ? 'put' : 'call', at);
  return price(strike - width) - 2 * price(strike) + price(strike + width);
}

/**
 * Malz's differences over `stepShare` of the forward, on an even grid. They blur the smile's own density with a
 * triangle of that half-width, which adds step² / 6 to the variance.
 */
export function malzDistribution(
  smile: Smile,
  stepShare: number,
  [lowest, highest]: readonly [number, number],
): Distribution {
  const step = stepShare * smile.forward;
  const strikes = linearSpace(lowest, highest, GRID_POINTS);
  return {
    density: (strike) => butterflyPrice(smile, strike, step) / step ** 2,
    ...spreadProbabilities(smile, () => step),
    strikes,
    widths: trapezoid(strikes.map(() => strikes[1] - strikes[0])),
  };
}
