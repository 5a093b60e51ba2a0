/** T₀ to T_degree at one point, with their derivatives. */
export interface BasisValues {
  readonly value: Float64Array;
  readonly slope: Float64Array;
  readonly curvature: Float64Array;
}

/** Differentiates the three-term recurrence itself, which unlike the closed forms holds at ±1 too. */
export function chebyshevBasis(x: number, degree: number): BasisValues {
  const value = new Float64Array(degree + 1);
  const slope = new Float64Array(degree + 1);
  const curvature = new Float64Array(degree + 1);
  value[0] = 1;
  if (degree > 0) [value[1], slope[1]] = [x, 1];
  for (let k = 2; k <= degree; k++) {
    value[k] = 2 * x * value[k - 1] - value[k - 2];
    slope[k] = 2 * value[k - 1] + 2 * x * slope[k - 1] - slope[k - 2];
    curvature[k] = 4 * slope[k - 1] + 2 * x * curvature[k - 1] - curvature[k - 2];
  }
  return { value, slope, curvature };
}

/** The extrema of T_(count − 1), rising from −1 to 1. */
export function lobattoNodes(count: number): number[] {
  return Array.from({ length: count }, (_, index) => -Math.cos((Math.PI * index) / (count - 1)));
}

/** The affine image on [−1, 1] of asinh(sharpness × (m − centre)), for log-moneyness m from `low` to `high`. */
export class MoneynessWarp {
  readonly #centre: number;
  readonly #sharpness: number;
  readonly #middle: number;
  /** Half of the range of the asinh. */
  readonly halfSpan: number;

  constructor({ low, high, centre, sharpness }: { low: number; high: number; centre: number; sharpness: number }) {
    const [from, to] = [low, high].map((edge) => Math.asinh(sharpness * (edge - centre)));
    this.#centre = centre;
    this.#sharpness = sharpness;
    this.#middle = (from + to) / 2;
    this.halfSpan = (to - from) / 2;
  }

  toUnit(logMoneyness: number): number {
    return (Math.asinh(this.#sharpness * (logMoneyness - this.#centre)) - this.#middle) / this.halfSpan;
  }

  fromUnit(x: number): number {
    return this.#centre + Math.sinh(this.#middle + x * this.halfSpan) / this.#sharpness;
  }

  /** The basis with its derivatives by log-moneyness. */
  basis(logMoneyness: number, degree: number): BasisValues {
    const stretched = this.#sharpness * (logMoneyness - this.#centre);
    const first = this.#sharpness / (this.halfSpan * Math.sqrt(1 + stretched * stretched));
    const second = (-first * this.#sharpness * stretched) / (1 + stretched * stretched);
    const basis = chebyshevBasis(this.toUnit(logMoneyness), degree);
    for (let k = 0; k <= degree; k++) {
      basis.curvature[k] = basis.curvature[k] * first * first + basis.slope[k] * second;
      basis.slope[k] *= first;
    }
    return basis;
  }
}
