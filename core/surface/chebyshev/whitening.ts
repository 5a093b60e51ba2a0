import { choleskyFactor } from '#core/numerics/cholesky.ts';
import type { EnvelopeMatrix } from '#core/numerics/envelope-matrix.ts';

/**
 * The change of coefficients U of §6.2, which makes each maturity mode's columns orthonormal over the weighted quotes.
 * Newton's steps do not depend on the coordinates, so U matters only through the row norms that scale the hinges.
 * The R of each block's thin QR is the Cholesky factor of that diagonal block of the normal matrix, whose ridge keeps
 * it invertible on sparse books.
 */
export class Whitening {
  readonly #factors: Float64Array[] = [];

  constructor(normalMatrix: EnvelopeMatrix, width: number) {
    for (let first = 0; first < normalMatrix.size; first += width) {
      const block = new Float64Array(width * width);
      for (let i = 0; i < width; i++) {
        for (let j = 0; j <= i; j++)
          block[i * width + j] = normalMatrix.get(first + i, first + j) * (i === j ? 1 + 1e-12 : 1);
      }
      if (!choleskyFactor(block, width)) throw new RangeError('The ridge leaves the normal matrix indefinite.');
      this.#factors.push(block);
    }
  }

  /** The length of the row `time` ⊗ `across` after U. */
  norm(time: Float64Array, across: Float64Array): number {
    const width = across.length;
    const solved = new Float64Array(width);
    let total = 0;
    this.#factors.forEach((factor, mode) => {
      for (let i = 0; i < width; i++) {
        let value = time[mode] * across[i];
        for (let j = 0; j < i; j++) value -= factor[i * width + j] * solved[j];
        solved[i] = value / factor[i * width + i];
        total += solved[i] * solved[i];
      }
    });
    return Math.sqrt(total);
  }
}
