import { TradingCalendar } from '#core/market/calendar.ts';
import { addDays } from '#core/market/dates.ts';
import { simulateDailyMarket } from '#core/simulation/daily-market.ts';
import { storeSimulatedSeries } from '#db/daily-series.ts';
import type { DemoLoader } from '#main/api/data/demo.ts';
import { storeSimulatedKospi200 } from './demo-kospi200.ts';

const HISTORY_DAYS = 4 * 365;

export const loadIndicesDemo: DemoLoader = ({ db }, { to: today }) => {
  const dates = new TradingCalendar().businessDays({ from: addDays(today, -HISTORY_DAYS), to: today });
  const series = simulateDailyMarket({ seed: 7, dates });
  storeSimulatedSeries(db, 'simulated-daily-series', series);
  storeSimulatedKospi200(db, series[0], today);
};
