import { dot } from './cholesky.ts';
import { EnvelopeMatrix } from './envelope-matrix.ts';

/** A matrix A known only by what it does, so that its structure, tensor or sparse, can be used. */
export interface RowOperator {
  /** A x */
  evaluate(x: Float64Array): Float64Array;
  /** Adds Aᵀ weights to `total`. */
  addCombination(weights: Float64Array, total: Float64Array): void;
  /** Adds Aᵀ diag(weights) A to `matrix`. */
  addGram(weights: Float64Array, matrix: EnvelopeMatrix): void;
}

/**
 * Minimise ½ xᵀ hessian x + linear · x + ½ Σ stiffness × dist(row · x, [lower, upper])².
 * A side may be infinite. Rows should be scaled so that a distance of 1 is a large one.
 */
export interface HingeProgram {
  readonly hessian: EnvelopeMatrix;
  readonly linear: Float64Array;
  readonly rows: RowOperator;
  readonly lower: ArrayLike<number>;
  readonly upper: ArrayLike<number>;
  readonly stiffness: ArrayLike<number>;
}

export interface HingeOptions {
  /** The mean product of slack and multiplier at which to stop, in the objective's units. */
  readonly tolerance: number;
  /** Stiff hinges that cannot all be met pull ever harder. The search gives up at this force. */
  readonly forceLimit?: number;
  /** Called before each factorisation with a rough share done. It may throw to cancel. */
  readonly onStep?: (share: number) => void;
}

export interface HingeSolution {
  readonly x: Float64Array;
  readonly steps: number;
  readonly isConverged: boolean;
}

const STEP_LIMIT = 80;
const START_GAP = 100;
const SHARE_TO_BOUNDARY = 0.99;

interface Direction {
  readonly x: Float64Array;
  readonly slack: Float64Array;
  readonly force: Float64Array;
}

/**
 * Mehrotra's interior point method on the normal equations. A squared hinge is a constraint that gives way by
 * force / stiffness, which only changes that row's weight in them: no slack variable enters the linear algebra, and
 * very stiff hinges, which stall Newton's method on the active set, cost no more steps than soft ones.
 */
export function solveHinges(program: HingeProgram, start: Float64Array, options: HingeOptions): HingeSolution {
  const point = new HingePoint(program, start);
  let share = 0;
  for (let steps = 0; steps < STEP_LIMIT; steps++) {
    const gap = point.gap();
    if (gap <= options.tolerance && point.infeasibleShare < 1e-9) return { x: point.x, steps, isConverged: true };
    share = Math.min(1, Math.max(share, Math.log(START_GAP / gap) / Math.log(START_GAP / options.tolerance)));
    options.onStep?.(share);
    const isStrained = point.largestForce() > (options.forceLimit ?? Infinity);
    if (isStrained || !point.step(options.tolerance / 10)) return { x: point.x, steps, isConverged: false };
  }
  return { x: point.x, steps: STEP_LIMIT, isConverged: false };
}

/** For each finite side: sign × (row · x − bound) + force / stiffness = slack, with slack and force above zero. */
class HingePoint {
  readonly x: Float64Array;
  /** What is left of the starting point's residuals, which shrink with every step's length. */
  infeasibleShare = 1;
  readonly #program: HingeProgram;
  readonly #matrix: EnvelopeMatrix;
  readonly #rowOf: number[] = [];
  readonly #signs: number[] = [];
  readonly #slack: Float64Array;
  readonly #force: Float64Array;

  constructor(program: HingeProgram, start: Float64Array) {
    this.#program = program;
    this.#matrix = new EnvelopeMatrix(program.hessian.firstColumns);
    this.x = start.slice();
    for (let row = 0; row < program.lower.length; row++) {
      for (const sign of [1, -1]) {
        if (!Number.isFinite((sign > 0 ? program.lower : program.upper)[row])) continue;
        this.#rowOf.push(row);
        this.#signs.push(sign);
      }
    }
    this.#slack = this.#room().map((room) => Math.max(Math.abs(room), 1));
    this.#force = this.#slack.map((slack) => START_GAP / slack);
  }

