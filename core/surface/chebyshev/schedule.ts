import type { Trial, Weights } from './problem.ts';
import type { ChebyshevSettings } from './settings.ts';

export const VIOLATION_TARGET = 0.01;
/** The paper's ladder doubles from 1 to 256, which is too fine to tell rungs apart and often too short. */
const SHAPE_LADDER = [1e2, 1e4, 1e6];
const BAND_LADDER = [16, 256, 4096, 65_536];
/** A rung must raise the share inside the spread by this much for the next to be tried. */
const LEAST_GAIN = 0.002;

type Solve = (weights: Weights) => Trial;

/** §9.2: the first rung that leaves at most 1% of the conditions broken, or else the one that leaves fewest. */
function climbShapeLadder(solve: Solve, band: number, ladder: readonly number[]): Trial {
  let best = solve({ band, shape: ladder[0] });
  for (const shape of ladder.slice(1)) {
    if (best.violationRate <= VIOLATION_TARGET) break;
    const trial = solve({ band, shape });
    if (trial.violationRate >= best.violationRate) break;
    best = trial;
  }
  return best;
}

/** §9.3: brackets the least band weight that reaches the target and bisects once. It never buys coverage with arbitrage. */
function controlCoverage(solve: Solve, first: Trial, target: number): Trial {
  const { shape } = first;
  const isSound = (trial: Trial): boolean => trial.violationRate <= Math.max(VIOLATION_TARGET, first.violationRate);
  let below = first;
  if (below.coverage >= target) return below;
  for (const band of BAND_LADDER.slice(1)) {
    const trial = solve({ band, shape });
    if (!isSound(trial) || trial.coverage < below.coverage) break;
    if (trial.coverage >= target) {
      const middle = solve({ band: Math.sqrt(below.band * band), shape });
      return isSound(middle) && middle.coverage >= target ? middle : trial;
    }
    if (trial.coverage < below.coverage + LEAST_GAIN) return trial;
    below = trial;
  }
  return below;
}

/** Chooses whichever of the two hinge weights the settings leave open. */
export function chooseWeights(
  solve: Solve,
  { bandWeight, shapeWeight, coverageTarget }: Pick<ChebyshevSettings, 'bandWeight' | 'shapeWeight' | 'coverageTarget'>,
): Trial {
  const trial = climbShapeLadder(
    solve,
    bandWeight ?? BAND_LADDER[0],
    shapeWeight === undefined ? SHAPE_LADDER : [shapeWeight],
  );
  return bandWeight === undefined ? controlCoverage(solve, trial, coverageTarget) : trial;
}
