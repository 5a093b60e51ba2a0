// Revalues a stored book of 1,000 trades of every type, with Greeks, through the real request and database.
import { addDays } from '#core/market/dates.ts';
import { Random } from '#core/simulation/random.ts';
import { simulateTrades } from '#core/simulation/variance-desk.ts';
import { TRADES_TABLE } from '#core/variance/trades/table.ts';
import { readSeries } from '#db/daily-series.ts';
import { storeRecords } from '#db/records.ts';
import { loadIndicesDemo } from '#main/api/indices/demo.ts';
import { loadSurfaceDemo } from '#main/api/surface/demo.ts';
import { Workspace } from '#test/support/workspace.ts';
import { medianMs, report, timeMs } from './measure.ts';

const YEAR_TO_DATE = { from: '2026-01-01', to: '2026-12-18' };
const work = new Workspace();
const context = { db: work.db, progress: () => {} };
await loadSurfaceDemo(context, YEAR_TO_DATE);
await loadIndicesDemo(context, YEAR_TO_DATE);
const listed = simulateTrades(1, 1000, readSeries(work.db, 'KOSPI200'), readSeries(work.db, 'VKOSPI'));
const random = new Random(2);
const bespoke = listed.map((terms) =>
  terms.expiry > YEAR_TO_DATE.to ? { ...terms, expiry: addDays(terms.expiry, random.integer(0, 270)) } : terms,
);

async function revalue() {
  const { rows, unvaluedCount } = await work.request('variance.book', { extrapolate: true });
  if (rows.length !== 1000 || unvaluedCount > 0) throw new Error(`${unvaluedCount} trades were not valued.`);
}

storeRecords(work.db, TRADES_TABLE, 'simulated', listed.map((row) => ({ row })));
report('1,000 trades, first run with the surface fit', await timeMs(revalue), 'ms');
report('1,000 trades on listed expiries', await medianMs(revalue), 'ms', { atMost: 1000 });
storeRecords(work.db, TRADES_TABLE, 'simulated', bespoke.map((row) => ({ row })));
const expiryCount = new Set(bespoke.map(({ expiry }) => expiry)).size;
report(`1,000 trades on ${expiryCount} different expiries`, await medianMs(revalue), 'ms', { atMost: 1000 });
work.close();
