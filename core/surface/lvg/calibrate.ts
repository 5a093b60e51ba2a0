import { leastSquares } from '#core/numerics/least-squares.ts';
import { findRoot } from '#core/numerics/roots.ts';
import { impliedDeviation } from '#core/pricing/implied-vol.ts';
import { quotedVol, volResiduals, type VolQuotes } from '#core/surface/vol-quotes.ts';
import { LvgCurve, type LvgEnds } from './curve.ts';
import { linearLayout, quadraticLayout, type Layout, type LvgForm } from './forms.ts';
import { thinStrikes, type KnotScheme } from './knots.ts';

export interface LvgSettings {
  readonly form: LvgForm;
  /** For the quadratic form only. */
  readonly scheme: KnotScheme;
  /** The number of free parameters. With one for each quote, the fit interpolates. */
  readonly knotCount: number;
  readonly ends: LvgEnds;
  /** The weight of each step in ln(a) from one parameter to the next, beside the weighted volatility errors. */
  readonly stiffness?: number;
}

/** How far a parameter may move from its start, as a factor. Quotes on the edge of arbitrage need all of it. */
const PARAMETER_RANGE = 1e4;

/**
 * The paper iterates equation 14 or 17, which turns negative when the knots beside the forward are far apart.
 * The condition always has a root above the neighbours' weighted mean, so that root is bracketed instead.
 */
function smoothCurve(layout: Layout, coefficients: number[], { forward, years }: VolQuotes, ends: LvgEnds): LvgCurve {
  const build = (): LvgCurve => new LvgCurve(layout.localFunction(coefficients), forward, years, ends);
  if (layout.smoothing === undefined) return build();
  const { index, left, right, neighbourScales } = layout.smoothing;
  const neighbours =
    left * coefficients[index - 1] * neighbourScales[0] + right * coefficients[index + 1] * neighbourScales[1];
  // In the ratio of the neighbours' mean to the coefficient, the condition is nearly linear.
  const miss = (ratio: number): number => {
    coefficients[index] = neighbours / (left + right) / ratio;
    return build().outOfMoneyPrice(forward) * (left + right) * (1 - ratio) - 1;
  };
  miss(findRoot(miss, 0.25, 1) ?? findRoot(miss, 1e-8, 0.25) ?? NaN);
  return build();
}

/** Levenberg-Marquardt on volatility errors (equation 18), in the logarithms of the coefficients. */
export function calibrateLvg(quotes: VolQuotes, settings: LvgSettings): LvgCurve {
  const { form, scheme, knotCount, ends, stiffness = 0 } = settings;
  const { forward, years } = quotes;
  // Only interpolation needs a free parameter at the forward, and it leaves a spike in the density.
  const candidates = quotes.strikes.filter((strike) => knotCount >= quotes.strikes.length || strike !== forward);
  const strikes = thinStrikes(candidates, knotCount);
  const layout =
    form === 'quadratic' ? quadraticLayout(scheme, strikes, forward) : linearLayout(form, strikes, forward);
  const sizes = strikes.map((strike) => quotedVol(quotes, strike) * strike);
  // Parameters start at 1, not 0, because the solver's difference step is relative.
  const curveOf = (parameters: readonly number[]): LvgCurve => {
    const coefficients = layout.parameterOf.map((k) => (k < 0 ? NaN : sizes[k] * Math.exp(parameters[k] - 1)));
    return smoothCurve(layout, coefficients, quotes, ends);
  };
  const { parameters } = leastSquares({
    residuals: (trial) => {
      const curve = curveOf(trial);
      const volAt = (strike: number): number => {
        const price = curve.outOfMoneyPrice(strike);
        return price === 0 ? 0 : (impliedDeviation(forward, strike, price) ?? NaN) / Math.sqrt(years);
      };
      return [...volResiduals(quotes, volAt), ...trial.slice(1).map((value, k) => stiffness * (value - trial[k]))];
    },
    start: strikes.map(() => 1),
    lower: strikes.map(() => 1 - Math.log(PARAMETER_RANGE)),
    upper: strikes.map(() => 1 + Math.log(PARAMETER_RANGE)),
    iterationLimit: stiffness > 0 ? 40 : 400,
    tolerance: stiffness > 0 ? 1e-4 : 1e-8,
  });
  return curveOf(parameters);
}
