import { NO_FAULT } from '#core/obligations/causes.ts';
import { FIELD_COUNT, ORDER_ID, type EventRows } from '#core/obligations/events/events.ts';

/** One of the desk's orders. Codes and names are held as in `EventRows`. */
export class Order {
  // Every field is set in the constructor alone, which keeps one shape for all orders.
  declare readonly side: number;
  declare readonly account: number;
  declare readonly orderType: number;
  declare readonly priceE6: number;
  /** The index of the event that entered it, which gives its id and its age. */
  declare readonly enteredBy: number;
  declare changedBy: number;
  declare openQty: number;
  /** Open just after the last entry, amend, replace or cancel that touched it. */
  declare standingQty: number;
  /** Whether it has been under the minimum ever since its first entry. */
  declare wasEnteredSmall: boolean;
  declare tookLiquidity: boolean;
  /** Why it does not count, as a cause's position, or `NO_FAULT`. */
  declare fault: number;

  constructor(side: number, account: number, orderType: number, priceE6: number, qty: number, enteredBy: number) {
    this.side = side;
    this.account = account;
    this.orderType = orderType;
    this.priceE6 = priceE6;
    this.enteredBy = enteredBy;
    this.changedBy = enteredBy;
    this.openQty = qty;
    this.standingQty = qty;
    this.wasEnteredSmall = false;
    this.tookLiquidity = false;
    this.fault = NO_FAULT;
  }
}

/** The day's orders by id. An open-addressed table, since a `Map` is several times slower with keys this large. */
export class OrderTable {
  readonly #events: EventRows;
  readonly #orders: Order[] = [];
  /** Positions in `#orders`, plus one. */
  #slots: Int32Array;

  constructor(events: EventRows) {
    this.#events = events;
    this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * events.length + 16)));
  }

  /** The order whose id stands at an offset of the events' fields. Passing the id itself would put it on the heap. */
  find(idOffset: number): Order | undefined {
    const entry = this.#slots[this.#slotOf(idOffset)];
    return entry === 0 ? undefined : this.#orders[entry - 1];
  }

  /** Gives the order that had the same id, if any. */
  put(order: Order): Order | undefined {
    const slot = this.#slotOf(idOffsetOf(order));
    const entry = this.#slots[slot];
    if (entry !== 0) {
      const earlier = this.#orders[entry - 1];
      this.#orders[entry - 1] = order;
      return earlier;
    }
    this.#slots[slot] = this.#orders.push(order);
    if (2 * this.#orders.length > this.#slots.length) this.#grow();
    return undefined;
  }

  #grow(): void {
    this.#slots = new Int32Array(4 * this.#slots.length);
    for (const [index, order] of this.#orders.entries()) this.#slots[this.#slotOf(idOffsetOf(order))] = index + 1;
  }

  #slotOf(idOffset: number): number {
    const { fields } = this.#events;
    const slots = this.#slots;
    const id = fields[idOffset];
    const mask = slots.length - 1;
    const mixed = Math.imul((id | 0) + Math.imul(id / 2 ** 32, 0x85ebca6b), 0x9e3779b1);
    let slot = (mixed ^ (mixed >>> 15)) & mask;
    while (slots[slot] !== 0 && fields[idOffsetOf(this.#orders[slots[slot] - 1])] !== id) slot = (slot + 1) & mask;
    return slot;
  }
}

function idOffsetOf({ enteredBy }: Order): number {
  return enteredBy * FIELD_COUNT + ORDER_ID;
}

/** Resting orders of one side by rank: better price first, then older. The best is last, where changes are cheap. */
export class RankedOrders {
  readonly orders: Order[] = [];
  /** 1 where a higher price is better, -1 where a lower one is. */
  readonly #direction: number;

  constructor(direction: 1 | -1) {
    this.#direction = direction;
  }

  get best(): Order | undefined {
    return this.orders.length > 0 ? this.orders[this.orders.length - 1] : undefined;
  }

  add(order: Order): void {
    const { orders } = this;
    let position = orders.push(order) - 1;
    for (; position > 0 && this.outranks(orders[position - 1], order); position--)
      orders[position] = orders[position - 1];
    orders[position] = order;
  }

  remove(order: Order): void {
    const { orders } = this;
    let carried = orders.pop();
    for (let position = orders.length - 1; carried !== undefined && carried !== order; position--) {
      const next: Order = orders[position];
      orders[position] = carried;
      carried = next;
    }
  }

  outranks(a: Order, b: Order): boolean {
    return a.priceE6 === b.priceE6 ? a.enteredBy < b.enteredBy : (a.priceE6 - b.priceE6) * this.#direction > 0;
  }
}
