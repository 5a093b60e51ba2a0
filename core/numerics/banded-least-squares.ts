/**
 * Weighted linear least squares whose rows each touch `width` neighbouring unknowns, by Gentleman's rotations without
 * square roots. It never forms the normal equations, so it stands twice the digits of ill conditioning that they do.
 */
export class BandedLeastSquares {
  /** The next row's entries. `addRow` leaves it zero. */
  readonly row: Float64Array;
  readonly #size: number;
  readonly #width: number;
  /** For each unknown: its pivot, the rest of its row of the unit triangle, and its right side. */
  readonly #triangle: Float64Array;

  constructor(size: number, width: number) {
    this.#size = size;
    this.#width = width;
    this.row = new Float64Array(width);
    this.#triangle = new Float64Array((size + width) * (width + 1));
  }

  /** Adds weight × (row · x[first...] - target)². Rows must come in order of `first`. */
  addRow(first: number, target: number, weight: number): void {
    const { row } = this;
    const triangle = this.#triangle;
    const width = this.#width;
    for (let lead = 0; lead < width; lead++) {
      const entry = row[lead];
      row[lead] = 0;
      if (entry === 0 || weight === 0) continue;
      const start = (first + lead) * (width + 1);
      const pivot = triangle[start] + weight * entry * entry;
      const cosine = triangle[start] / pivot;
      const sine = (weight * entry) / pivot;
      triangle[start] = pivot;
      weight *= cosine;
      for (let column = lead + 1; column < width; column++) {
        const above = triangle[start + column - lead];
        triangle[start + column - lead] = cosine * above + sine * row[column];
        row[column] -= entry * above;
      }
      const right = triangle[start + width];
      triangle[start + width] = cosine * right + sine * target;
      target -= entry * right;
    }
  }

  /**
   * Writes the solution, with 0 for an unknown that no row touches, and forgets the rows.
   * Gives the amount by which it lowers the sum of squares from that at zero.
   */
  solveInto(solution: Float64Array): number {
    const triangle = this.#triangle;
    const width = this.#width;
    let gain = 0;
    for (let index = this.#size - 1; index >= 0; index--) {
      const start = index * (width + 1);
      let value = triangle[start + width];
      gain += triangle[start] * value * value;
      for (let offset = 1; offset < width && index + offset < this.#size; offset++) {
        value -= triangle[start + offset] * solution[index + offset];
      }
      solution[index] = value;
    }
    triangle.fill(0);
    return gain;
  }
}
