import { blackOutOfMoney } from '#core/pricing/black.ts';
import { impliedDeviation } from '#core/pricing/implied-vol.ts';
import { isTwoSided, midOf, type ListedStrike } from '#core/variance/listed-strip.ts';

/** The lowest price of a KOSPI 200 option. */
const LEAST_PRICE = 0.01;
const MOST_FILLED = 200;

/** Strikes past `edge`, a step apart, at its Black volatility, for as long as they would have a price. */
function wingPast(edge: ListedStrike, step: number, forward: number, growth: number): ListedStrike[] {
  const right = step < 0 ? 'put' : 'call';
  const quote = edge[right];
  if (!isTwoSided(quote) || (edge.strike - forward) * step <= 0) return [];
  const deviation = impliedDeviation(forward, edge.strike, midOf(quote) * growth);
  const wing: ListedStrike[] = [];
  for (let strike = edge.strike + step; deviation && strike > 0 && wing.length < MOST_FILLED; strike += step) {
    const price = blackOutOfMoney(forward, strike, deviation) / growth;
    if (price < LEAST_PRICE) break;
    wing.push({ strike, [right]: { bid: price, ask: price } });
  }
  return wing;
}

/**
 * KRX estimates options that are not listed, by a rule that we have not seen. This continues each wing flat in
 * volatility, which matters after a large move has left the forward near the end of the listed strikes.
 */
export function fillWings(strikes: readonly ListedStrike[], forward: number, growth: number): readonly ListedStrike[] {
  if (strikes.length < 2) return strikes;
  const [lowest, aboveLowest] = strikes;
  const [belowHighest, highest] = strikes.slice(-2);
  const puts = wingPast(lowest, lowest.strike - aboveLowest.strike, forward, growth);
  return [...puts.reverse(), ...strikes, ...wingPast(highest, highest.strike - belowHighest.strike, forward, growth)];
}
