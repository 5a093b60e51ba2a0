import { marketStatesOf } from '#core/formats/market/updates.ts';
import type { IsoDate } from '#core/market/dates.ts';
import type { MarketState } from '#core/obligations/replay/market.ts';
import type { Db } from '#db/database.ts';
import { marketImportsOn, readMarketUpdates } from '#db/market.ts';

/** The market's book on one day. */
export interface DayMarket {
  /** The imports that it comes from. */
  readonly importIds: readonly number[];
  statesOf(series: string): readonly MarketState[] | undefined;
}

export function readDayMarket(db: Db, date: IsoDate): DayMarket {
  const importIds = marketImportsOn(db, date);
  return {
    importIds,
    statesOf: (series) => {
      const states = importIds.length === 0 ? [] : marketStatesOf(readMarketUpdates(db, date, series));
      return states.length > 0 ? states : undefined;
    },
  };
}
