import { median } from '#core/numerics/statistics.ts';
import type { Band } from './bands.ts';
import { midAnchors, quadraticOf, type Trust } from './data-term.ts';
import type { Frame } from './frame.ts';
import { withRidge } from './ridge.ts';
import { TensorRows } from './tensor-rows.ts';

const ROUND_LIMIT = 8;
const SCREENING_RIDGE = 100;
/** A quote is doubted from this many spreads off the fit, or this many times the median miss if that is more. */
const DOUBTED_SPREADS = 3;

/**
 * Squared losses let one stale quote, hundreds of spreads from its neighbours, bend the whole series. Reweighted least
 * squares on the mids finds such quotes first. A clean chain passes in one round with every weight unchanged.
 */
export function trustInQuotes(frame: Frame, ridgeDiagonal: Float64Array, onStep: (share: number) => void): Trust {
  const quoted = frame.expiries.flatMap(({ bands }) => bands.filter(({ bid }) => bid !== undefined));
  let trust = new Map<Band, number>();
  for (let round = 0; round < ROUND_LIMIT; round++) {
    onStep(round / ROUND_LIMIT);
    const anchors = midAnchors(frame, trust);
    const { hessian, linear } = quadraticOf(anchors, frame.size);
    const coefficients = withRidge(hessian, ridgeDiagonal, SCREENING_RIDGE)
      .factor()
      .solve(linear.map((value) => -value));
    const fitted = new TensorRows(anchors).evaluate(coefficients);
    const misses = anchors.flatMap(({ rows }) => rows).map(({ target }, row) => Math.abs(fitted[row] - target));
    const limit = DOUBTED_SPREADS * Math.max(1, median(misses));
    const before = trust;
    trust = new Map(quoted.map((band, row) => [band, Math.min(1, (limit / misses[row]) ** 2)]));
    if (quoted.every((band) => Math.abs(Math.log((trust.get(band) ?? 1) / (before.get(band) ?? 1))) < 0.5)) break;
  }
  return trust;
}
