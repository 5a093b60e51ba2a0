import { EnvelopeMatrix } from './envelope-matrix.ts';
import { countAtOrBelow } from './roots.ts';
import { clamp } from './statistics.ts';

/**
 * The cubic spline through two or more points with rising `xs`, flat beyond them.
 * `natural` ends have no curvature and `level` ends no slope.
 */
export function cubicSpline(
  xs: readonly number[],
  ys: readonly number[],
  ends: 'natural' | 'level',
): (x: number) => number {
  const last = xs.length - 1;
  const system = EnvelopeMatrix.banded(xs.length, 1);
  const slopeChanges = new Float64Array(xs.length);
  for (let cell = 0; cell < last; cell++) {
    const width = xs[cell + 1] - xs[cell];
    if (!(width > 0)) throw new RangeError(`Spline points must rise, but ${xs[cell + 1]} follows ${xs[cell]}.`);
    system.add(cell, cell, width / 3);
    system.add(cell + 1, cell + 1, width / 3);
    if (ends === 'level' || (cell > 0 && cell < last - 1)) system.add(cell + 1, cell, width / 6);
    slopeChanges[cell] += (ys[cell + 1] - ys[cell]) / width;
    slopeChanges[cell + 1] -= (ys[cell + 1] - ys[cell]) / width;
  }
  if (ends === 'natural') slopeChanges[0] = slopeChanges[last] = 0;
  const curvatures = system.factor().solve(slopeChanges);
  return (x) => {
    const cell = clamp(countAtOrBelow(xs, x) - 1, 0, last - 1);
    const width = xs[cell + 1] - xs[cell];
    const share = clamp((x - xs[cell]) / width, 0, 1);
    const bend = (2 - share) * curvatures[cell] + (1 + share) * curvatures[cell + 1];
    return (1 - share) * ys[cell] + share * ys[cell + 1] - (share * (1 - share) * width * width * bend) / 6;
  };
}
