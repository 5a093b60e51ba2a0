import { csvOf } from './csv.ts';
import { workspace } from './workspace.ts';

export const FUTURES_TERMS = {
  product: 'P',
  kind: 'stock_future',
  accounts: 'MM',
  from: '2026-01-09',
  to: '2027-01-14',
  step: 'FRONT',
  min_qty: 10,
  spread_pct: 0.5,
  spread_floor_ticks: 2,
  spread_cap_ticks: 6,
};

export const ORDER_HEADER = 'time,account,series,event,order_id,orig_order_id,side,price,qty,order_type,liquidity\n';

/** A log from lines such as `09:05:00,NEW,1,,B,49900,10`, on series F of account MM. */
export function orderLog(lines: readonly string[], date = '2026-11-05'): string {
  return (
    ORDER_HEADER +
    lines.map((line) => `${date} ${line.replace(',', ',MM,F,')}${','.repeat(9 - line.split(',').length)}\n`).join('')
  );
}

export const GOOD_QUOTE = ['09:05:00,NEW,1,,B,49900,10', '09:05:00,NEW,2,,S,50100,10'];

/** A workspace with one stock future, P, whose front month is F. */
export async function futuresDesk(terms = {}) {
  const desk = workspace();
  await desk.import([
    desk.file('contract.csv', csvOf([{ ...FUTURES_TERMS, ...terms }])),
    desk.file('series.csv', 'series,product,right,expiry\nF,P,F,2026-12-10\n'),
  ]);
  return desk;
}

export async function firstDay(desk) {
  return (await desk.request('desk.evaluate')).products[0].days[0];
}
