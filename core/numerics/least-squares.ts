import { choleskyFactor, choleskySolve, dot } from './cholesky.ts';
import { clamp } from './statistics.ts';

export interface LeastSquaresProblem {
  /** A fresh array on each call. A residual that is not finite marks the parameters as unusable. */
  readonly residuals: (parameters: readonly number[]) => ArrayLike<number>;
  readonly start: readonly number[];
  readonly lower?: readonly number[];
  readonly upper?: readonly number[];
  /** For each parameter, the derivative of every residual. Forward differences by default. */
  readonly jacobian?: (parameters: readonly number[]) => readonly ArrayLike<number>[];
  readonly iterationLimit?: number;
  /** The search ends when a step lowers the sum of squares by less than this share of it. */
  readonly tolerance?: number;
}

export interface LeastSquaresFit {
  readonly parameters: number[];
  /** Infinite if the start was unusable. */
  readonly sumOfSquares: number;
  readonly iterations: number;
  /** False if the iteration limit ended the search, or the start was unusable. */
  readonly isConverged: boolean;
}

const DAMPING_LIMIT = 1e16;

function differenceJacobian(
  { residuals, upper }: LeastSquaresProblem,
  parameters: readonly number[],
  base: ArrayLike<number>,
): Float64Array[] {
  return parameters.map((value, index) => {
    const size = 1e-7 * Math.max(Math.abs(value), 1e-2);
    const step = value + size > (upper?.[index] ?? Infinity) ? -size : size;
    const moved = residuals(parameters.with(index, value + step));
    const column = new Float64Array(base.length);
    for (let row = 0; row < column.length; row++) column[row] = (moved[row] - base[row]) / step;
    return Number.isFinite(dot(column, column)) ? column : column.fill(0);
  });
}

/** Levenberg-Marquardt within bounds. A parameter that the gradient presses against its bound sits out the step. */
export function leastSquares(problem: LeastSquaresProblem): LeastSquaresFit {
  const { start, lower, upper, iterationLimit = 100, tolerance = 1e-10 } = problem;
  const bounded = (value: number, index: number): number =>
    clamp(value, lower?.[index] ?? -Infinity, upper?.[index] ?? Infinity);
  let parameters = start.map(bounded);
  let residuals = problem.residuals(parameters);
  let sumOfSquares = dot(residuals, residuals);
  if (!Number.isFinite(sumOfSquares)) return { parameters, sumOfSquares: Infinity, iterations: 0, isConverged: false };

  const scales = new Float64Array(start.length).fill(1e-100);
  let damping = 1e-3;
  for (let iterations = 1; iterations <= iterationLimit; iterations++) {
    const columns = problem.jacobian?.(parameters) ?? differenceJacobian(problem, parameters, residuals);
    const descent = columns.map((column) => -dot(column, residuals));
    const free = [...parameters.keys()].filter(
      (index) => parameters[index] !== (descent[index] > 0 ? upper : lower)?.[index],
    );
    const size = free.length;
    const normal = new Float64Array(size * size);
    for (const [row, index] of free.entries()) {
      for (let k = 0; k <= row; k++) normal[row * size + k] = dot(columns[index], columns[free[k]]);
      // Moré's scaling, which fades so that a parameter that has lost its effect can still move.
      scales[index] = Math.max(scales[index] / 2, normal[row * size + row]);
    }

    const before = sumOfSquares;
    for (let growth = 2; sumOfSquares === before && damping < DAMPING_LIMIT; growth *= 2) {
      const damped = normal.slice();
      for (const [row, index] of free.entries()) damped[row * size + row] += damping * scales[index];
      if (choleskyFactor(damped, size)) {
        const right = Float64Array.from(free, (index) => descent[index]);
        const step = choleskySolve(damped, size, right);
        const trial = [...parameters];
        for (const [row, index] of free.entries()) trial[index] = bounded(trial[index] + step[row], index);
        const trialResiduals = problem.residuals(trial);
        const trialSum = dot(trialResiduals, trialResiduals);
        if (trialSum < before) [parameters, residuals, sumOfSquares] = [trial, trialResiduals, trialSum];
      }
      damping = Math.max(1e-20, sumOfSquares < before ? damping / 4 : damping * growth);
    }
    if (before - sumOfSquares <= tolerance * before) return { parameters, sumOfSquares, iterations, isConverged: true };
  }
  return { parameters, sumOfSquares, iterations: iterationLimit, isConverged: false };
}
