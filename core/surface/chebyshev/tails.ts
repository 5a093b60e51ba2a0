/**
 * The slowest tails allowed: a put falls at least as K^(1 + this) and a call as K^−this, which keeps variance swaps
 * finite.
 */
export const LEAST_DECAY = 0.25;

/** A time value and its density per unit of K/F, for a forward of 1. */
export interface UnitPoint {
  readonly price: number;
  readonly density: number;
}

/** price × (K / K_edge)^power beyond the edge: convex for a put's power above 1 and for a call's below 0. */
export interface Tail {
  readonly edge: number;
  readonly price: number;
  readonly power: number;
}

/** The tail that continues a time value with the given slope by log-moneyness. */
export function tailFrom(edge: number, price: number, slope: number): Tail {
  const power = edge < 0 ? Math.max(slope / price, 1 + LEAST_DECAY) : Math.min(slope / price, -LEAST_DECAY);
  return { edge, price, power };
}

function logPriceOf({ edge, price, power }: Tail, logMoneyness: number): number {
  return Math.log(price) + power * (logMoneyness - edge);
}

/**
 * The highest of several tails. Given those of all expiries up to its own, a smile's wing is convex and never
 * below an earlier one's.
 */
export function highestTail(tails: readonly Tail[], logMoneyness: number): UnitPoint {
  const highest = tails.reduce((a, b) => (logPriceOf(b, logMoneyness) > logPriceOf(a, logMoneyness) ? b : a));
  const logPrice = logPriceOf(highest, logMoneyness);
  return {
    price: Math.exp(logPrice),
    density: highest.power * (highest.power - 1) * Math.exp(logPrice - 2 * logMoneyness),
  };
}
