import { sumBy } from '#core/collections.ts';
import { NO_FAULT, REDUCED_BY_FILLS, TOOK_LIQUIDITY, WRONG_ACCOUNT_OR_TYPE } from '#core/obligations/causes.ts';
import { BookSide } from './book.ts';
import { Order } from './order.ts';

/** One side of the book under the reading that orders at one price add up: each price becomes one order. */
export function addUpByPrice(side: BookSide, direction: 1 | -1, minQty: number): BookSide {
  const added = new BookSide(direction);
  const resting = [...side.counting.orders, ...side.faulty.orders];
  const isBarred = ({ fault }: Order): boolean => fault === WRONG_ACCOUNT_OR_TYPE || fault === TOOK_LIQUIDITY;
  for (const order of resting.filter(isBarred)) added.faulty.add(order);
  for (const [priceE6, orders] of Map.groupBy(
    resting.filter((order) => !isBarred(order)),
    (order) => order.priceE6,
  )) {
    const [first] = orders;
    const openQty = sumBy(orders, (order) => order.openQty);
    const level = new Order(first.side, first.account, first.orderType, priceE6, openQty, first.enteredBy);
    if (sumBy(orders, (order) => order.standingQty) < minQty) level.fault = first.fault;
    else if (2 * openQty < minQty) level.fault = REDUCED_BY_FILLS;
    (level.fault === NO_FAULT ? added.counting : added.faulty).add(level);
  }
  return added;
}
