import { getOrCreate, sumBy } from '#core/collections.ts';
import { covers, overlapOf, spanOf, type DateRange, type IsoDate } from '#core/market/dates.ts';
import { ONE_E6 } from '#core/market/decimal.ts';
import type { ProductKind } from '#core/market/kinds.ts';
import { Desk } from '#core/obligations/desk.ts';
import { describeNote, mergeNotes, type Note } from '#core/obligations/notes.ts';
import { countDays, periodVerdict, type PeriodVerdict } from '#core/obligations/period.ts';
import { RISKS, sanctionLines, standingOf, type Standing } from '#core/obligations/standing.ts';
import type { DayStatus } from '#core/obligations/verdicts.ts';
import type { Problem } from '#core/refusal.ts';
import type { Db } from '#db/database.ts';
import { readDeskTerms } from '#db/desk.ts';
import { orderDates } from '#db/events.ts';
import { readStatuses, unknownSeriesNotes, type StoredStatus } from '#db/results.ts';
import { defineRequest } from '#main/api/request.ts';
import { resolveRange } from './days.ts';
import { rangeInput } from './evaluate.ts';

export interface ProductOverview {
  readonly product: string;
  readonly kind: ProductKind;
  readonly periodRatePct: number;
  readonly contractPeriod: DateRange;
  /** Over the contract period up to `asOf`, whatever range is shown. */
  readonly standing: Standing;
  readonly inRange: PeriodVerdict;
  /** One for each of the overview's dates; `null` outside the contract and after `asOf`. */
  readonly statuses: readonly (DayStatus | null)[];
  /** Days whose verdict rests on counting orders from before the window. */
  readonly earlyOrderDates: readonly IsoDate[];
}

export interface Overview extends DateRange {
  /** The range's end, or the last day with data if that is earlier. Later days are still to come. */
  readonly asOf: IsoDate;
  readonly dates: readonly IsoDate[];
  /** Worst first. */
  readonly products: readonly ProductOverview[];
  /** For missed obligations only; the Evaluation screen adds those for short sales. */
  readonly penalty: ReturnType<typeof sanctionLines> & {
    readonly pointsSoFar: number;
    readonly projectedPoints: number;
  };
  /** In the range, up to `asOf`. */
  readonly noData: readonly { readonly date: IsoDate; readonly productCount: number }[];
  readonly warnings: readonly Problem[];
}

interface Frame {
  readonly desk: Desk;
  readonly asOf: IsoDate;
  readonly dates: readonly IsoDate[];
  readonly businessDays: readonly IsoDate[];
}

function productOverview(
  frame: Frame,
  product: string,
  contractPeriod: DateRange,
  stored: readonly StoredStatus[],
): ProductOverview | [] {
  const { desk, asOf, dates } = frame;
  const storedByDate = new Map(stored.map(([date, , status]) => [date, status]));
  const statusOn = (date: IsoDate): DayStatus | null =>
    storedByDate.get(date) ??
    (desk.contract.covers(product, date) ? (desk.waiverOn(product, date) ?? 'no_data') : null);
  const periodDates = frame.businessDays.filter((date) => covers(contractPeriod, date));
  const past = periodDates.filter((date) => date <= asOf).flatMap((date) => statusOn(date) ?? []);
  const coming = periodDates
    .filter((date) => date > asOf && desk.contract.covers(product, date))
    .map((date) => desk.waiverOn(product, date));
  const statuses = dates.map((date) => (date <= asOf ? statusOn(date) : null));
  const lastCovered = periodDates.findLast((date) => date <= asOf && desk.contract.covers(product, date));
  const terms = desk.contract.termsOn(product, lastCovered ?? contractPeriod.from);
  if (!terms) return [];
  const countOf = (waiver?: string): number => coming.filter((entry) => entry === waiver).length;
  return {
    product,
    kind: terms.kind,
    periodRatePct: terms.periodRatePctE6 / ONE_E6,
    contractPeriod,
    standing: standingOf(past, countOf(undefined), terms.periodRatePctE6, countOf('waived_met')),
    inRange: periodVerdict(countDays(statuses.filter((status) => status !== null)), terms.periodRatePctE6),
    statuses,
    earlyOrderDates: stored.filter(([date, , , depends]) => depends && dates.includes(date)).map(([date]) => date),
  };
}

function byRisk({ standing: a }: ProductOverview, { standing: b }: ProductOverview): number {
  return RISKS.indexOf(a.risk) - RISKS.indexOf(b.risk) || a.missableDays - b.missableDays;
}

export function overviewOf(db: Db, range: DateRange): Overview {
  const inputs = readDeskTerms(db);
  const desk = new Desk(inputs);
  const silentDays = inputs.exclusions
    .filter(({ reason }) => reason === 'silent')
    .map(({ date }) => ({ from: date, to: date }));
  const lastDataDate = spanOf([orderDates(db) ?? [], silentDays].flat())?.to ?? range.to;
  const asOf = lastDataDate < range.to ? lastDataDate : range.to;
  const periods = desk.contract.products.flatMap((product) => {
    const period = desk.contract.periodAt(product, asOf < range.from ? range.from : asOf, desk.calendar);
    return period && period.to >= range.from ? { product, period } : [];
  });
  const shown = overlapOf(range, spanOf(inputs.contract) ?? { from: asOf, to: asOf });
  const dates = shown ? desk.calendar.businessDays(shown) : [];
  const span = spanOf([periods.map(({ period }) => period), shown ?? []].flat());
  const stored = new Map<string, StoredStatus[]>();
  for (const row of span ? readStatuses(db, { from: span.from, to: asOf }) : [])
    getOrCreate(stored, row[1], () => []).push(row);
  const frame = { desk, asOf, dates, businessDays: span ? desk.calendar.businessDays(span) : [] };
  const products = periods
    .flatMap(({ product, period }) => productOverview(frame, product, period, stored.get(product) ?? []))
    .sort(byRisk);
  const uncharted = dates.filter((date) => date <= asOf).find((date) => !desk.calendar.knowsYearOf(date));
  const calendarNotes: Note[] = uncharted ? [{ code: 'outside-calendar', subject: uncharted.slice(0, 4) }] : [];
  return {
    ...range,
    asOf,
    dates,
    products,
    penalty: {
      pointsSoFar: sumBy(products, ({ standing }) => standing.soFar.penaltyPoints),
      projectedPoints: sumBy(products, ({ standing }) => standing.projected.penaltyPoints),
      ...sanctionLines(products.length),
    },
    noData: dates
      .map((date, index) => ({
        date,
        productCount: products.filter(({ statuses }) => statuses[index] === 'no_data').length,
      }))
      .filter(({ productCount }) => productCount > 0),
    warnings: mergeNotes([...unknownSeriesNotes(db, range), ...desk.strayExclusions(range), ...calendarNotes]).map(
      describeNote,
    ),
  };
}

export const overview = defineRequest({
  lane: 'query',
  input: rangeInput,
  run: (ends, { db }): Overview => overviewOf(db, resolveRange(db, ends)),
});
