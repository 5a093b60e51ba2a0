import { z } from 'zod';
import { distinct } from '#core/collections.ts';
import { seriesNameOf } from '#core/formats/daily/known-series.ts';
import { addDays } from '#core/market/dates.ts';
import { koreaTimeOf } from '#core/market/time.ts';
import { BASKETS_TABLE } from '#core/variance/studies/basket.ts';
import { impliedSeriesOf } from '#core/variance/studies/series.ts';
import { listChains, readChain, type StoredChain } from '#db/chains.ts';
import { listSeries } from '#db/daily-series.ts';
import { readRows } from '#db/records.ts';
import { calendarOf } from '#main/api/indices/reading.ts';
import { defineRequest } from '#main/api/request.ts';
import { chosenChain } from './markets.ts';

/** A new trade is offered the first listed expiry at least this far away. */
const USUAL_DAYS = 60;

function withSeries(chain: StoredChain): StoredChain & { series: string } {
  return { ...chain, series: seriesNameOf(chain.underlying) };
}

/** What the screen's pickers offer. */
export const listChoices = defineRequest({
  lane: 'query',
  input: z.object({ chainId: z.int().optional() }),
  run: ({ chainId }, context) => {
    const { db } = context;
    const calendar = calendarOf(context);
    const chains = listChains(db);
    const chain = chosenChain(chains, chainId);
    const asOf = chain?.date ?? calendar.businessDayOnOrBefore(koreaTimeOf(Date.now()).date);
    const quotes = chain ? readChain(db, chain.id).quotes : [];
    const expiries = distinct(quotes.flatMap(({ expiry }) => (expiry > asOf ? expiry : []))).sort();
    const wanted = addDays(asOf, USUAL_DAYS);
    const series = listSeries(db).map(({ name }) => name);
    const names = new Set(series);
    return {
      asOf,
      chains: chains.map(withSeries),
      chain: chain ? withSeries(chain) : null,
      expiries,
      usualExpiry:
        expiries.find((expiry) => expiry >= wanted) ??
        expiries.at(-1) ??
        calendar.monthlyExpiry(addDays(wanted, 30).slice(0, 7)),
      series: series.filter((name) => !/_(IV(_\d+M)?|CDS|DIVIDEND)$/.test(name)),
      withImplied: series.filter((name) => names.has(impliedSeriesOf(name))),
      baskets: distinct(readRows(db, BASKETS_TABLE).map(({ index }) => index)),
    };
  },
});
