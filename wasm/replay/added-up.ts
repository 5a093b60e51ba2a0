import { NO_FAULT, REDUCED_BY_FILLS, TOOK_LIQUIDITY, WRONG_ACCOUNT_OR_TYPE } from '../codes';
import { BookSide, RankedOrders } from './book-side';
import { Order, ORDER_BYTES } from './order';

function isBarred(order: Order): bool {
  return order.fault === WRONG_ACCOUNT_OR_TYPE || order.fault === TOOK_LIQUIDITY;
}

/** One side of a book under the reading that orders at one price add up: each price becomes one order. */
@unmanaged
export class AddedUpSide {
  private added: BookSide;
  /** The orders that may add up, in one ranking. */
  private parts: RankedOrders;
  private levels: usize = heap.alloc(ORDER_BYTES);

  constructor(direction: f64) {
    this.added = new BookSide(direction);
    this.parts = new RankedOrders(direction);
  }

  /** The result holds until the next call. */
  of(side: BookSide, minQty: f64): BookSide {
    const added = this.added;
    const parts = this.parts;
    added.counting.length = added.faulty.length = parts.length = 0;
    for (let rank = side.counting.length - 1; rank >= 0; rank--) parts.add(side.counting.at(rank));
    for (let rank = side.faulty.length - 1; rank >= 0; rank--) {
      const order = side.faulty.at(rank);
      (isBarred(order) ? added.faulty : parts).add(order);
    }
    this.levels = heap.realloc(this.levels, ORDER_BYTES * (parts.length + 1));
    for (let rank = parts.length - 1; rank >= 0;) {
      const level = changetype<Order>(this.levels + ORDER_BYTES * rank);
      // The youngest order that counts, or else the youngest, lends the level its age and its fault.
      let first = parts.at(rank);
      let openQty: f64 = 0;
      let standingQty: f64 = 0;
      for (; rank >= 0 && parts.at(rank).priceE6 === first.priceE6; rank--) {
        const order = parts.at(rank);
        if (order.fault === NO_FAULT && first.fault !== NO_FAULT) first = order;
        openQty += order.openQty;
        standingQty += order.standingQty;
      }
      level.start(first.priceE6, openQty, first.enteredBy);
      if (standingQty < minQty) level.fault = first.fault;
      else if (2 * openQty < minQty) level.fault = REDUCED_BY_FILLS;
      added.listOf(level).add(level);
    }
    return added;
  }
}
