import { clamp } from '#core/numerics/statistics.ts';
import type { Market } from '#core/variance/market/market.ts';
import { logWeight, type StrikeRange } from '#core/variance/strip.ts';

/** Variance that accrues at the weight (Y / reference)^power while the observed price Y is inside the range. */
export interface Weighting extends StrikeRange {
  readonly power: 0 | 1 | 2;
  readonly reference: number;
  /** The expected observed price at a time. It is constant for a future, which leaves no carry term. */
  readonly levelAt: (years: number) => number;
}

export interface Period {
  readonly fromYears: number;
  readonly toYears: number;
}

/** Not annualised. Their sum is the expected weighted variance of the period. */
export interface WeightedVariance {
  readonly farStrip: number;
  /** Negative, and zero unless the period starts in the future. */
  readonly nearStrip: number;
  /** The claims on all expiries in between that a drifting price needs (Lee, "Weighted Variance Swap", 7a). */
  readonly carry: number;
}

/** Knots are even in √time, where prices near a barrier are smooth, and the same for every trade, so they are cached. */
const KNOTS_PER_ROOT_YEAR = 32;
const SLOPE_STEP = 1e-4;

/** The ends, and the knots between them that are at least half a step from both. */
function knotsOf({ fromYears, toYears }: Period): number[] {
  const [first, last] = [fromYears, toYears].map((years) => Math.sqrt(years) * KNOTS_PER_ROOT_YEAR);
  const knots = [fromYears];
  for (let step = Math.ceil(first + 0.5); step <= last - 0.5; step++) knots.push((step / KNOTS_PER_ROOT_YEAR) ** 2);
  return [...knots, toYears];
}

/** ∫ height d(measure): the trapezoidal rule, less the bend of the parabola through each cell and its neighbour. */
function alongPeriod(period: Period, height: (years: number) => number, measure: (years: number) => number): number {
  const knots = knotsOf(period);
  const measures = knots.map(measure);
  if (measures.every((value) => value === measures[0])) return 0;
  const heights = knots.map(height);
  const slopeOf = (cell: number): number => (heights[cell + 1] - heights[cell]) / (knots[cell + 1] - knots[cell]);
  let total = 0;
  for (let cell = 0; cell < knots.length - 1; cell++) {
    const pair = Math.min(cell, knots.length - 3);
    const bend = pair < 0 ? 0 : (slopeOf(pair + 1) - slopeOf(pair)) / (knots[pair + 2] - knots[pair]);
    const meanHeight = (heights[cell] + heights[cell + 1]) / 2 - (bend * (knots[cell + 1] - knots[cell]) ** 2) / 6;
    total += meanHeight * (measures[cell + 1] - measures[cell]);
  }
  return total;
}

/** The listed strike that a level of the observed price stands for at a time. */
function strikeOf(market: Market, weighting: Weighting, years: number, level: number | undefined): number | undefined {
  return level ? (level * market.forward(years)) / weighting.levelAt(years) : undefined;
}

export function weightedVariance(market: Market, weighting: Weighting, period: Period): WeightedVariance {
  const { power, reference, lower, upper, levelAt } = weighting;
  const hasBarrier = (lower ?? upper) !== undefined;
  const stripAt = (years: number): number => {
    if (years <= 0) return 0;
    if (!hasBarrier) return (levelAt(years) / reference) ** power * market.moment(years, power);
    const range = {
      lower: strikeOf(market, weighting, years, lower),
      upper: strikeOf(market, weighting, years, upper),
    };
    return market.strip(years).integrate(logWeight, range);
  };
  const atBarrier = (years: number, level: number | undefined): number => {
    const strike = years > 0 ? strikeOf(market, weighting, years, level) : undefined;
    return strike === undefined ? 0 : (2 * market.smile(years).outOfMoneyPrice(strike)) / strike;
  };
  // The time value of Y·λ′(Y): a multiple of the strip for a power weight, and one option at each barrier.
  const exposure = (years: number): number =>
    hasBarrier ? atBarrier(years, lower) - atBarrier(years, upper) : power * stripAt(years);
  const carry = hasBarrier || power > 0 ? alongPeriod(period, exposure, (years) => -Math.log(levelAt(years))) : 0;
  return { farStrip: stripAt(period.toYears), nearStrip: 0 - stripAt(period.fromYears), carry };
}

/** The expected share of the period that the observed price spends inside the range. */
export function shareInRange(market: Market, weighting: Weighting, period: Period): number {
  const chanceBelow = (years: number, level: number | undefined): number | undefined => {
    const strike = strikeOf(market, weighting, years, level);
    if (strike === undefined) return undefined;
    if (years <= 0) return (1 + Math.sign(strike - market.forward(0))) / 2;
    const smile = market.smile(years);
    const put = (at: number): number => smile.outOfMoneyPrice(at) + Math.max(at - smile.forward, 0);
    const step = strike * SLOPE_STEP;
    return clamp((put(strike + step) - put(strike - step)) / (2 * step), 0, 1);
  };
  const chanceInside = (years: number): number =>
    (chanceBelow(years, weighting.upper) ?? 1) - (chanceBelow(years, weighting.lower) ?? 0);
  return clamp(alongPeriod(period, chanceInside, (years) => years) / (period.toYears - period.fromYears), 0, 1);
}

/**
 * Martin's exact strike for a simple variance swap that starts now and has `periodCount` equal periods (his
 * equation 2), not annualised.
 */
export function discreteSimpleVariance(market: Market, years: number, periodCount: number): number {
  let total = 0;
  for (let period = 0; period < periodCount; period++) {
    const [from, to] = [(years * period) / periodCount, (years * (period + 1)) / periodCount];
    const growth = market.forward(to) / market.forward(from);
    total += growth ** 2 * (1 + market.moment(to, 2)) - (2 * growth - 1) * (1 + market.moment(from, 2));
  }
  return total;
}
