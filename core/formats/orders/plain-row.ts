import type { CellType } from '#core/formats/tables/cell-types.ts';
import { cleanCell } from '#core/formats/tables/delimited.ts';
import { parseDate } from '#core/formats/tables/moments.ts';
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
import { ByteLookup, OrderIdReader, readDecimalE6, readDigits, UNREAD } from './byte-fields.ts';
import { MAX_LOG_COLUMNS } from './cell-splitter.ts';
import { ORDERS_TABLE } from './columns.ts';
import { MomentReader, parseMomentOrClockUs, parseMomentUs } from './moment-reader.ts';
import { mappedCell, type TableLayout } from './table-layout.ts';

const { columns } = ORDERS_TABLE;

/** One column of words, each of which stands for a number. */
class WordColumn {
  readonly #at: number;
  readonly #lookup: ByteLookup;
  readonly #ifEmpty: number;

  constructor(
    bytes: Uint8Array,
    layout: TableLayout,
    name: string,
    ifEmpty: number,
    resolve: (word: string) => number,
  ) {
    this.#at = boundsIndexOf(layout, name);
    this.#ifEmpty = ifEmpty;
    this.#lookup = new ByteLookup(bytes, (cell) => {
      const word = mappedCell(layout, name, cleanCell(cell));
      if (word.includes('"')) return UNREAD;
      return word === '' ? ifEmpty : resolve(word);
    });
  }

  read(bounds: Int32Array): number {
    const start = bounds[this.#at];
    const end = bounds[this.#at + 1];
    return start === end ? this.#ifEmpty : this.#lookup.get(start, end);
  }
}

/** A column that the log lacks points at the pair of bounds that is always empty. */
function boundsIndexOf(layout: TableLayout, name: string): number {
  return 2 * (layout.positions[name] ?? MAX_LOG_COLUMNS);
}

/** The hot path: reads a row that is spelled plainly and is complete, and leaves any other to the general reader. */
export class PlainRowReader {
  readonly #bytes: Uint8Array;
  readonly #collector: EventCollector;
  readonly #moments: MomentReader;
  readonly #ids: OrderIdReader;
  readonly #words: Record<
    'date' | 'account' | 'series' | 'event' | 'side' | 'orderType' | 'liquidity' | 'counterparty',
    WordColumn
  >;
  readonly #at: Record<'time' | 'orderId' | 'origOrderId' | 'price' | 'qty', number>;

  constructor(bytes: Uint8Array, layout: TableLayout, collector: EventCollector) {
    this.#bytes = bytes;
    this.#collector = collector;
    this.#moments = new MomentReader(bytes, layout.positions.date === undefined ? parseMomentUs : parseMomentOrClockUs);
    this.#ids = new OrderIdReader(bytes, collector.rows.names);
    const words = (name: string, ifEmpty: number, resolve: (word: string) => number): WordColumn =>
      new WordColumn(bytes, layout, name, ifEmpty, resolve);
    const codes = <Word>(
      column: { name: string; type: CellType<Word> },
      list: readonly (Word | undefined)[],
    ): WordColumn =>
      words(column.name, list[0] === undefined ? 0 : UNREAD, (word) => list.indexOf(column.type.parse(word)));
    this.#words = {
      date: words('date', UNREAD, (word) => dayNumberOf(parseDate(word)) * DAY_US),
      account: words('account', NaN, (word) => collector.rows.names.indexOf(word)),
      series: words('series', UNREAD, (word) => collector.seriesNames.indexOf(word)),
      event: codes(columns.event, EVENT_TYPES),
      side: codes(columns.side, SIDES),
      orderType: codes(columns.orderType, ORDER_TYPES),
      liquidity: codes(columns.liquidity, LIQUIDITIES),
      counterparty: codes(columns.counterparty, COUNTERPARTIES),
    };
    const at = (name: string): number => boundsIndexOf(layout, name);
    this.#at = {
      time: at('time'),
      orderId: at('order_id'),
      origOrderId: at('orig_order_id'),
      price: at('price'),
      qty: at('qty'),
    };
  }

  /** Whether the row was taken. May throw a refusal, which the general reader will repeat with its column. */
  read(bounds: Int32Array, line: number): boolean {
    const bytes = this.#bytes;
    const words = this.#words;
    const { time, orderId: id, origOrderId: orig, price, qty: size } = this.#at;
    let momentUs = this.#moments.read(bounds[time], bounds[time + 1]);
    if (momentUs < DAY_US) momentUs += words.date.read(bounds);
    const series = words.series.read(bounds);
    const event = words.event.read(bounds);
    const side = words.side.read(bounds);
    const orderType = words.orderType.read(bounds);
    const liquidity = words.liquidity.read(bounds);
    const counterparty = words.counterparty.read(bounds);
    if (momentUs + series + event + side + orderType + liquidity + counterparty === UNREAD) return false;

    const account = words.account.read(bounds);
    const orderId = bounds[id] === bounds[id + 1] ? NaN : this.#ids.read(bounds[id], bounds[id + 1]);
    const origOrderId = bounds[orig] === bounds[orig + 1] ? NaN : this.#ids.read(bounds[orig], bounds[orig + 1]);
    const priceE6 = bounds[price] === bounds[price + 1] ? NaN : readDecimalE6(bytes, bounds[price], bounds[price + 1]);
    const qty = bounds[size] === bounds[size + 1] ? NaN : readDigits(bytes, bounds[size], bounds[size + 1]);
    if (account < 0 || orderId < 0 || origOrderId < 0 || priceE6 < 0 || qty <= 0) return false;
    if (Number.isNaN(orderId) && (event !== CANCEL || Number.isNaN(origOrderId))) return false;
    if (event === NEW ? side === 0 || Number.isNaN(account + priceE6 + qty) : event === FILL && Number.isNaN(qty))
      return false;

    const offset = this.#collector.open(momentUs, series);
    const { fields } = this.#collector.rows;
    fields[offset + FLAGS] = packFlags(event, side, orderType, liquidity, counterparty);
    fields[offset + ACCOUNT] = account;
    fields[offset + ORDER_ID] = orderId;
    fields[offset + ORIG_ORDER_ID] = origOrderId;
    fields[offset + PRICE_E6] = priceE6;
    fields[offset + QTY] = qty;
    fields[offset + SOURCE] = line;
    return true;
  }
}
