import { countAtOrBelow } from '#core/numerics/roots.ts';
import type { ExpiryTerms } from '#core/surface/clean-chain.ts';
import { smileOfPrices } from '#core/surface/smile.ts';
import type { Smile } from '#core/surface/surface.ts';

const DEGREE = 5;
/** A price rests on this many neighbouring nodes. */
export const SPAN = DEGREE + 1;

/** A price as `offset` + Σ weights × values[first...], in units of the forward. */
export interface PriceStencil {
  readonly first: number;
  readonly weights: readonly number[];
  readonly offset: number;
}

/** One expiry on the basis: its masses, and the values that follow from them. */
export interface Distribution {
  readonly masses: Float64Array;
  readonly values: Float64Array;
}

/**
 * Splines that cover every strike. With x = K/F, the map w = (x - 1)/(x + 1) takes all strikes into (-1, 1), and a
 * call price c(x) is convex exactly when c/(1 + x) is convex in w. That function is a quintic spline here, whose
 * second derivative is a sum of cubic B-splines of area 1, one at each node, times `masses`.
 *
 * Masses that are not negative, sum to 1 and balance at w = 0 give a smile free of arbitrage. The quintic's
 * coefficients, less their intrinsic part, are the `values`: if none falls from one expiry to the next, no price does.
 */
export class StrikeBasis {
  readonly size: number;
  /** The centre of each cubic B-spline in w, rising, with 0 in the middle. */
  readonly nodes: Float64Array;
  /** The same places as ln(K/F). */
  readonly logNodes: Float64Array;
  /** A mass over its width is the second derivative near its node. */
  readonly widths: Float64Array;
  /** From -1 to 1, with `DEGREE` more beyond each end that carry no mass. */
  readonly #knots: Float64Array;

  /** Knots are `step` × `scale` apart in ln(K/F) at the money, and widen in proportion out to ±`reach`. */
  constructor(scale: number, reach: number, step: number) {
    const count = Math.ceil(Math.asinh(reach / scale) / step) + SPAN;
    const inner = Array.from({ length: count }, (_, index) => Math.tanh((scale * Math.sinh((index + 1) * step)) / 2));
    const right = [...inner, ...Array.from({ length: SPAN }, (_, index) => 1 + index)];
    const knots = Float64Array.of(...right.map((knot) => -knot).reverse(), 0, ...right);
    this.#knots = knots;
    this.size = 2 * count - 1;
    const own = (node: number): Float64Array => knots.subarray(node + DEGREE, node + DEGREE + 5);
    this.nodes = Float64Array.from({ length: this.size }, (_, node) => {
      const [a, b, c, d, e] = own(node);
      return (a + e + (b + d) + c) / 5;
    });
    this.widths = this.nodes.map((_, node) => (own(node)[4] - own(node)[0]) / 4);
    this.logNodes = this.nodes.map((w) => 2 * Math.atanh(w));
  }

  /** Sums from each end inwards, so that the tails keep their digits. */
  valuesOf(masses: Float64Array, values: Float64Array = new Float64Array(this.size)): Float64Array {
    const { nodes, size } = this;
    let [left, right] = [0, 0];
    values[0] = values[size - 1] = 0;
    for (let low = 1, high = size - 2; low <= high; low++, high--) {
      left += masses[low - 1];
      right += masses[high + 1];
      values[low] = values[low - 1] + left * (nodes[low] - nodes[low - 1]);
      values[high] = values[high + 1] + right * (nodes[high + 1] - nodes[high]);
    }
    return values;
  }

  /** The mass at one node, from the values there and on either side. */
  massAt(values: Float64Array, node: number): number {
    const { nodes, size } = this;
    const slopeAfter = (from: number): number =>
      from < 0 || from >= size - 1 ? 0 : (values[from + 1] - values[from]) / (nodes[from + 1] - nodes[from]);
    return slopeAfter(node) - slopeAfter(node - 1) + (nodes[node] === 0 ? 1 : 0);
  }

  /** The out-of-the-money price at K/F = `moneyness`. */
  stencil(moneyness: number): PriceStencil {
    const { interval, splines } = this.#splinesAt(moneyness, DEGREE);
    const first = interval - 2 * DEGREE + 1;
    const side = moneyness < 1 ? 1 : -1;
    let offset = 0;
    for (let index = 0; index < SPAN; index++) {
      splines[index] *= 1 + moneyness;
      offset += splines[index] * Math.max(side * (this.nodes[first + index] ?? 0), 0);
    }
    return { first, weights: splines, offset };
  }

  smileOf(terms: ExpiryTerms, { masses, values }: Distribution): Smile {
    const { forward } = terms;
    const price = (strike: number): number => {
      const { first, weights, offset } = this.stencil(strike / forward);
      return forward * weights.reduce((total, weight, index) => total + weight * (values[first + index] ?? 0), offset);
    };
    const density = (strike: number): number => {
      const { interval, splines } = this.#splinesAt(strike / forward, 3);
      const bend = splines.reduce((total, spline, index) => {
        const node = interval - DEGREE - 3 + index;
        return node >= 0 && node < this.size ? total + (spline * masses[node]) / this.widths[node] : total;
      }, 0);
      return (4 * bend) / (1 + strike / forward) ** 3 / forward;
    };
    return smileOfPrices(terms, price, density);
  }

  /** The B-splines of one degree that are not zero at this strike, by the recurrence of Cox and de Boor. */
  #splinesAt(moneyness: number, degree: number): { interval: number; splines: number[] } {
    const knots = this.#knots;
    const w = (moneyness - 1) / (moneyness + 1);
    const interval = Math.min(countAtOrBelow(knots, w), knots.length - SPAN) - 1;
    const splines = [1];
    for (let order = 1; order <= degree; order++) {
      let carried = 0;
      for (let index = 0; index < order; index++) {
        const low = knots[interval + index + 1 - order];
        const high = knots[interval + index + 1];
        const share = splines[index] / (high - low);
        splines[index] = carried + share * (high - w);
        carried = share * (w - low);
      }
      splines.push(carried);
    }
    return { interval, splines };
  }
}
