import { HestonSlice } from '#core/pricing/heston/fourier.ts';
import { expectedTotalVariance, type HestonParameters } from '#core/pricing/heston/parameters.ts';
import { smileOfUnitCurve } from '#core/surface/chebyshev/surface.ts';
import { highestTail, type Tail } from '#core/surface/chebyshev/tails.ts';
import type { ExpiryTerms } from '#core/surface/clean-chain.ts';
import { termsAt } from '#core/surface/join.ts';
import type { Smile, Surface } from '#core/surface/surface.ts';

const TOLERANCE = 1e-11;
/** The integral is used down to this share of the forward, and while it keeps this many times its error. */
const LEAST_PRICE = 1e-16;
const LEAST_SIGNAL = 1e4;
/** Within so many deviations of the money it always does. */
const SAFE_DEVIATIONS = 1;

/** Heston's wings are powers of the strike in the limit, so one continues the integral where its digits run out. */
function tailOf(slice: HestonSlice, start: number): Tail {
  const isClear = (logMoneyness: number): boolean =>
    slice.outOfMoneyPrice(logMoneyness) > Math.max(LEAST_PRICE, LEAST_SIGNAL * slice.priceError(logMoneyness));
  let edge = start;
  while (Math.abs(edge) < 30 && isClear(1.2 * edge)) edge *= 1.2;
  const [inner, price] = [0.99 * edge, edge].map((logMoneyness) => slice.outOfMoneyPrice(logMoneyness));
  return { edge, price, power: Math.log(price / inner) / (0.01 * edge) };
}

function hestonSmile(parameters: HestonParameters, terms: ExpiryTerms): Smile {
  const slice = new HestonSlice(parameters, terms.years, { tolerance: TOLERANCE });
  const safe = SAFE_DEVIATIONS * Math.sqrt(expectedTotalVariance(parameters, terms.years));
  const tails: (Tail | undefined)[] = [];
  return smileOfUnitCurve(terms, (logMoneyness) => {
    const distance = Math.abs(logMoneyness);
    const tail =
      distance > safe ? (tails[Number(logMoneyness > 0)] ??= tailOf(slice, Math.sign(logMoneyness) * safe)) : undefined;
    if (tail && distance > Math.abs(tail.edge)) return highestTail([tail], logMoneyness);
    // Each costs an integral, and a caller wants only one.
    return {
      get price() {
        return slice.outOfMoneyPrice(logMoneyness);
      },
      get density() {
        return slice.logDensity(logMoneyness) * Math.exp(-logMoneyness);
      },
    };
  });
}

/** Heston's prices at every maturity, on the forwards and discount factors of the given expiries. */
export function hestonSurface(parameters: HestonParameters, terms: readonly ExpiryTerms[]): Surface {
  const listed = new Map(terms.map((own) => [own.years, hestonSmile(parameters, own)]));
  return {
    expiryYears: [...listed.keys()],
    smile: (years) => listed.get(years) ?? hestonSmile(parameters, termsAt(terms, years)),
  };
}
