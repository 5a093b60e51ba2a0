import { sumBy } from '#core/collections.ts';
import type { DateRange, IsoDate } from '#core/market/dates.ts';
import type { E6 } from '#core/market/decimal.ts';
import type { ProductKind } from '#core/market/kinds.ts';
import type { Desk } from '#core/obligations/desk.ts';
import type { DayResult } from '#core/obligations/judge-day.ts';
import { meanRatios } from '#core/obligations/period.ts';
import type { FillVolume, Trading } from '#core/obligations/replay/fills.ts';
import type { RuleSetId } from '#core/obligations/rule-sets.ts';
import { standingOf, type Standing } from '#core/obligations/standing.ts';
import type { DayStatus, Ratios } from '#core/obligations/verdicts.ts';

/** What the trading score measures a day against. */
export interface MarketDay {
  readonly marketVolume?: number;
  readonly marketValueWon?: number;
  readonly groupMedianValueWon?: number;
  readonly targetVolume?: number;
}

export interface LedgerDay extends Pick<Trading, 'volume' | 'valueWon'> {
  readonly status: DayStatus;
}

/** The sums of one slot's ratios over the days on which it had duty. A slot is a step with its right. */
export interface SlotSums extends Ratios {
  readonly product: string;
  readonly slot: string;
  readonly dayCount: number;
}

export type ProductFill = FillVolume & { readonly product: string };

export type ByProductAndDate<Value> = ReadonlyMap<string, ReadonlyMap<IsoDate, Value>>;

/** The day verdicts, in the few figures that an evaluation needs of them. */
export interface Ledger {
  readonly days: ByProductAndDate<LedgerDay>;
  readonly market: ByProductAndDate<MarketDay>;
  /** A slot may come in several parts. */
  slotSums(range: DateRange): readonly SlotSums[];
  fills(range: DateRange): readonly ProductFill[];
}

/** The part of a ledger that says whether obligations were met. */
export interface StatusLedger {
  readonly days: ByProductAndDate<Pick<LedgerDay, 'status'>>;
}

export function slotSumsOf(days: readonly DayResult[]): SlotSums[] {
  return days.flatMap(({ product, series }) =>
    series
      .filter(({ step }) => step !== 'SECOND')
      .map(({ step, right, ratios }) => ({ product, slot: step + right, dayCount: 1, ...ratios })),
  );
}

/** The mean over one product's slots of each slot's mean over its days. */
export function ratiosOfSlots(sums: readonly SlotSums[]): Ratios | null {
  const slots = [...Map.groupBy(sums, ({ slot }) => slot).values()];
  return meanRatios(
    slots.map((parts) => {
      const mean = (name: keyof Ratios): number =>
        sumBy(parts, (part) => part[name]) / sumBy(parts, ({ dayCount }) => dayCount);
      return { excess: mean('excess'), spread: mean('spread'), quantity: mean('quantity') };
    }),
  );
}

/** A product's course through a period. */
export interface Track {
  readonly product: string;
  readonly kind: ProductKind;
  readonly rules: RuleSetId;
  readonly periodRatePctE6: E6;
  readonly standing: Standing;
  /** The business days under contract so far, and the status of each. */
  readonly dates: readonly IsoDate[];
  readonly statuses: readonly DayStatus[];
  /** The counts at the period's end if every day still open is met. */
  readonly bestEnding: { readonly marketMakingDays: number; readonly metDays: number };
}

/** `undefined` where the contract covers none of `businessDays`. */
export function trackOf(
  desk: Desk,
  ledger: StatusLedger,
  product: string,
  businessDays: readonly IsoDate[],
  asOf: IsoDate,
): Track | undefined {
  const stored = ledger.days.get(product);
  const dates: IsoDate[] = [];
  const statuses: DayStatus[] = [];
  const coming: IsoDate[] = [];
  for (const date of businessDays) {
    const status = stored?.get(date)?.status;
    if (!status && !desk.contract.covers(product, date)) continue;
    (date <= asOf ? dates : coming).push(date);
    if (date <= asOf) statuses.push(status ?? desk.waiverOn(product, date) ?? 'no_data');
  }
  const termsDate = dates.at(-1) ?? coming.at(0);
  const terms = termsDate && desk.contract.termsOn(product, termsDate);
  if (!terms) return undefined;
  const waivers = coming.map((date) => desk.waiverOn(product, date));
  const [openDays, waivedDays] = [undefined, 'waived_met'].map((kind) => waivers.filter((day) => day === kind).length);
  const { kind, rules, periodRatePctE6 } = terms;
  const standing = standingOf(statuses, openDays, periodRatePctE6, waivedDays);
  const bestEnding = {
    marketMakingDays: standing.soFar.marketMakingDays + openDays + waivedDays,
    metDays: standing.soFar.metDays + openDays + waivedDays,
  };
  return { product, kind, rules: rules.id, periodRatePctE6, standing, dates, statuses, bestEnding };
}
