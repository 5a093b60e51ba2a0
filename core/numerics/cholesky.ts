/**
 * Overwrites the lower triangle of a symmetric `size` × `size` matrix, stored by rows, with L such that A = L Lᵀ.
 * Only the lower triangle is read, and only `bandwidth` entries left of the diagonal.
 * Returns false if the matrix is not positive definite.
 */
export function choleskyFactor(matrix: Float64Array, size: number, bandwidth = size): boolean {
  for (let row = 0; row < size; row++) {
    const rowStart = row * size;
    const first = Math.max(0, row - bandwidth);
    for (let column = first; column <= row; column++) {
      const columnStart = column * size;
      let value = matrix[rowStart + column];
      for (let k = first; k < column; k++) value -= matrix[rowStart + k] * matrix[columnStart + k];
      if (column < row) matrix[rowStart + column] = value / matrix[columnStart + column];
      else if (value > 0) matrix[rowStart + row] = Math.sqrt(value);
      else return false;
    }
  }
  return true;
}

/** Overwrites `vector` with the x of A x = vector, given the factor from `choleskyFactor`, and returns it. */
export function choleskySolve(
  factor: Float64Array,
  size: number,
  vector: Float64Array,
  bandwidth = size,
): Float64Array {
  for (let row = 0; row < size; row++) {
    let value = vector[row];
    for (let k = Math.max(0, row - bandwidth); k < row; k++) value -= factor[row * size + k] * vector[k];
    vector[row] = value / factor[row * size + row];
  }
  for (let row = size - 1; row >= 0; row--) {
    const value = (vector[row] /= factor[row * size + row]);
    for (let k = Math.max(0, row - bandwidth); k < row; k++) vector[k] -= factor[row * size + k] * value;
  }
  return vector;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index] * b[index];
  return total;
}
