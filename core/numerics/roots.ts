const ITERATION_LIMIT = 300;
const GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;

/** A root of `f` between `low` and `high` by Brent's method; `undefined` if the ends' values have the same sign. */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance = 0): number | undefined {
  let [previous, best, opposite] = [low, high, low];
  let [fPrevious, fBest] = [f(low), f(high)];
  let fOpposite = fPrevious;
  if (!(Math.sign(fPrevious) * Math.sign(fBest) <= 0)) return undefined;
  let step = high - low;
  let stepBefore = step;
  for (let iteration = 0; iteration < ITERATION_LIMIT; iteration++) {
    if (Math.abs(fOpposite) < Math.abs(fBest)) {
      [previous, best, opposite] = [best, opposite, best];
      [fPrevious, fBest, fOpposite] = [fBest, fOpposite, fBest];
    }
    const resolution = 2 * Number.EPSILON * Math.abs(best) + tolerance / 2 + Number.MIN_VALUE;
    const half = (opposite - best) / 2;
    if (fBest === 0 || Math.abs(half) <= resolution) break;

    // A secant or inverse quadratic step, taken only while the steps keep halving.
    let trial = (-fBest * (best - previous)) / (fBest - fPrevious);
    if (previous !== opposite) {
      trial =
        ((previous - best) * fBest * fOpposite) / ((fPrevious - fBest) * (fPrevious - fOpposite)) +
        ((opposite - best) * fBest * fPrevious) / ((fOpposite - fBest) * (fOpposite - fPrevious));
    }
    const isSafe = trial / half >= 0 && trial / half < 1.5 && Math.abs(trial) < Math.abs(stepBefore) / 2;
    [stepBefore, step] = isSafe && Math.abs(stepBefore) >= resolution ? [step, trial] : [half, half];

    [previous, fPrevious] = [best, fBest];
    best += Math.abs(step) > resolution ? step : Math.sign(half) * resolution;
    fBest = f(best);
    if (Math.sign(fBest) === Math.sign(fOpposite)) {
      [opposite, fOpposite] = [previous, fPrevious];
      stepBefore = step = best - previous;
    }
  }
  return best;
}

export interface Minimum {
  readonly x: number;
  readonly value: number;
}

/** A local minimum of `f` between `low` and `high` by Brent's method: parabolic steps guarded by golden sections. */
export function findMinimum(f: (x: number) => number, low: number, high: number, tolerance = 1e-10): Minimum {
  const start = low + GOLDEN_SECTION * (high - low);
  let best: Minimum = { x: start, value: f(start) };
  let [second, third] = [best, best];
  let [step, stepBefore] = [0, 0];
  for (let iteration = 0; iteration < ITERATION_LIMIT; iteration++) {
    const resolution = Math.sqrt(Number.EPSILON) * Math.abs(best.x) + tolerance;
    if (Math.max(best.x - low, high - best.x) <= 2 * resolution) break;

    const near = (best.x - second.x) * (best.value - third.value);
    const far = (best.x - third.x) * (best.value - second.value);
    const vertex = ((best.x - second.x) * near - (best.x - third.x) * far) / (2 * (far - near));
    const isInside = best.x + vertex > low + resolution && best.x + vertex < high - resolution;
    const wider = (best.x < (low + high) / 2 ? high : low) - best.x;
    const isSafe = isInside && Math.abs(stepBefore) > resolution && Math.abs(vertex) < Math.abs(stepBefore) / 2;
    [stepBefore, step] = isSafe ? [step, vertex] : [wider, GOLDEN_SECTION * wider];

    const x = best.x + (Math.abs(step) >= resolution ? step : Math.sign(wider) * resolution);
    const trial = { x, value: f(x) };
    if (trial.value <= best.value) {
      [low, high] = x < best.x ? [low, best.x] : [best.x, high];
      [best, second, third] = [trial, best, second];
    } else {
      [low, high] = x < best.x ? [x, high] : [low, x];
      if (trial.value <= second.value || second === best) [second, third] = [trial, second];
      else if (trial.value <= third.value || third === best || third === second) third = trial;
    }
  }
  return best;
}

/** How many of the rising `values` are at or below `x`. */
export function countAtOrBelow(values: ArrayLike<number>, x: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}
