import type { IsoDate } from '#core/market/dates.ts';
import { EventCollector } from '#core/obligations/events/collector.ts';
import { CONTRACT_TABLE } from '#core/obligations/tables/contract.ts';
import { DAILY_TABLE } from '#core/obligations/tables/daily.ts';
import { EXCLUSIONS_TABLE } from '#core/obligations/tables/exclusions.ts';
import { SERIES_TABLE } from '#core/obligations/tables/series.ts';
import type { ReportProgress } from '#core/progress.ts';
import { SimulatedDesk } from '#core/simulation/demo-desk.ts';
import { DEMO_PRODUCTS } from '#core/simulation/desk-products.ts';
import { text } from '#core/text.ts';
import type { Db } from '#db/database.ts';
import { EventWriter } from '#db/events.ts';
import { beginImport, finishImport } from '#db/imports.ts';
import { storeSimulatedRows } from '#db/records.ts';
import type { DemoLoader } from '#main/api/data/demo.ts';

/** Stores a simulated desk's tables, and its orders as one log a month. */
export function storeSimulatedDesk(
  db: Db,
  desk: SimulatedDesk,
  requotesOn: (date: IsoDate) => number,
  progress: ReportProgress,
): void {
  storeSimulatedRows(db, CONTRACT_TABLE, desk.inputs.contract);
  storeSimulatedRows(db, SERIES_TABLE, desk.inputs.series);
  storeSimulatedRows(db, DAILY_TABLE, desk.inputs.daily);
  storeSimulatedRows(db, EXCLUSIONS_TABLE, desk.inputs.exclusions);
  const collector = new EventCollector();
  for (const [month, dates] of Map.groupBy(desk.dates, (date) => date.slice(0, 7))) {
    const importId = beginImport(db, { kind: 'orders', origin: 'simulated', name: `simulated-orders-${month}` });
    const writer = new EventWriter(db, importId);
    let line = 1;
    for (const date of dates) {
      progress(text(`Simulating ${month}`, `${month} 모의 생성 중`), desk.dates.indexOf(date) / desk.dates.length);
      for (const event of desk.ordersOn(date, requotesOn(date))) collector.add(date, event.series, event, ++line);
      writer.add(collector.pack(), 0);
    }
    finishImport(db, importId, writer.finish());
  }
}

/** The last days, which are the ones played back, are quoted as busily as a quiet real desk. */
const BUSY_DAY_COUNT = 3;

export const loadDeskDemo: DemoLoader = ({ db, progress }, yearToDate) => {
  const desk = new SimulatedDesk(DEMO_PRODUCTS, yearToDate);
  const busyDates = desk.dates.slice(-BUSY_DAY_COUNT);
  storeSimulatedDesk(db, desk, (date) => (busyDates.includes(date) ? 150 : 8), progress);
};
