import type { IsoDate } from '#core/market/dates.ts';
import type { MarketState } from '#core/obligations/replay/market.ts';
import type { Db } from '#db/database.ts';

/** The market's book on one day. */
export interface DayMarket {
  /** The imports that it comes from. */
  readonly importIds: readonly number[];
  statesOf(series: string): readonly MarketState[] | undefined;
}

export const readDayMarket: (db: Db, date: IsoDate) => DayMarket = () => ({ importIds: [], statesOf: () => undefined });
