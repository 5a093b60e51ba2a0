import type { Cell, LocalFunction } from './curve.ts';
import { splineKnots, type KnotScheme } from './knots.ts';

export type LvgForm = 'quadratic' | 'linear-bachelier' | 'linear-black';

/** How positive coefficients, each the size of a(x) near its knot, make up the local function. */
export interface Layout {
  /** The free parameter behind each coefficient. Outer ones share a parameter; that of `smoothing` has none (-1). */
  readonly parameterOf: readonly number[];
  readonly localFunction: (coefficients: readonly number[]) => LocalFunction;
  /**
   * The coefficient at the forward, fixed so that the density has no spike there. Equations 14 and 17 both read
   * c = V(F) × (left × (c − c₋) + right × (c − c₊)), once c₋ and c₊ are multiplied by `neighbourScales`.
   */
  readonly smoothing?: {
    readonly index: number;
    readonly left: number;
    readonly right: number;
    readonly neighbourScales: readonly [number, number];
  };
}

const ascending = (a: number, b: number): number => a - b;

function bounds(strikes: readonly number[], forward: number): [number, number] {
  return [Math.min(strikes[0], forward) / 2, 2 * Math.max(strikes[strikes.length - 1], forward)];
}

/** Numbers the parameters so that there are `count`, tying the surplus coefficients to their inner neighbours. */
function tieEnds(size: number, count: number, fixedIndex: number | undefined): number[] {
  const surplus = size - count - (fixedIndex === undefined ? 0 : 1);
  const [roomLeft, roomRight] = fixedIndex === undefined ? [size, size] : [fixedIndex - 1, size - fixedIndex - 2];
  const tiedLeft = Math.max(0, Math.min(Math.max(Math.ceil(surplus / 2), surplus - roomRight), roomLeft));
  return Array.from({ length: size }, (_, index) => {
    const rank = index - (fixedIndex !== undefined && index > fixedIndex ? 1 : 0);
    return index === fixedIndex ? -1 : Math.min(Math.max(rank - tiedLeft, 0), count - 1);
  });
}

/** Knots at the strikes and flat ends (sections 4.1, 4.2 and 5.2.1). A strike at the forward keeps its own parameter. */
export function linearLayout(form: Exclude<LvgForm, 'quadratic'>, strikes: readonly number[], forward: number): Layout {
  const isAdded = !strikes.includes(forward);
  const knots = [...bounds(strikes, forward), ...strikes, ...(isAdded ? [forward] : [])].sort(ascending);
  const index = knots.indexOf(forward);
  const parameterOf = tieEnds(knots.length, strikes.length, isAdded ? index : undefined);
  const scale = (from: number, to: number): number => (form === 'linear-black' ? knots[to] / knots[from] : 1);
  // A flat end of the Black form is flat in a / x.
  const last = knots.length - 1;
  const flatEnds = (coefficients: readonly number[]): number[] =>
    coefficients.with(0, coefficients[0] * scale(1, 0)).with(last, coefficients[last] * scale(last - 1, last));
  return {
    parameterOf,
    localFunction: (coefficients) => {
      const values = flatEnds(coefficients);
      const cells = values.slice(1).map((end, k): Cell => {
        return [values[k], (values[k] * scale(k, k + 1) + end * scale(k + 1, k)) / 2, end];
      });
      return { knots, cells };
    },
    smoothing: isAdded
      ? {
          index,
          left: 2 / (forward - knots[index - 1]),
          right: 2 / (knots[index + 1] - forward),
          neighbourScales: [scale(Math.max(index - 1, 1), index), scale(Math.min(index + 1, last - 1), index)],
        }
      : undefined,
  };
}

/** A positive quadratic B-spline with a double knot at the forward (sections 4.3 and 5.2.2). */
export function quadraticLayout(scheme: KnotScheme, strikes: readonly number[], forward: number): Layout {
  const [lower, upper] = bounds(strikes, forward);
  const inner = splineKnots(scheme, strikes, forward).filter((knot) => knot > lower && knot < upper);
  const knots = [lower, ...inner, forward, upper].sort(ascending);
  // Coefficient j belongs to the span from edges[j] to edges[j + 1], which is empty at both ends and at the forward.
  const edges = [lower, ...knots, forward, upper].sort(ascending);
  const widths = edges.slice(1).map((edge, span) => edge - edges[span]);
  const index = edges.indexOf(forward);
  const valueAtEdge = (coefficients: readonly number[], edge: number): number =>
    (coefficients[edge - 1] * widths[edge] + coefficients[edge] * widths[edge - 1]) / (widths[edge - 1] + widths[edge]);
  const spans = [...widths.keys()].filter((span) => widths[span] > 0);
  return {
    parameterOf: tieEnds(widths.length, strikes.length, index),
    localFunction: (coefficients) => ({
      knots,
      cells: spans.map((span) => [
        valueAtEdge(coefficients, span),
        coefficients[span],
        valueAtEdge(coefficients, span + 1),
      ]),
    }),
    smoothing: { index, left: 4 / widths[index - 1], right: 4 / widths[index + 1], neighbourScales: [1, 1] },
  };
}
