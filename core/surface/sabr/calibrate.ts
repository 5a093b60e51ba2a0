import { leastSquares } from '#core/numerics/least-squares.ts';
import { linearSpace } from '#core/numerics/statistics.ts';
import { quotedVol, volResiduals, type VolQuotes } from '#core/surface/vol-quotes.ts';
import {
  exactLocalPoint,
  improvedCorrection,
  shortSabrVol,
  timeFactor,
  type oblojVol,
  type SabrParameters,
} from './formulas.ts';

const CORRELATION_LIMIT = 0.999;
/** Starts for ρ and ν√T, which stays of order one from a day to years. */
const STARTS = [
  [-0.6, 0.7],
  [0.3, 0.4],
  [-0.2, 1.5],
];
const BUMPS_MAX = 8;

/** α, ρ and ν for a fixed β, from several starts. */
export function calibrateSabr(quotes: VolQuotes, beta: number, formula: typeof oblojVol): SabrParameters {
  const { forward, years } = quotes;
  const alphaUnit = quotedVol(quotes, forward) * forward ** (1 - beta);
  const parametersOf = ([alphaShare, rho, spread]: readonly number[]): SabrParameters => {
    return { alpha: alphaShare * alphaUnit, beta, rho, nu: spread / Math.sqrt(years) };
  };
  const fits = STARTS.map((start) =>
    leastSquares({
      residuals: (trial) => {
        const parameters = parametersOf(trial);
        return volResiduals(quotes, (strike) => formula(parameters, quotes, strike));
      },
      start: [1, ...start],
      lower: [0.1, -CORRELATION_LIMIT, 0],
      upper: [3, CORRELATION_LIMIT, 6],
      tolerance: 1e-7,
    }),
  );
  return parametersOf(fits.reduce((best, fit) => (fit.sumOfSquares < best.sumOfSquares ? fit : best)).parameters);
}

/**
 * Keeps α, ρ and ν, and frees the local function. The short-term smile is the plain model's times a few smooth bumps,
 * equation 21 gives the local function that has exactly that smile, and the improved formula carries it to the expiry.
 * The bumps are fitted to the quotes and fade beyond them. A spline would not do: the formula needs a third derivative.
 */
export function calibrateShortSmile(quotes: VolQuotes, parameters: SabrParameters): (strike: number) => number {
  const { forward, years, strikes } = quotes;
  const deviation = quotedVol(quotes, forward) * Math.sqrt(years);
  const position = (strike: number): number => Math.asinh(Math.log(strike / forward) / deviation / 2);
  const count = Math.min(BUMPS_MAX, strikes.length);
  const centres = linearSpace(position(strikes[0]), position(strikes[strikes.length - 1]), count);
  const width = 1.3 * (centres[1] - centres[0]);
  const smileOf = (heights: readonly number[]) => {
    const shortVol = (strike: number): number => {
      const at = position(strike);
      let total = 0;
      for (let k = 0; k < count; k++) total += (heights[k] - 1) * Math.exp(-(((at - centres[k]) / width) ** 2));
      return shortSabrVol(parameters, forward, strike) * Math.exp(total);
    };
    return (strike: number): number => {
      const middle = Math.sqrt(forward * strike);
      const local = exactLocalPoint(
        parameters,
        { forward, shortVol, step: 0.03 * Math.min(deviation, 1) * middle },
        middle,
      );
      return shortVol(strike) * timeFactor(improvedCorrection(parameters, middle, local), years);
    };
  };
  // Heights are counted from 1, because the solver's difference step is relative.
  const fit = leastSquares({
    residuals: (heights) => volResiduals(quotes, smileOf(heights)),
    start: centres.map(() => 1),
    lower: centres.map(() => 0.5),
    upper: centres.map(() => 1.5),
    iterationLimit: 20,
    tolerance: 1e-2,
  });
  return smileOf(fit.parameters);
}
