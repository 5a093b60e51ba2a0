import { cleanCell } from '#core/formats/tables/delimited.ts';
import type { Column } from '#core/formats/tables/table.ts';
import { dayNumberOf } from '#core/market/dates.ts';
import { DAY_US } from '#core/market/time.ts';
import type { EventCollector } from '#core/obligations/events/collector.ts';
import {
  ACCOUNT,
  CANCEL,
  COUNTERPARTIES,
  EVENT_TYPES,
  FILL,
  FLAGS,
  LIQUIDITIES,
  NEW,
  ORDER_ID,
  ORDER_TYPES,
  ORIG_ORDER_ID,
  packFlags,
  PRICE_E6,
  QTY,
  SIDES,
  SOURCE,
} from '#core/obligations/events/events.ts';
import { UNREAD } from './byte-fields.ts';
import type { CellPart, ColumnType, ScannedColumn } from './column-scanner.ts';
import { ORDERS_TABLE } from './columns.ts';
import { parseMomentOrClockUs, parseMomentUs } from './moments.ts';
import { mappedCell, type TableLayout } from './table-layout.ts';

const ANY_MOMENT = '2000-01-01 00:00:00';

function resolveMomentPart(spelling: string, part: CellPart, hasDateColumn: boolean): number {
  if (part === 'zone') {
    // Beside a date column the time may stand alone, and then no zone is allowed: the general reader decides.
    const isZone = !hasDateColumn && /^ ?(Z|[-+]\d\d:?\d\d)$/.test(spelling);
    return isZone ? parseMomentUs(ANY_MOMENT + spelling) - parseMomentUs(ANY_MOMENT) : UNREAD;
  }
  if (!/^[^:]*\d:\d\d$/.test(spelling)) return UNREAD;
  return (hasDateColumn ? parseMomentOrClockUs : parseMomentUs)(`${cleanCell(spelling)}:00`);
}

/** The order columns as the scanner reads them, in the order in which `takePlainRows` expects them. */
export function plainColumns(layout: TableLayout, { rows: { names }, seriesNames }: EventCollector): ScannedColumn[] {
  const { columns } = ORDERS_TABLE;
  const parsed = <Value>(
    { name, type }: Column<Value>,
    read: ColumnType,
    toNumber: (value: NonNullable<Value>) => number,
  ): ScannedColumn => ({
    cell: layout.positions[name],
    type: layout.values?.[name] ? 'WORD' : read,
    resolve: (spelling) => {
      const cell = mappedCell(layout, name, cleanCell(spelling));
      return cell === '' ? NaN : toNumber(type.parse(cell));
    },
  });
  const coded = <Word>(column: Column<Word>, words: readonly (Word | undefined)[]): ScannedColumn =>
    parsed(column, 'WORD', (word) => words.indexOf(word));
  const orderId = (name: string): ScannedColumn => ({
    cell: layout.positions[name],
    type: 'ORDER_ID',
    resolve: (stem) => (/^[!-~]*$/.test(stem) && !/\.0+$|E\+0*$/i.test(stem) ? names.indexOf(stem) : UNREAD),
  });
  const hasDateColumn = layout.positions.date !== undefined;
  return [
    {
      cell: layout.positions.time,
      type: 'MOMENT',
      resolve: (spelling, part) => resolveMomentPart(spelling, part, hasDateColumn),
    },
    parsed(columns.date, 'WORD', (date) => dayNumberOf(date) * DAY_US),
    parsed(columns.series, 'WORD', (series) => seriesNames.indexOf(series)),
    coded(columns.event, EVENT_TYPES),
    coded(columns.side, SIDES),
    coded(columns.orderType, ORDER_TYPES),
    coded(columns.liquidity, LIQUIDITIES),
    coded(columns.counterparty, COUNTERPARTIES),
    parsed(columns.account, 'WORD', (account) => names.indexOf(account)),
    orderId('order_id'),
    orderId('orig_order_id'),
    parsed(columns.priceE6, 'DECIMAL_E6', Number),
    parsed(columns.qty, 'DIGITS', Number),
    parsed(columns.fillPriceE6, 'DECIMAL_E6', Number),
    parsed(columns.fillQty, 'DIGITS', Number),
  ];
}

/**
 * The hot path: adds scanned rows from index `first` on to the collector, up to one that is not plainly complete,
 * which is left to the general reader. Gives that row's index. Row 0 stands on `firstLine`.
 */
export function takePlainRows(
  scanned: { rows: Float64Array; rowNumbers: number },
  first: number,
  count: number,
  firstLine: number,
  collector: EventCollector,
): number {
  const { rows, rowNumbers } = scanned;
  for (let index = first; index < count; index++) {
    const at = index * rowNumbers;
    const time = rows[at + 1];
    const date = rows[at + 2];
    const series = rows[at + 3];
    const event = rows[at + 4];
    const side = rows[at + 5];
    const orderType = rows[at + 6];
    const liquidity = rows[at + 7];
    const counterparty = rows[at + 8];
    const account = rows[at + 9];
    const orderId = rows[at + 10];
    const origOrderId = rows[at + 11];
    const priceE6 = event === FILL && !Number.isNaN(rows[at + 14]) ? rows[at + 14] : rows[at + 12];
    const qty = event === FILL && !Number.isNaN(rows[at + 15]) ? rows[at + 15] : rows[at + 13];
    const momentUs = time < DAY_US ? time + date : time;
    // An empty cell fails every comparison, and an unread one is below zero.
    if (!(momentUs >= 0 && series >= 0 && event >= 0)) return index;
    if (date === UNREAD || side < 0 || orderType < 0 || liquidity < 0 || counterparty < 0) return index;
    if (account < 0 || orderId < 0 || origOrderId < 0 || priceE6 === UNREAD || qty <= 0) return index;
    if (Number.isNaN(orderId) && (event !== CANCEL || Number.isNaN(origOrderId))) return index;
    if (event === NEW ? Number.isNaN(side + account + priceE6 + qty) : event === FILL && Number.isNaN(qty))
      return index;

    const offset = collector.open(momentUs, series | 0);
    const { fields } = collector.rows;
    fields[offset + FLAGS] = packFlags(event | 0, side | 0, orderType | 0, liquidity | 0, counterparty | 0);
    fields[offset + ACCOUNT] = account;
    fields[offset + ORDER_ID] = orderId;
    fields[offset + ORIG_ORDER_ID] = origOrderId;
    fields[offset + PRICE_E6] = priceE6;
    fields[offset + QTY] = qty;
    fields[offset + SOURCE] = firstLine + index;
  }
  return count;
}
