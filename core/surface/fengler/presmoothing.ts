import { blackOutOfMoney } from '#core/pricing/black.ts';
import type { CleanExpiry } from '#core/surface/clean-chain.ts';
import { priceTolerance, type Weighting } from '#core/surface/vol-quotes.ts';

/** What the spline aims at on one knot, with strike and prices divided by the forward. */
export interface Target {
  readonly x: number;
  readonly price: number;
  readonly tolerance: number;
  /** Total standard deviation. */
  readonly deviation: number;
}

/** Borrowed knots are at least this far apart, in K / F. */
const BORROWED_SPACING = 0.03;
/** A borrowed price is a guess, trusted to this share of itself. */
const BORROWED_TOLERANCE = 0.1;

/** Equal weights are the paper's: every price is trusted to one index point. */
export function quotedTargets(expiry: CleanExpiry, weighting: Weighting): Target[] {
  const { forward, years, quotes } = expiry;
  return quotes.map((quote) => ({
    x: quote.strike / forward,
    price: quote.mid / forward,
    tolerance: (weighting === 'equal' ? 1 : priceTolerance(expiry, quote)) / forward,
    deviation: quote.vol * Math.sqrt(years),
  }));
}

/** The knots of `shorter` beyond `edge` in `direction`, going outward, with its total variance raised to meet the edge. */
function borrowedWing(edge: Target, shorter: readonly Target[], direction: 1 | -1): Target[] {
  const outward = direction > 0 ? shorter : shorter.toReversed();
  const distance = (target: Target, from: Target): number => direction * (target.x - from.x);
  const nearest = outward.findLast((target) => distance(target, edge) <= 0) ?? outward[0];
  const rise = Math.max(0, edge.deviation ** 2 - nearest.deviation ** 2);
  const wing: Target[] = [];
  for (const target of outward.toReversed()) {
    const isApart = wing.length === 0 || distance(wing[0], target) >= BORROWED_SPACING;
    if (!isApart || distance(target, edge) < BORROWED_SPACING / 2) continue;
    const deviation = Math.sqrt(target.deviation ** 2 + rise);
    const price = blackOutOfMoney(1, target.x, deviation);
    wing.unshift({ x: target.x, price, deviation, tolerance: Math.max(edge.tolerance, BORROWED_TOLERANCE * price) });
  }
  return wing;
}

/**
 * Fengler pre-smooths total variance onto one grid for all expiries. Here the quoted strikes stay the knots, and only
 * the wings are filled in: where a shorter expiry is quoted further out, its total variance guides the longer one,
 * whose extrapolated wing would otherwise press real quotes down during the sweep.
 */
export function withBorrowedWings(own: readonly Target[], shorter: readonly Target[]): Target[] {
  return [...borrowedWing(own[0], shorter, -1).reverse(), ...own, ...borrowedWing(own[own.length - 1], shorter, 1)];
}
