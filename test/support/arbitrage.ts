import { callPrice } from '#core/surface/smile.ts';
import type { Surface } from '#core/surface/surface.ts';

/** The largest static arbitrage on a grid of K/F and rising times, over the forward. It shares nothing with the audit. */
export function worstArbitrage(surface: Surface, moneyness: number[], times: number[]) {
  let worst = 0;
  let earlier = moneyness.map((x) => Math.max(1 - x, 0));
  for (const years of times) {
    const smile = surface.smile(years);
    const calls = moneyness.map((x) => callPrice(smile, x * smile.forward) / (smile.discount * smile.forward));
    let slopeBefore = -1;
    for (const [index, x] of moneyness.entries()) {
      const gap = x - (moneyness[index - 1] ?? 0);
      const slope = (calls[index] - (calls[index - 1] ?? 1)) / gap;
      worst = Math.max(worst, earlier[index] - calls[index], slope * gap, (slopeBefore - slope) * gap);
      slopeBefore = slope;
    }
    earlier = calls;
  }
  return worst;
}

/** Each expiry, with a time before it and one after the last. */
export function timesAround({ expiryYears }: Surface) {
  const times = expiryYears.flatMap((years, index) => [0.6 * years + 0.4 * (expiryYears[index - 1] ?? 0), years]);
  return [...times, 1.5 * expiryYears.at(-1)];
}
