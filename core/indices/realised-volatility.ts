import { compareText, sum } from '#core/collections.ts';
import { seriesOf, type DailySeries } from '#core/market/daily-series.ts';
import type { IsoDate } from '#core/market/dates.ts';
import { MINUTE_US, type KoreaTime } from '#core/market/time.ts';
import { refusal } from '#core/refusal.ts';
import { quoted } from '#core/text.ts';

export const TRADING_DAYS_PER_YEAR = 252;

/** Each day's squared log return, dated by the close that ends it. */
export function dailyVariances({ name, dates, values }: DailySeries): DailySeries {
  const badIndex = values.findIndex((close) => !(close > 0));
  if (badIndex >= 0) {
    throw refusal(
      'not-a-price',
      `${quoted(name)} is ${values[badIndex]} on ${dates[badIndex]}, and returns need prices above zero.`,
      `${quoted(name)}의 ${dates[badIndex]} 값이 ${values[badIndex]}입니다. 수익률을 구하려면 가격이 0보다 커야 합니다.`,
    );
  }
  const squares = values.slice(1).map((close, index) => Math.log(close / values[index]) ** 2);
  return { name, dates: dates.slice(1), values: squares };
}

export interface IntradayPrice {
  readonly moment: KoreaTime;
  readonly price: number;
}

const SAMPLING_US = 5 * MINUTE_US;

/**
 * Each day's sum of squared log returns: overnight to its first price, and on to the last price of every five minutes.
 * The first day has no overnight return, and is left out.
 */
export function intradayVariances(name: string, prices: readonly IntradayPrice[]): DailySeries {
  const ordered = prices.toSorted(
    (a, b) => compareText(a.moment.date, b.moment.date) || a.moment.timeUs - b.moment.timeUs,
  );
  const slotOf = ({ moment }: IntradayPrice): string => `${moment.date} ${Math.ceil(moment.timeUs / SAMPLING_US)}`;
  const sampled = ordered.filter(
    (price, at) =>
      at === 0 ||
      at === ordered.length - 1 ||
      price.moment.date !== ordered[at - 1].moment.date ||
      slotOf(price) !== slotOf(ordered[at + 1]),
  );
  const variances = new Map<IsoDate, number>();
  for (const [at, { moment, price }] of sampled.entries()) {
    if (moment.date === sampled[0].moment.date) continue;
    variances.set(moment.date, (variances.get(moment.date) ?? 0) + Math.log(price / sampled[at - 1].price) ** 2);
  }
  return seriesOf(name, variances);
}

/**
 * Annualised realised volatility, as a decimal, over each run of `windowDays` daily variances, dated by the run's last
 * day. No mean is taken out (Andersen and Bondarenko, 2007, section 2.3).
 */
export function rollingVolatility({ name, dates, values }: DailySeries, windowDays: number): DailySeries {
  const ends = dates.slice(windowDays - 1);
  const volatilities = ends.map((_, start) =>
    Math.sqrt((sum(values.slice(start, start + windowDays)) * TRADING_DAYS_PER_YEAR) / windowDays),
  );
  return { name, dates: ends, values: volatilities };
}
