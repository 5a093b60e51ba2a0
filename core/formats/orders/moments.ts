import { parseClock, parseMoment } from '#core/formats/tables/moments.ts';
import { dayNumberOf } from '#core/market/dates.ts';
import { DAY_US } from '#core/market/time.ts';

/** Microseconds since 1970-01-01 00:00 in Korea. */
export function parseMomentUs(cell: string): number {
  const { date, timeUs } = parseMoment(cell);
  return dayNumberOf(date) * DAY_US + timeUs;
}

/** As `parseMomentUs`, but a time of day alone gives microseconds since midnight, which is below `DAY_US`. */
export function parseMomentOrClockUs(cell: string): number {
  return /^\D*(\d\d?:|\d{6}(\.\d+|\d{3}|\d{6})?$)/.test(cell) ? parseClock(cell) : parseMomentUs(cell);
}
