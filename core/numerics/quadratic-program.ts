import type { EnvelopeMatrix } from './envelope-matrix.ts';
import { InteriorPoint } from './interior-point.ts';
import type { SparseRow } from './newton-system.ts';

/** lower ≤ row · x ≤ upper. A side left out is free, and equal sides make an equality. */
export interface Constraint extends SparseRow {
  readonly lower?: number;
  readonly upper?: number;
}

/**
 * Minimise ½ xᵀ hessian x + linear · x, for a positive semi-definite Hessian. The work depends on the envelope that
 * the Hessian and the rows span, so number the variables to keep each row's indices close together. Tolerances are
 * relative to quantities of order one or more: choose units in which the variables and the objective are not tiny.
 */
export interface QuadraticProgram {
  readonly hessian: EnvelopeMatrix;
  readonly linear: ArrayLike<number>;
  readonly constraints: readonly Constraint[];
}

export interface QuadraticSolution {
  /** `stalled` means that rounding or the iteration cap came first; `x` is then the best point met. */
  readonly status: 'solved' | 'infeasible' | 'unbounded' | 'stalled';
  readonly x: Float64Array;
  /** hessian x + linear = Σ multiplier × row. Positive on a binding lower bound, negative on a binding upper one. */
  readonly multipliers: Float64Array;
  readonly objective: number;
  /** The largest relative miss of feasibility, stationarity and complementarity. */
  readonly error: number;
  readonly iterations: number;
}

/** Mehrotra's predictor-corrector method. It needs no starting point and usually takes 10 to 30 factorisations. */
export function solveQuadraticProgram(
  program: QuadraticProgram,
  { tolerance = 1e-9, iterationsMax = 100 } = {},
): QuadraticSolution {
  checkProgram(program);
  const point = new InteriorPoint(program);
  const snapshot = (iterations: number): QuadraticSolution => ({ status: 'stalled', iterations, ...point.current() });
  let best = snapshot(0);
  for (let iterations = 1; iterations <= iterationsMax && best.error > tolerance; iterations++) {
    point.step();
    if (point.error < best.error) best = snapshot(iterations);
    else if (!Number.isFinite(point.error) || (best.error < 1e-6 && iterations > best.iterations + 4)) break;
    const status = point.divergence();
    if (status !== undefined) return { ...best, status, iterations };
  }
  return best.error <= tolerance ? { ...best, status: 'solved' } : best;
}

/** A row whose entries belong to consecutive variables from `start` on. */
export function rowFrom(start: number, values: ArrayLike<number>): SparseRow {
  const indices = new Int32Array(values.length);
  for (let k = 0; k < indices.length; k++) indices[k] = start + k;
  return { indices, values };
}

function checkProgram({ hessian, linear, constraints }: QuadraticProgram): void {
  if (linear.length !== hessian.size) throw new RangeError('The linear term and the Hessian differ in size.');
  constraints.forEach(({ indices, values, lower = -Infinity, upper = Infinity }, row) => {
    let isSound = indices.length > 0 && indices.length === values.length && lower <= upper;
    for (let k = 0; k < indices.length; k++) {
      isSound &&= indices[k] > (k > 0 ? indices[k - 1] : -1) && indices[k] < hessian.size && Number.isFinite(values[k]);
    }
    if (!isSound) throw new RangeError(`Constraint ${row} needs rising indices, finite values and lower ≤ upper.`);
  });
}
