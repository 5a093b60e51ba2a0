import {
  NO_FAULT,
  NO_ORDER,
  REDUCED_BY_AMEND_OR_CANCEL,
  REDUCED_BY_FILLS,
  TOO_SMALL,
  TOOK_LIQUIDITY,
  WRONG_ACCOUNT_OR_TYPE,
} from '#core/obligations/causes.ts';
import {
  ACCOUNT,
  AMEND,
  BUY,
  CANCEL,
  CONDITIONAL,
  counterpartyOf,
  eventOf,
  FIELD_COUNT,
  FILL,
  FLAGS,
  LIMIT,
  liquidityOf,
  NEW,
  ORDER_ID,
  orderTypeOf,
  ORIG_ORDER_ID,
  PRICE_E6,
  QTY,
  REPLACE,
  sideOf,
  TAKER,
  type EventRows,
} from '#core/obligations/events/events.ts';
import type { FillTotals } from './fills.ts';
import { Order, OrderTable, RankedOrders } from './order.ts';

/** What makes an order count. */
export interface CountingTerms {
  readonly accounts: readonly string[];
  readonly minQty: number;
  /** An order entered before this is as good as absent. */
  readonly earliestEntryUs: number;
  readonly takerRemainderCounts: boolean;
}

export class BookSide {
  readonly counting: RankedOrders;
  readonly faulty: RankedOrders;
  latestImmediate: Order | undefined = undefined;

  constructor(direction: 1 | -1) {
    this.counting = new RankedOrders(direction);
    this.faulty = new RankedOrders(direction);
  }
}

const orElse = (value: number, fallback: number): number => (Number.isNaN(value) ? fallback : value);

/** The desk's own resting orders in one series, kept up event by event. */
export class OwnBook {
  readonly bids = new BookSide(1);
  readonly asks = new BookSide(-1);
  /** Events on an order that was never entered. */
  unknownCount = 0;
  firstUnknownIndex = -1;
  readonly #events: EventRows;
  readonly #terms: CountingTerms;
  readonly #fills: FillTotals;
  readonly #orders: OrderTable;
  /** By an account's index among the names: whether it is one of the contract's. */
  readonly #isOwnAccount: Uint8Array;

  constructor(events: EventRows, terms: CountingTerms, fills: FillTotals) {
    this.#events = events;
    this.#terms = terms;
    this.#fills = fills;
    this.#orders = new OrderTable(events);
    const accounts = terms.accounts.map((account) => events.names.indexOf(account));
    this.#isOwnAccount = new Uint8Array(events.names.list.length);
    for (const account of accounts) this.#isOwnAccount[account] = 1;
  }

  apply(index: number): void {
    const { fields } = this.#events;
    const at = index * FIELD_COUNT;
    const event = eventOf(fields[at + FLAGS]);
    if (event === NEW) this.#enter(index, undefined, fields[at + QTY] | 0);
    else if (event === FILL) this.#fill(index);
    else if (event === AMEND || event === REPLACE || event === CANCEL) this.#change(index, event);
  }

  #change(index: number, event: number): void {
    const { fields } = this.#events;
    const at = index * FIELD_COUNT;
    const qty = fields[at + QTY];
    let targetAt = at + ORIG_ORDER_ID;
    let target = Number.isNaN(fields[targetAt]) ? undefined : this.#orders.find(targetAt);
    if (!target && this.#namesNoOriginal(index)) target = this.#orders.find((targetAt = at + ORDER_ID));
    if (!target) {
      this.#noteUnknown(index);
      const isWhole =
        sideOf(fields[at + FLAGS]) !== 0 && !Number.isNaN(fields[at + ACCOUNT] + fields[at + PRICE_E6] + qty);
      if (event !== CANCEL && isWhole) this.#enter(index, undefined, qty | 0);
      return;
    }
    const { openQty } = target;
    const isReplacement = event === REPLACE || (event === AMEND && fields[targetAt] === fields[at + ORDER_ID]);
    const askedQty = orElse(qty, openQty) | 0;
    const takenQty = isReplacement ? openQty : Math.min(askedQty, openQty);
    this.#unlist(target);
    target.standingQty = target.openQty = openQty - takenQty;
    this.#list(target, index);
    if (event !== CANCEL) this.#enter(index, target, isReplacement ? askedQty : takenQty);
  }