  gap(): number {
    return dot(this.#slack, this.#force) / Math.max(1, this.#slack.length);
  }

  largestForce(): number {
    return this.#force.reduce((a, b) => Math.max(a, b), 0);
  }

  /** False if rounding has spoilt the direction, in which case the point stays. */
  step(leastGap: number): boolean {
    const [slack, force] = [this.#slack, this.#force];
    const directionFor = this.#linearise();
    const guess = directionFor(new Float64Array(slack.length));
    const reach = Math.min(1, this.#longestStep(guess));
    let gapAfter = 0;
    for (let side = 0; side < slack.length; side++) {
      gapAfter += (slack[side] + reach * guess.slack[side]) * (force[side] + reach * guess.force[side]);
    }
    const gap = this.gap();
    const target = Math.max(leastGap, gap * (gapAfter / slack.length / gap) ** 3);
    const direction = directionFor(guess.slack.map((change, side) => target - reach * change * guess.force[side]));
    const length = Math.min(1, SHARE_TO_BOUNDARY * this.#longestStep(direction));
    if (!(length > 0 && Number.isFinite(dot(direction.x, direction.x)))) return false;
    direction.x.forEach((change, index) => (this.x[index] += length * change));
    for (let side = 0; side < slack.length; side++) {
      slack[side] += length * direction.slack[side];
      force[side] += length * direction.force[side];
    }
    this.infeasibleShare *= 1 - length;
    return true;
  }

  /** How far inside its bound each side is. */
  #room(): Float64Array {
    const { rows, lower, upper } = this.#program;
    const values = rows.evaluate(this.x);
    const room = new Float64Array(this.#rowOf.length);
    this.#rowOf.forEach((row, side) => {
      room[side] = this.#signs[side] > 0 ? values[row] - lower[row] : upper[row] - values[row];
    });
    return room;
  }

  /** Factors the normal equations, and returns Newton's direction towards given products of slack and force. */
  #linearise(): (products: Float64Array) => Direction {
    const { hessian, linear, rows, stiffness } = this.#program;
    const [slack, force, rowOf, signs] = [this.#slack, this.#force, this.#rowOf, this.#signs];
    const weights = slack.map((value, side) => 1 / (1 / stiffness[rowOf[side]] + value / force[side]));
    const given = this.#room().map((room, side) => room + force[side] / stiffness[rowOf[side]]);
    const rowWeights = new Float64Array(stiffness.length);
    rowOf.forEach((row, side) => (rowWeights[row] += weights[side]));
    this.#matrix.entries.set(hessian.entries);
    rows.addGram(rowWeights, this.#matrix);
    this.#matrix.factor();
    const descent = hessian.multiply(this.x).map((value, index) => -value - linear[index]);

    return (products) => {
      const pull = products.map((product, side) => weights[side] * (product / force[side] - given[side]));
      const rowPull = new Float64Array(stiffness.length);
      rowOf.forEach((row, side) => (rowPull[row] += signs[side] * (force[side] + pull[side])));
      const x = descent.slice();
      rows.addCombination(rowPull, x);
      const moved = rows.evaluate(this.#matrix.solve(x));
      const forceChange = pull.map((value, side) => value - weights[side] * signs[side] * moved[rowOf[side]]);
      const slackChange = forceChange.map(
        (change, side) => (products[side] - slack[side] * (force[side] + change)) / force[side],
      );
      return { x, slack: slackChange, force: forceChange };
    };
  }

  #longestStep(direction: Direction): number {
    let steepest = 0;
    for (let side = 0; side < this.#slack.length; side++) {
      steepest = Math.max(
        steepest,
        -direction.slack[side] / this.#slack[side],
        -direction.force[side] / this.#force[side],
      );
    }
    return 1 / steepest;
  }
}
