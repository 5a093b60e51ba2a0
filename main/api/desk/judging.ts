import { sumBy } from '#core/collections.ts';
import type { IsoDate } from '#core/market/dates.ts';
import { ONE_E6 } from '#core/market/decimal.ts';
import { KINDS } from '#core/market/kinds.ts';
import type { DayPlan, Desk } from '#core/obligations/desk.ts';
import type { SourcedBlock } from '#core/obligations/events/merge.ts';
import type { DayResult, SeriesData } from '#core/obligations/judge-day.ts';
import type { ReportProgress } from '#core/progress.ts';
import { text } from '#core/text.ts';
import type { Db } from '#db/database.ts';
import { DayEvents } from '#db/events.ts';
import type { DayWork } from '#main/jobs/crunch-tasks.ts';
import { crunchAll } from '#main/jobs/crunch.ts';
import { SharedRing } from '#main/jobs/shared-ring.ts';
import { readDayMarket, type DayMarket } from './market-data.ts';

/** Below this, starting threads takes longer than the replay. */
const LARGE_EVENT_COUNT = 1_000_000;

/** A thread is handed about this many events at a time. */
const BATCH_EVENT_COUNT = 150_000;

/** What a replay costs before its first event, in events. */
const SERIES_OVERHEAD = 100;

/** One day's stored orders and market book. */
export class StoredDay {
  readonly date: IsoDate;
  readonly events: DayEvents;
  readonly market: DayMarket;
  readonly eventCounts: ReadonlyMap<string, number>;

  constructor(db: Db, date: IsoDate) {
    this.date = date;
    this.events = new DayEvents(db, date);
    this.market = readDayMarket(db, date);
    this.eventCounts = this.events.countsBySeries();
  }

  /** `undefined` on a day that is closed or outside the product's contract. */
  caseOf(desk: Desk, product: string): DayCase | undefined {
    const plan = desk.planDay(product, this.date, this.eventCounts.size > 0);
    if (!plan) return undefined;
    const usualMultiplierE6 = KINDS[plan.kind].multiplier * ONE_E6;
    const series = desk
      .seriesOf(product, this.date)
      .filter((row) => this.eventCounts.has(row.series) || plan.duties.some((duty) => duty.series === row.series))
      .map((row) => ({ series: row.series, multiplierE6: row.multiplierE6 ?? usualMultiplierE6 }));
    return { day: this, plan, series };
  }
}

/** A product's day, ready to be judged. Its events are not loaded yet. */
export interface DayCase {
  readonly day: StoredDay;
  readonly plan: DayPlan;
  readonly series: readonly Pick<SeriesData, 'series' | 'multiplierE6'>[];
}

function weightOf({ day, series }: DayCase): number {
  return sumBy(series, (entry) => (day.eventCounts.get(entry.series) ?? 0) + SERIES_OVERHEAD);
}

export function loadWork({ day, plan, series }: DayCase): DayWork {
  const data = series.map((entry) => ({
    ...entry,
    blocks: day.events.blocksOf(entry.series),
    market: day.market.statesOf(entry.series),
  }));
  return { plan, data };
}

/** The same work with its blocks in memory that threads share. */
function shared(batch: readonly DayWork[], ring: SharedRing): DayWork[] {
  const all = batch.flatMap(({ data }) => data.flatMap(({ blocks }) => blocks));
  const memory = ring.next(sumBy(all, ({ bytes }) => bytes.length));
  let end = 0;
  const moved = (block: SourcedBlock): SourcedBlock => {
    const bytes = memory.subarray(end, (end += block.bytes.length));
    bytes.set(block.bytes);
    return { ...block, bytes };
  };
  return batch.map(({ plan, data }) => ({
    plan,
    data: data.map((series) => ({ ...series, blocks: series.blocks.map(moved) })),
  }));
}

function* batchesOf(cases: readonly DayCase[]): Generator<DayWork[]> {
  const ring = new SharedRing();
  let batch: DayWork[] = [];
  let weight = 0;
  for (const dayCase of cases) {
    batch.push(loadWork(dayCase));
    if ((weight += weightOf(dayCase)) < BATCH_EVENT_COUNT) continue;
    yield shared(batch, ring);
    [batch, weight] = [[], 0];
  }
  if (batch.length > 0) yield shared(batch, ring);
}

/** Replays the cases on all cores, and yields their results in order. Stores nothing. */
export async function* judgeCases(cases: readonly DayCase[], progress: ReportProgress): AsyncGenerator<DayResult> {
  let doneCount = 0;
  for await (const results of crunchAll('judge', batchesOf(cases), sumBy(cases, weightOf) > LARGE_EVENT_COUNT)) {
    const { date } = results[0];
    progress(text(`Evaluating ${date}`, `${date} 평가 중`), (doneCount += results.length) / cases.length);
    yield* results;
  }
}