  /** Fixed-width systems write zeros for an empty original id. */
  #namesNoOriginal(index: number): boolean {
    const id = this.#events.fields[index * FIELD_COUNT + ORIG_ORDER_ID];
    return Number.isNaN(id) || /^0+$/.test(this.#events.names.unpackOrderId(id));
  }

  #enter(index: number, parent: Order | undefined, qty: number): void {
    const { fields } = this.#events;
    const at = index * FIELD_COUNT;
    const flags = fields[at + FLAGS];
    const order = new Order(
      sideOf(flags) || (parent?.side ?? BUY),
      orElse(fields[at + ACCOUNT], parent?.account ?? -1) | 0,
      orderTypeOf(flags) || (parent?.orderType ?? LIMIT),
      orElse(fields[at + PRICE_E6], parent?.priceE6 ?? 0),
      qty,
      index,
    );
    order.wasEnteredSmall = qty < this.#terms.minQty && (parent?.wasEnteredSmall ?? true);
    // An id used again names the new order from here on, so nothing could ever end the old one.
    const namesake = this.#orders.put(order);
    if (namesake) this.#retire(namesake);
    this.#list(order, index);
  }

  #fill(index: number): void {
    const { fields } = this.#events;
    const at = index * FIELD_COUNT;
    const flags = fields[at + FLAGS];
    const qty = fields[at + QTY] | 0;
    const order = this.#orders.find(at + ORDER_ID);
    this.#fills.add(orElse(fields[at + PRICE_E6], order?.priceE6 ?? 0), qty, liquidityOf(flags), counterpartyOf(flags));
    if (!order) return this.#noteUnknown(index);
    this.#unlist(order);
    order.openQty = Math.max(0, order.openQty - qty);
    order.tookLiquidity ||= liquidityOf(flags) === TAKER;
    this.#list(order, index);
  }

  /** 별표 4 1.다.3)다) and 라), in the order in which faults are named. */
  #faultOf(order: Order): number {
    const terms = this.#terms;
    if (this.#events.timeUs(order.enteredBy) < terms.earliestEntryUs) return NO_ORDER;
    if (order.orderType !== LIMIT || this.#isOwnAccount[order.account] !== 1) return WRONG_ACCOUNT_OR_TYPE;
    if (order.tookLiquidity && !terms.takerRemainderCounts) return TOOK_LIQUIDITY;
    if (order.standingQty < terms.minQty) return order.wasEnteredSmall ? TOO_SMALL : REDUCED_BY_AMEND_OR_CANCEL;
    return 2 * order.openQty < terms.minQty ? REDUCED_BY_FILLS : NO_FAULT;
  }

  #listOf(order: Order): RankedOrders {
    const side = order.side === BUY ? this.bids : this.asks;
    return order.fault === NO_FAULT ? side.counting : side.faulty;
  }

  #list(order: Order, index: number): void {
    if (order.openQty === 0) return;
    order.changedBy = index;
    order.fault = this.#faultOf(order);
    if (order.fault === NO_ORDER) return;
    this.#listOf(order).add(order);
    if (order.orderType !== LIMIT && order.orderType !== CONDITIONAL) this.#retireEarlierImmediate(order);
  }

  /** Market, IOC and FOK orders never rest, yet many logs do not end them. The latest is kept, to name the cause. */
  #retireEarlierImmediate(order: Order): void {
    const side = order.side === BUY ? this.bids : this.asks;
    const earlier = side.latestImmediate;
    side.latestImmediate = order;
    if (earlier && earlier !== order) this.#retire(earlier);
  }

  #retire(order: Order): void {
    this.#unlist(order);
    order.fault = NO_ORDER;
  }

  #unlist(order: Order): void {
    if (order.openQty > 0 && order.fault !== NO_ORDER) this.#listOf(order).remove(order);
  }

  #noteUnknown(index: number): void {
    if (this.unknownCount++ === 0) this.firstUnknownIndex = index;
  }
}
