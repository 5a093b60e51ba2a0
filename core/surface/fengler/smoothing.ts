import { EnvelopeMatrix } from '#core/numerics/envelope-matrix.ts';
import { findMinimum } from '#core/numerics/roots.ts';
import { linearSpace, median } from '#core/numerics/statistics.ts';
import { intrinsic } from './spline.ts';

/** One expiry's quotes, with strikes and prices divided by the forward. */
export interface SplineData {
  /** Strictly rising; at least three. */
  readonly knots: readonly number[];
  /** Undiscounted and out of the money. */
  readonly prices: readonly number[];
  /** Each price error is divided by its tolerance before squaring. */
  readonly tolerances: readonly number[];
}

export type SmoothingCriterion = 'aic' | 'gcv';

/** Column `knot` of Fengler's Q: the change of slope at an inner knot, from the values before, at and after it. */
export function slopeChange(knots: readonly number[], knot: number): [number, number, number] {
  const [before, after] = [1 / (knots[knot] - knots[knot - 1]), 1 / (knots[knot + 1] - knots[knot])];
  return [before, -before - after, after];
}

/** The quoted call prices' change of slope at an inner knot. */
export function quotedSlopeChange({ knots, prices }: SplineData, knot: number): number {
  const right = knots[knot] < 1 ? 'put' : 'call';
  return slopeChange(knots, knot).reduce((total, weight, k) => {
    return total + weight * (prices[knot + k - 1] + intrinsic(right, knots[knot + k - 1]));
  }, 0);
}

/**
 * The weighted residual sum of squares of the unconstrained smoother, and the trace of its hat matrix (equation 31).
 * Reinsch's banded system (R + λ QᵀW⁻¹Q) γ = Qᵀy gives both in linear time.
 */
export function unconstrainedFit(data: SplineData, lambda: number): { sumOfSquares: number; dimension: number } {
  const { knots, tolerances } = data;
  const inner = knots.length - 2;
  const system = EnvelopeMatrix.banded(inner, 2);
  const columns = Array.from({ length: inner }, (_, j) => slopeChange(knots, j + 1));
  for (let j = 0; j < inner; j++) {
    system.add(j, j, (knots[j + 2] - knots[j]) / 3);
    if (j > 0) system.add(j, j - 1, (knots[j + 1] - knots[j]) / 6);
    for (let back = 0; back <= Math.min(j, 2); back++) {
      for (let k = 0; k + back < 3; k++) {
        system.add(j, j - back, lambda * columns[j][k] * columns[j - back][k + back] * tolerances[j + k] ** 2);
      }
    }
  }
  const curvatures = system.factor().solve(Float64Array.from(columns, (_, j) => quotedSlopeChange(data, j + 1)));
  const inverse = system.bandOfInverse();
  const residuals = new Float64Array(knots.length);
  let dimension = 2;
  for (let j = 0; j < inner; j++) {
    for (let k = 0; k < 3; k++) residuals[j + k] += lambda * tolerances[j + k] * columns[j][k] * curvatures[j];
    dimension += (inverse.get(j, j) * (knots[j + 2] - knots[j])) / 3;
    if (j > 0) dimension += (inverse.get(j, j - 1) * (knots[j + 1] - knots[j])) / 3;
  }
  return { sumOfSquares: residuals.reduce((total, residual) => total + residual * residual, 0), dimension };
}

/** The λ that minimises Akaike's criterion (equation 30) or generalised cross-validation. */
export function chooseLambda(data: SplineData, criterion: SmoothingCriterion): number {
  const { knots, tolerances } = data;
  const score = (logLambda: number): number => {
    const { sumOfSquares, dimension } = unconstrainedFit(data, Math.exp(logLambda));
    return criterion === 'aic' ? sumOfSquares + 2 * dimension : sumOfSquares / (knots.length - dimension) ** 2;
  };
  // Near this λ the smoother averages over about one strike.
  const unit = Math.log(((knots[knots.length - 1] - knots[0]) / knots.length) ** 3 / median(tolerances) ** 2);
  const grid = linearSpace(unit - 10, unit + 12, 12);
  const scores = grid.map(score);
  const best = grid[scores.indexOf(Math.min(...scores))];
  return Math.exp(findMinimum(score, best - 2, best + 2, 0.05).x);
}
