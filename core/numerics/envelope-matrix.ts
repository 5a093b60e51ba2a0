/**
 * A symmetric matrix that keeps, of each row, only the entries from its first non-zero to the diagonal.
 * A triangular factor has no entries outside that envelope, so banded, arrow-shaped and dense matrices
 * share one routine, and each costs only what its shape demands.
 */
export class EnvelopeMatrix {
  readonly size: number;
  readonly firstColumns: Int32Array;
  /** Entry (row, column), with column ≤ row, is `entries[rowOffsets[row] + column]`. */
  readonly rowOffsets: Int32Array;
  readonly entries: Float64Array;

  constructor(firstColumns: ArrayLike<number>) {
    this.size = firstColumns.length;
    this.firstColumns = Int32Array.from(firstColumns);
    this.rowOffsets = new Int32Array(this.size);
    let count = 0;
    for (let row = 0; row < this.size; row++) {
      this.rowOffsets[row] = count - firstColumns[row];
      count += row - firstColumns[row] + 1;
    }
    this.entries = new Float64Array(count);
  }

  /** `bandwidth` counts the diagonals below the main one: 0 is diagonal, 1 tridiagonal. */
  static banded(size: number, bandwidth: number): EnvelopeMatrix {
    return new EnvelopeMatrix(Array.from({ length: size }, (_, row) => Math.max(0, row - bandwidth)));
  }

  static dense(size: number): EnvelopeMatrix {
    return EnvelopeMatrix.banded(size, size);
  }

  get(row: number, column: number): number {
    if (column > row) return this.get(column, row);
    return column < this.firstColumns[row] ? 0 : this.entries[this.rowOffsets[row] + column];
  }

  /** Adds to an entry, and so to its mirror image. */
  add(row: number, column: number, value: number): void {
    if (column > row) return this.add(column, row, value);
    if (column < this.firstColumns[row]) throw new RangeError(`Entry (${row}, ${column}) is outside the envelope.`);
    this.entries[this.rowOffsets[row] + column] += value;
  }

  /** Adds `weight` times the outer product of a sparse vector with itself. `indices` must rise. */
  addOuterProduct(indices: ArrayLike<number>, values: ArrayLike<number>, weight: number): void {
    const { entries, rowOffsets, firstColumns } = this;
    for (let i = 0; i < indices.length; i++) {
      const row = indices[i];
      if (indices[0] < firstColumns[row])
        throw new RangeError(`Entry (${row}, ${indices[0]}) is outside the envelope.`);
      const offset = rowOffsets[row];
      const scaled = weight * values[i];
      for (let j = 0; j <= i; j++) entries[offset + indices[j]] += scaled * values[j];
    }
  }

  multiply(vector: ArrayLike<number>, product: Float64Array = new Float64Array(this.size)): Float64Array {
    const { entries, rowOffsets, firstColumns } = this;
    for (let row = 0; row < this.size; row++) {
      const offset = rowOffsets[row];
      const own = vector[row];
      let total = entries[offset + row] * own;
      for (let column = firstColumns[row]; column < row; column++) {
        total += entries[offset + column] * vector[column];
        product[column] += entries[offset + column] * own;
      }
      product[row] = total;
    }
    return product;
  }

  /**
   * Overwrites the matrix with L and D of L D Lᵀ, without pivoting. The matrix must be positive definite, or
   * quasi-definite with `signs` (1 or -1) giving the sign of each pivot. A pivot lost to rounding is replaced
   * by a small one of the right sign.
   */
  factor(signs?: ArrayLike<number>): this {
    const { entries, rowOffsets, firstColumns } = this;
    for (let row = 0; row < this.size; row++) {
      const offset = rowOffsets[row];
      const first = firstColumns[row];
      for (let column = first + 1; column < row; column++) {
        const other = rowOffsets[column];
        let total = 0;
        for (let k = Math.max(first, firstColumns[column]); k < column; k++) {
          total += entries[offset + k] * entries[other + k];
        }
        entries[offset + column] -= total;
      }
      let pivot = entries[offset + row];
      let magnitude = Math.abs(pivot);
      for (let column = first; column < row; column++) {
        const unscaled = entries[offset + column];
        const multiplier = unscaled / entries[rowOffsets[column] + column];
        entries[offset + column] = multiplier;
        pivot -= unscaled * multiplier;
        magnitude += Math.abs(unscaled * multiplier);
      }
      const sign = signs?.[row] ?? 1;
      const isLost = sign * pivot <= Number.EPSILON * magnitude;
      entries[offset + row] = isLost ? sign * (1e-12 * magnitude || 1) : pivot;
    }
    return this;
  }

  /** After `factor`: overwrites the right-hand side with the solution. */
  solve(vector: Float64Array): Float64Array {
    const { entries, rowOffsets, firstColumns } = this;
    for (let row = 0; row < this.size; row++) {
      const offset = rowOffsets[row];
      let total = 0;
      for (let column = firstColumns[row]; column < row; column++) total += entries[offset + column] * vector[column];
      vector[row] -= total;
    }
    for (let row = 0; row < this.size; row++) vector[row] /= entries[rowOffsets[row] + row];
    for (let row = this.size - 1; row > 0; row--) {
      const offset = rowOffsets[row];
      const own = vector[row];
      for (let column = firstColumns[row]; column < row; column++) vector[column] -= entries[offset + column] * own;
    }
    return vector;
  }

  /** After `factor`: the entries of the inverse that lie inside a banded envelope (Takahashi's recurrence). */
  bandOfInverse(): EnvelopeMatrix {
    const inverse = new EnvelopeMatrix(this.firstColumns);
    for (let column = this.size - 1, last = column; column >= 0; column--) {
      while (this.firstColumns[last] > column) last--;
      for (let row = last; row >= column; row--) {
        let total = row === column ? 1 / this.get(column, column) : 0;
        for (let k = column + 1; k <= last; k++) total -= this.get(k, column) * inverse.get(k, row);
        inverse.add(row, column, total);
      }
    }
    return inverse;
  }
}
