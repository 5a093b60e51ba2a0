import { EnvelopeMatrix } from './envelope-matrix.ts';

/** The non-zero entries of one row of a matrix. `indices` rise. */
export interface SparseRow {
  readonly indices: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

/** Keeps the pivots of free variables and of repeated equalities off zero. Refinement removes its effect. */
const REGULARISATION = 1e-13;

/**
 * The linear system of one interior-point step, [H + GᵀWG, Eᵀ; E, 0] for inequality rows G and equality rows E.
 * Each equality is ordered just after the last variable it touches, which keeps a banded problem banded.
 */
export class NewtonSystem {
  readonly #variablePlaces: Int32Array;
  readonly #equalityPlaces: Int32Array;
  readonly #inequalities: readonly SparseRow[];
  readonly #signs: Int8Array;
  readonly #fixed: EnvelopeMatrix;
  readonly #matrix: EnvelopeMatrix;
  readonly #factors: EnvelopeMatrix;

  constructor(hessian: EnvelopeMatrix, inequalities: readonly SparseRow[], equalities: readonly SparseRow[]) {
    const size = hessian.size + equalities.length;
    const places = (this.#variablePlaces = new Int32Array(hessian.size));
    this.#equalityPlaces = new Int32Array(equalities.length);
    this.#signs = new Int8Array(size).fill(1);
    const endingAt = Map.groupBy(equalities.keys(), (row) => {
      const { indices } = equalities[row];
      return indices[indices.length - 1];
    });
    for (let variable = 0, place = 0; variable < hessian.size; variable++) {
      places[variable] = place++;
      for (const row of endingAt.get(variable) ?? []) {
        this.#signs[place] = -1;
        this.#equalityPlaces[row] = place++;
      }
    }
    this.#inequalities = inequalities.map(({ indices, values }) => ({
      indices: equalities.length === 0 ? indices : Int32Array.from(indices).map((variable) => places[variable]),
      values,
    }));

    const firstColumns = new Int32Array(size);
    places.forEach((place, variable) => (firstColumns[place] = places[hessian.firstColumns[variable]]));
    equalities.forEach(({ indices }, row) => (firstColumns[this.#equalityPlaces[row]] = places[indices[0]]));
    for (const { indices } of this.#inequalities) {
      for (let k = 1; k < indices.length; k++)
        firstColumns[indices[k]] = Math.min(firstColumns[indices[k]], indices[0]);
    }
    this.#fixed = new EnvelopeMatrix(firstColumns);
    this.#matrix = new EnvelopeMatrix(firstColumns);
    this.#factors = new EnvelopeMatrix(firstColumns);
    for (let row = 0; row < hessian.size; row++) {
      for (let column = hessian.firstColumns[row]; column <= row; column++) {
        this.#fixed.add(places[row], places[column], hessian.get(row, column));
      }
    }
    equalities.forEach(({ indices, values }, row) => {
      for (let k = 0; k < indices.length; k++)
        this.#fixed.add(this.#equalityPlaces[row], places[indices[k]], values[k]);
    });
  }

  /** `weights` is the diagonal W, one for each inequality row. */
  factor(weights: Float64Array): void {
    this.#matrix.entries.set(this.#fixed.entries);
    this.#inequalities.forEach(({ indices, values }, row) =>
      this.#matrix.addOuterProduct(indices, values, weights[row]),
    );
    this.#factors.entries.set(this.#matrix.entries);
    this.#signs.forEach((sign, place) => this.#factors.add(place, place, sign * REGULARISATION));
    this.#factors.factor(this.#signs);
  }

  /** Overwrites both parts of the right-hand side with the solution. */
  solve(variables: Float64Array, equalities: Float64Array): void {
    const target = new Float64Array(this.#matrix.size);
    for (let k = 0; k < variables.length; k++) target[this.#variablePlaces[k]] = variables[k];
    for (let k = 0; k < equalities.length; k++) target[this.#equalityPlaces[k]] = equalities[k];
    const solution = this.#factors.solve(target.slice());
    const correction = this.#matrix.multiply(solution);
    for (let k = 0; k < target.length; k++) correction[k] = target[k] - correction[k];
    this.#factors.solve(correction);
    for (let k = 0; k < target.length; k++) solution[k] += correction[k];
    for (let k = 0; k < variables.length; k++) variables[k] = solution[this.#variablePlaces[k]];
    for (let k = 0; k < equalities.length; k++) equalities[k] = solution[this.#equalityPlaces[k]];
  }
}
