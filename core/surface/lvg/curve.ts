import { EnvelopeMatrix } from '#core/numerics/envelope-matrix.ts';
import { countAtOrBelow } from '#core/numerics/roots.ts';

/** The local function a(x) between two knots, as the three positive control points of a quadratic Bézier curve. */
export type Cell = readonly [start: number, middle: number, end: number];

/**
 * What lies beyond the outer knots. `absorbing` is the paper's: prices are zero there.
 * `open` continues a(x) in proportion to x, which gives power tails and a positive price at every strike.
 */
export type LvgEnds = 'absorbing' | 'open';

export interface LocalFunction {
  /** Rising, with the forward among the inner ones. */
  readonly knots: readonly number[];
  readonly cells: readonly Cell[];
}

/** ∫ dx / a(x) over a cell. The quadratic's roots are real if `spread` is positive. */
function reciprocalIntegral(start: number, middle: number, end: number, width: number): number {
  const spread = middle * middle - start * end;
  const root = Math.sqrt(Math.abs(spread));
  if (root < 1e-8 * middle) return width / middle;
  return (width * (spread > 0 ? Math.asinh(root / Math.sqrt(start * end)) : Math.atan2(root, middle))) / root;
}

/** sinh(k part) / sinh(k whole), which turns into sines when k² is negative. */
function sinhRatio(kSquared: number, part: number, whole: number): number {
  const k = Math.sqrt(Math.abs(kSquared));
  if (k * whole < 1e-8) return part / whole;
  if (kSquared < 0) return Math.sin(k * part) / Math.sin(k * whole);
  return (Math.exp(k * (part - whole)) * Math.expm1(-2 * k * part)) / Math.expm1(-2 * k * whole);
}

/** k coth(k length) and k / sinh(k length). */
function endSlopes(kSquared: number, length: number): [own: number, other: number] {
  const k = Math.sqrt(Math.abs(kSquared));
  if (k * length < 1e-8) return [1 / length, 1 / length];
  if (kSquared < 0) return [k / Math.tan(k * length), k / Math.sin(k * length)];
  return [k / Math.tanh(k * length), k / Math.sinh(k * length)];
}

/**
 * Out-of-the-money prices V of the local variance gamma model: V = a² T V″ / 2, with V′ falling by 1 at the forward
 * (Le Floc'h 2023, equations 1 to 5). In y = ∫ dx / a, V / √a is a sum of hyperbolic sines on each cell, so the knot
 * values solve one symmetric tridiagonal system. This replaces the paper's system (11), which has a misprint.
 */
export class LvgCurve {
  readonly #knots: readonly number[];
  readonly #cells: readonly Cell[];
  readonly #years: number;
  readonly #lengths: number[] = [];
  readonly #kSquares: number[] = [];
  readonly #values: Float64Array;
  /** The powers of the open tails: V ∝ x^left below the knots and x^-right above them. */
  readonly #leftPower: number;
  readonly #rightPower: number;

  constructor({ knots, cells }: LocalFunction, forward: number, years: number, ends: LvgEnds) {
    [this.#knots, this.#cells, this.#years] = [knots, cells, years];
    const last = cells.length;
    const system = EnvelopeMatrix.banded(last + 1, 1);
    cells.forEach(([start, middle, end], index) => {
      const width = knots[index + 1] - knots[index];
      this.#lengths.push(reciprocalIntegral(start, middle, end, width));
      this.#kSquares.push(2 / years + (middle * middle - start * end) / (width * width));
      const [own, other] = endSlopes(this.#kSquares[index], this.#lengths[index]);
      system.add(index, index, (own - (middle - start) / width) / start);
      system.add(index + 1, index + 1, (own + (end - middle) / width) / end);
      const isCut = ends === 'absorbing' && (index === 0 || index === last - 1);
      if (!isCut) system.add(index + 1, index, -other / Math.sqrt(start * end));
    });
    this.#leftPower = Math.sqrt(0.25 + (2 * (knots[0] / cells[0][0]) ** 2) / years) + 0.5;
    this.#rightPower = Math.sqrt(0.25 + (2 * (knots[last] / cells[last - 1][2]) ** 2) / years) - 0.5;
    system.add(0, 0, this.#leftPower / knots[0]);
    system.add(last, last, this.#rightPower / knots[last]);
    const jump = new Float64Array(last + 1);
    jump[knots.indexOf(forward)] = 1;
    this.#values = system.factor().solve(jump);
  }

  outOfMoneyPrice(strike: number): number {
    const [knots, values] = [this.#knots, this.#values];
    const index = countAtOrBelow(knots, strike) - 1;
    if (index < 0) return values[0] * (strike / knots[0]) ** this.#leftPower;
    if (index === this.#cells.length) return values[index] * (knots[index] / strike) ** this.#rightPower;
    const [start, middle, end] = this.#cells[index];
    const offset = strike - knots[index];
    const local = this.#local(strike, index);
    const partMiddle = start + ((middle - start) * offset) / (knots[index + 1] - knots[index]);
    const whole = this.#lengths[index];
    const part = Math.min(reciprocalIntegral(start, partMiddle, local, offset), whole);
    return (
      values[index] * Math.sqrt(local / start) * sinhRatio(this.#kSquares[index], whole - part, whole) +
      values[index + 1] * Math.sqrt(local / end) * sinhRatio(this.#kSquares[index], part, whole)
    );
  }

  density(strike: number): number {
    const local = this.#local(strike, countAtOrBelow(this.#knots, strike) - 1);
    return (2 * this.outOfMoneyPrice(strike)) / local / (local * this.#years);
  }

  #local(strike: number, index: number): number {
    const [knots, cells] = [this.#knots, this.#cells];
    if (index < 0) return (cells[0][0] * strike) / knots[0];
    if (index === cells.length) return (cells[index - 1][2] * strike) / knots[index];
    const [start, middle, end] = cells[index];
    const share = (strike - knots[index]) / (knots[index + 1] - knots[index]);
    return (1 - share) * ((1 - share) * start + 2 * share * middle) + share * share * end;
  }
}
