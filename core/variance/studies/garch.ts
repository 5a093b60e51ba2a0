import { findMinimum } from '#core/numerics/roots.ts';
import { mean } from '#core/numerics/statistics.ts';

/** Tomorrow's daily variance is ω + α·(today's squared return) + β·(today's variance), with ω = (1 − α − β)·longRun. */
export interface Garch {
  readonly longRun: number;
  readonly alpha: number;
  readonly beta: number;
}

/** The variance expected for each day of `squares` and, last, for the day after. EWMA is the case α + β = 1. */
export function conditionalVariances({ longRun, alpha, beta }: Garch, squares: readonly number[]): Float64Array {
  const variances = new Float64Array(squares.length + 1).fill(longRun);
  for (let day = 0; day < squares.length; day++) {
    variances[day + 1] = (1 - alpha - beta) * longRun + alpha * squares[day] + beta * variances[day];
  }
  return variances;
}

/** Twice the negative normal log likelihood, less a constant. */
export function garchDeviance(model: Garch, squares: readonly number[]): number {
  const variances = conditionalVariances(model, squares);
  let total = 0;
  for (let day = 0; day < squares.length; day++) total += Math.log(variances[day]) + squares[day] / variances[day];
  return total;
}

/** GARCH(1,1) by maximum likelihood, with the long-run variance held at the sample's. */
export function fitGarch(squares: readonly number[]): Garch {
  const longRun = mean(squares);
  const modelAt = (logReversion: number, alphaShare: number): Garch => {
    const persistence = 1 - Math.exp(logReversion);
    return { longRun, alpha: persistence * alphaShare, beta: persistence * (1 - alphaShare) };
  };
  const bestShare = (logReversion: number): { x: number; value: number } =>
    findMinimum((share) => garchDeviance(modelAt(logReversion, share), squares), 0, 0.6, 1e-4);
  const logReversion = findMinimum((trial) => bestShare(trial).value, -7, -0.1, 3e-3).x;
  return modelAt(logReversion, bestShare(logReversion).x);
}

/** The mean daily variance expected over the `dayCount` days after `squares`. */
export function forecastVariance(model: Garch, squares: readonly number[], dayCount: number): number {
  const next = conditionalVariances(model, squares)[squares.length];
  const persistence = model.alpha + model.beta;
  return model.longRun + ((next - model.longRun) * (1 - persistence ** dayCount)) / ((1 - persistence) * dayCount);
}
