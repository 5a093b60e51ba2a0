import { millsRatio, normalCdf } from '#core/numerics/normal.ts';
import { blackD1, blackVega } from '#core/pricing/black.ts';
import { totalVarianceShape } from '#core/surface/smile.ts';
import type { Smile } from '#core/surface/surface.ts';
import { atMoneyDeviation, type Distribution } from './distribution.ts';
import { butterflyPrice } from './malz.ts';

export interface Tail {
  /** From the reference level: -0.1 is a fall of 10% or more, 0.1 a rise of 10% or more. */
  readonly move: number;
  readonly level: number;
  readonly probability: number;
  readonly lognormalProbability: number;
  /** `null` where the lognormal's probability is too small for a ratio to mean anything. */
  readonly ratio: number | null;
}

/** The smile's slope dσ/dK and the bounds that keep the cumulative probability between 0 and 1. */
export interface SlopeCheck {
  readonly strike: number;
  readonly slope: number;
  readonly lower: number;
  readonly upper: number;
  readonly isInside: boolean;
}

/** What the extrapolation starts from at an outermost quote. */
export interface Edge {
  readonly strike: number;
  /** The call's derivative by strike: near minus the discount factor at the lowest quote, and near 0 at the highest. */
  readonly strikeDelta: number;
  /** As a share of the at-the-money vega. Where it is small, the wing's volatility matters little. */
  readonly vegaShare: number;
  readonly probabilityBeyond: number;
}

/** The butterfly around one strike, which pays 1 there per unit of width and nothing at its neighbours. */
export interface State {
  readonly strike: number;
  readonly butterflyPrice: number;
  readonly statePrice: number;
  readonly probability: number;
}

export const TAIL_MOVES = [-0.2, -0.1, -0.05, 0.05, 0.1, 0.2];
const RATIO_PROBABILITY_MIN = 1e-9;
/** Mills' ratio overflows beyond this, where a bound is as good as none. */
const DISTANCE_MAX = 30;

/** The lognormal has the same forward and at-the-money volatility. */
export function tailOf(distribution: Distribution, smile: Smile, reference: number, move: number): Tail {
  const level = reference * (1 + move);
  const deviation = atMoneyDeviation(smile);
  const d2 = blackD1(smile.forward, level, deviation) - deviation;
  const probability = move < 0 ? distribution.below(level) : distribution.above(level);
  const lognormalProbability = normalCdf(move < 0 ? -d2 : d2);
  const ratio = lognormalProbability >= RATIO_PROBABILITY_MIN ? probability / lognormalProbability : null;
  return { move, level, probability, lognormalProbability, ratio };
}

/** -N(-d₂) / vega ≤ dσ/dK ≤ N(d₂) / vega (Malz 2014, equations 7 and 8). Inside them the density can still be negative. */
export function slopeCheck(smile: Smile, strike: number): SlopeCheck {
  const { variance, slope: varianceSlope } = totalVarianceShape(smile, strike);
  const deviation = Math.sqrt(variance);
  const d2 = blackD1(smile.forward, strike, deviation) - deviation;
  const unit = strike * Math.sqrt(smile.years);
  const slope = varianceSlope / (2 * deviation * unit);
  const lower = -millsRatio(Math.max(d2, -DISTANCE_MAX)) / unit;
  const upper = millsRatio(Math.max(-d2, -DISTANCE_MAX)) / unit;
  return { strike, slope, lower, upper, isInside: slope >= lower && slope <= upper };
}

export function edgeOf(distribution: Distribution, smile: Smile, strike: number, side: 'below' | 'above'): Edge {
  const vegaAt = (at: number): number => blackVega(smile.forward, at, smile.years, smile.vol(at));
  return {
    strike,
    strikeDelta: -smile.discount * distribution.above(strike),
    vegaShare: vegaAt(strike) / vegaAt(smile.forward),
    probabilityBeyond: distribution[side](strike),
  };
}

/** Arrow-Debreu prices of 20 to 50 round strikes across the range. Over all strikes they add up to the discount factor. */
export function statesOf(smile: Smile, [lowest, highest]: readonly [number, number]): State[] {
  const least = (highest - lowest) / 50;
  const decade = 10 ** Math.floor(Math.log10(least));
  const width = decade * ([1, 2.5, 5].find((factor) => factor * decade >= least) ?? 10);
  const first = Math.max(1, Math.floor(lowest / width));
  return Array.from({ length: Math.ceil(highest / width) - first + 1 }, (_, k) => {
    const strike = Number(((first + k) * width).toPrecision(12));
    const probability = butterflyPrice(smile, strike, width) / width;
    const statePrice = smile.discount * probability;
    return { strike, butterflyPrice: statePrice * width, statePrice, probability };
  });
}
