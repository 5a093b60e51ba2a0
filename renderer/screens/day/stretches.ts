import { sumBy } from '#core/collections.ts';
import { CAUSES, type Cause } from '#core/obligations/causes.ts';
import type { LostStretch } from '#core/obligations/replay/series-replay.ts';
import { text } from '#core/text.ts';
import type { SeriesDay } from '#main/api/desk/day.ts';
import type { Translate } from '#renderer/ui/index.ts';

export interface SeriesStretch extends LostStretch {
  readonly of: SeriesDay;
}

const RIGHT_LABELS = { C: text('Call', '콜'), P: text('Put', '풋'), F: text('Futures', '선물') };

/** Such as "Call OTM2". */
export function slotOf({ right, step }: SeriesDay, t: Translate): string {
  return `${t(RIGHT_LABELS[right])} ${step}`;
}

/** The causes that occur, the costliest first, with the time lost to each over all the series. */
export function causeTotals(series: readonly SeriesDay[]): { cause: Cause; lostUs: number }[] {
  return CAUSES.map((cause) => ({ cause, lostUs: sumBy(series, ({ lostUs }) => lostUs[cause]) }))
    .filter(({ lostUs }) => lostUs > 0)
    .sort((a, b) => b.lostUs - a.lostUs);
}
