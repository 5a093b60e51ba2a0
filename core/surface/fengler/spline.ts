import { countAtOrBelow } from '#core/numerics/roots.ts';
import { clamp } from '#core/numerics/statistics.ts';

/** A price with its first two derivatives by strike. */
export interface PricePoint {
  readonly value: number;
  readonly slope: number;
  readonly curvature: number;
}

/** Undiscounted prices over the forward, as functions of x = K / F. */
export interface PriceCurve {
  put(x: number): PricePoint;
  call(x: number): PricePoint;
}

/** What no put or call can exceed: the ceiling of the longest expiry. */
export const PRICE_BOUNDS: PriceCurve = {
  put: (x) => ({ value: x, slope: 1, curvature: 0 }),
  call: () => ({ value: 1, slope: 0, curvature: 0 }),
};

export type Right = keyof PriceCurve;

export function outOfMoneyRight(x: number): Right {
  return x < 1 ? 'put' : 'call';
}

export function intrinsic(right: Right, x: number): number {
  return Math.max(right === 'put' ? x - 1 : 1 - x, 0);
}

/** The multipliers of [left value, left curvature, right value, right curvature] on a cell (Fengler's equation 20). */
export function cellWeights(width: number, share: number): { value: number[]; slope: number[] } {
  const rest = 1 - share;
  const bend = (-share * rest * width * width) / 6;
  return {
    value: [rest, bend * (1 + rest), share, bend * (1 + share)],
    slope: [-1 / width, (width * (1 - 3 * rest * rest)) / 6, 1 / width, (width * (3 * share * share - 1)) / 6],
  };
}

/**
 * A natural cubic spline of option prices, held as out-of-the-money values so that both wings keep their digits.
 * Fengler's straight wings would turn negative. Here each wing is the ceiling's price times a decaying power of x,
 * joined with the spline's value and slope: it is convex, and stays under the ceiling at every strike.
 */
export class PriceSpline implements PriceCurve {
  readonly #knots: readonly number[];
  readonly #values: readonly number[];
  readonly #curvatures: readonly number[];
  readonly #ceiling: PriceCurve;
  readonly #wings: Record<Right, { edge: number; share: number; power: number }>;

  constructor(knots: readonly number[], values: readonly number[], curvatures: readonly number[], ceiling: PriceCurve) {
    [this.#knots, this.#values, this.#curvatures, this.#ceiling] = [knots, values, curvatures, ceiling];
    const wing = (right: Right, edge: number): { edge: number; share: number; power: number } => {
      const [own, above] = [this.#inside(right, edge), ceiling[right](edge)];
      return {
        edge,
        share: own.value / above.value,
        power: edge * (own.slope / own.value - above.slope / above.value),
      };
    };
    this.#wings = { put: wing('put', knots[0]), call: wing('call', knots[knots.length - 1]) };
  }

  put(x: number): PricePoint {
    return this.#at('put', x);
  }

  call(x: number): PricePoint {
    return this.#at('call', x);
  }

  #at(right: Right, x: number): PricePoint {
    const side = x < this.#wings.put.edge ? 'put' : x > this.#wings.call.edge ? 'call' : undefined;
    if (side === undefined) return this.#inside(right, x);
    const { edge, share, power } = this.#wings[side];
    const { value, slope, curvature } = this.#ceiling[side](x);
    const factor = share * (x / edge) ** power;
    const parity = side === right ? 0 : right === 'put' ? 1 : -1;
    return {
      value: factor * value + parity * (x - 1),
      slope: factor * (slope + (power * value) / x) + parity,
      curvature: factor * (curvature + (power * (2 * slope + ((power - 1) * value) / x)) / x),
    };
  }

  #inside(right: Right, x: number): PricePoint {
    const [knots, curvatures] = [this.#knots, this.#curvatures];
    const cell = clamp(countAtOrBelow(knots, x) - 1, 0, knots.length - 2);
    const width = knots[cell + 1] - knots[cell];
    const share = (x - knots[cell]) / width;
    const start = this.#values[cell] + intrinsic(right, knots[cell]);
    const end = this.#values[cell + 1] + intrinsic(right, knots[cell + 1]);
    const combine = (w: number[]): number =>
      w[0] * start + w[1] * curvatures[cell] + w[2] * end + w[3] * curvatures[cell + 1];
    const { value, slope } = cellWeights(width, share);
    return {
      value: combine(value),
      slope: combine(slope),
      curvature: (1 - share) * curvatures[cell] + share * curvatures[cell + 1],
    };
  }
}
