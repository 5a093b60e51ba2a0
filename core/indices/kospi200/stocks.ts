import { compareText } from '#core/collections.ts';
import type { IsoDate } from '#core/market/dates.ts';
import type { StockProfile } from './tables.ts';

/** A stock at one day's close, in won. */
export interface StockClose {
  readonly code: string;
  readonly name: string;
  readonly close: number;
  /** Listed shares. */
  readonly shares: number;
  /** KRX's base price (기준가), which already allows for splits and issues. */
  readonly basePrice?: number;
  readonly tradedValue?: number;
}

export interface StockDay {
  readonly date: IsoDate;
  readonly stocks: ReadonlyMap<string, StockClose>;
}

export type ProfileLookup = (code: string, date: IsoDate) => StockProfile | undefined;

/** Finds the profile in force on a date. */
export function profileLookup(profiles: readonly StockProfile[]): ProfileLookup {
  const latestFirst = profiles.toSorted((a, b) => compareText(b.from ?? '', a.from ?? ''));
  const byCode = Map.groupBy(latestFirst, ({ code }) => code);
  return (code, date) => byCode.get(code)?.find(({ from = '' }) => from <= date);
}
