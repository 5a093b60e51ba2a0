import {
  AMEND,
  BUY,
  CANCEL,
  CONDITIONAL,
  FILL,
  LIMIT,
  NEW,
  NO_FAULT,
  NO_ORDER,
  REDUCED_BY_AMEND_OR_CANCEL,
  REDUCED_BY_FILLS,
  REJECT,
  REPLACE,
  TAKER,
  TOO_SMALL,
  TOOK_LIQUIDITY,
  WRONG_ACCOUNT_OR_TYPE,
} from '../codes';
import { BookSide } from './book-side';
import { Event } from './event';
import { Order, OrderTable } from './order';
import { Rules } from './rules';

declare function takeFill(priceE6: f64, qty: f64, liquidity: i32, counterparty: i32): void;

/** An event on an order that was never entered. */
declare function takeUnknown(index: i32): void;

function orElse(value: f64, fallback: f64): f64 {
  return isNaN(value) ? fallback : value;
}

/** The desk's own resting orders in one series, kept up event by event. */
@unmanaged
export class OwnBook {
  bids: BookSide = new BookSide(1);
  asks: BookSide = new BookSide(-1);
  /** The events applied so far, and so the index of the one being applied. */
  eventCount: i32 = 0;

  constructor(
    private rules: Rules,
    private orders: OrderTable,
  ) {}

  @inline
  apply(event: Event): void {
    const type = event.type;
    if (type === NEW) this.enter(event, null, orElse(event.qty, 0));
    else if (type === FILL) this.fill(event);
    else if (type !== REJECT) this.change(event, type);
    this.eventCount++;
  }

  free(): void {
    this.bids.free();
    this.asks.free();
    this.orders.free();
    heap.free(changetype<usize>(this));
  }

  @inline
  private find(id: f64): Order | null {
    return isNaN(id) ? null : this.orders.find(reinterpret<u64>(id));
  }

  @inline
  private change(event: Event, type: i32): void {
    let target = this.find(event.origOrderId);
    if (!target && this.rules.isBlankId(event.origOrderId)) target = this.find(event.orderId);
    if (!target) {
      takeUnknown(this.eventCount);
      const isWhole = event.side !== 0 && !isNaN(event.account + event.priceE6 + event.qty);
      if (type !== CANCEL && isWhole) this.enter(event, null, event.qty);
      return;
    }
    const openQty = target.openQty;
    const keepsId = target.id === reinterpret<u64>(event.orderId);
    const isReplacement = type === REPLACE || (type === AMEND && keepsId);
    const askedQty = orElse(event.qty, openQty);
    const takenQty = isReplacement || askedQty > openQty ? openQty : askedQty;
    this.unlist(target);
    target.standingQty = target.openQty = openQty - takenQty;
    this.list(target);
    if (type !== CANCEL) this.enter(event, target, isReplacement ? askedQty : takenQty);
  }

  @inline
  private enter(event: Event, parent: Order | null, qty: f64): void {
    const side = event.side;
    const orderType = event.orderType;
    const order = this.orders.create();
    order.start(orElse(event.priceE6, parent ? parent.priceE6 : 0), qty, this.eventCount);
    order.id = reinterpret<u64>(event.orderId);
    order.side = <u8>(side || (parent ? parent.side : BUY));
    order.account = <i32>orElse(event.account, parent ? parent.account : -1);
    order.orderType = <u8>(orderType || (parent ? parent.orderType : LIMIT));
    order.isEarly = event.timeUs < this.rules.earliestEntryUs;
    order.wasEnteredSmall = qty < this.rules.minQty && (parent ? parent.wasEnteredSmall : true);
    // An id used again names the new order from here on, so nothing could ever end the old one.
    const namesake: Order | null = isNaN(event.orderId) ? null : this.orders.put(order);
    if (namesake) this.retire(namesake);
    this.list(order);
  }

  private fill(event: Event): void {
    const qty = orElse(event.qty, 0);
    const order = this.find(event.orderId);
    takeFill(orElse(event.priceE6, order ? order.priceE6 : 0), qty, event.liquidity, event.counterparty);
    if (!order) return takeUnknown(this.eventCount);
    this.unlist(order);
    order.openQty = max(0, order.openQty - qty);
    if (event.liquidity === TAKER) order.tookLiquidity = true;
    this.list(order);
  }

  /** 별표 4 1.다.3)다) and 라), in the order in which faults are named. */
  @inline
  private faultOf(order: Order): i32 {
    const rules = this.rules;
    if (order.isEarly) return NO_ORDER;
    if (order.orderType !== LIMIT || !rules.isOwnAccount(order.account)) return WRONG_ACCOUNT_OR_TYPE;
    if (order.tookLiquidity && !rules.takerRemainderCounts) return TOOK_LIQUIDITY;
    if (order.standingQty < rules.minQty) return order.wasEnteredSmall ? TOO_SMALL : REDUCED_BY_AMEND_OR_CANCEL;
    return 2 * order.openQty < rules.minQty ? REDUCED_BY_FILLS : NO_FAULT;
  }

  private sideOf(order: Order): BookSide {
    return select<BookSide>(this.bids, this.asks, order.side === BUY);
  }

  @inline
  private list(order: Order): void {
    if (order.openQty <= 0) return;
    order.changedBy = this.eventCount;
    order.fault = this.faultOf(order);
    if (order.fault === NO_ORDER) return;
    this.sideOf(order).listOf(order).add(order);
    if (order.orderType !== LIMIT && order.orderType !== CONDITIONAL) this.retireEarlierImmediate(order);
  }

  /** Market, IOC and FOK orders never rest, yet many logs do not end them. The latest is kept, to name the cause. */
  private retireEarlierImmediate(order: Order): void {
    const side = this.sideOf(order);
    const earlier = side.latestImmediate;
    side.latestImmediate = order;
    if (earlier && earlier !== order) this.retire(earlier);
  }

  private retire(order: Order): void {
    this.unlist(order);
    order.fault = NO_ORDER;
  }

  @inline
  private unlist(order: Order): void {
    if (order.openQty > 0 && order.fault !== NO_ORDER) this.sideOf(order).listOf(order).remove(order);
  }
}
