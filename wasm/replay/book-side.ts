import { NO_FAULT } from '../codes';
import { Order } from './order';

/** Resting orders of one side by rank: better price first, then older. The best is stored last, where changes are cheap. */
@unmanaged
export class RankedOrders {
  length: i32 = 0;
  private capacity: i32 = 8;
  private orders: usize = heap.alloc(4 * 8);

  /** `direction` is 1 where a higher price is better, and -1 where a lower one is. */
  constructor(private direction: f64) {}

  /** Rank 0 is the best. */
  at(rank: i32): Order {
    return load<Order>(this.orders + 4 * (this.length - 1 - rank));
  }

  get best(): Order | null {
    return this.length > 0 ? this.at(0) : null;
  }

  @inline
  add(order: Order): void {
    if (this.length === this.capacity) this.orders = heap.realloc(this.orders, 4 * (this.capacity *= 2));
    let place = this.orders + 4 * this.length++;
    for (; place > this.orders && this.outranks(load<Order>(place - 4), order); place -= 4)
      store<Order>(place, load<Order>(place - 4));
    store<Order>(place, order);
  }

  @inline
  remove(order: Order): void {
    let place = this.orders + 4 * --this.length;
    for (let carried = load<Order>(place); carried !== order;) {
      const next = load<Order>((place -= 4));
      store<Order>(place, carried);
      carried = next;
    }
  }

  outranks(a: Order, b: Order): bool {
    return a.priceE6 === b.priceE6 ? a.enteredBy < b.enteredBy : (a.priceE6 - b.priceE6) * this.direction > 0;
  }

  free(): void {
    heap.free(this.orders);
    heap.free(changetype<usize>(this));
  }
}

@unmanaged
export class BookSide {
  counting: RankedOrders;
  faulty: RankedOrders;
  latestImmediate: Order | null = null;

  constructor(direction: f64) {
    this.counting = new RankedOrders(direction);
    this.faulty = new RankedOrders(direction);
  }

  listOf(order: Order): RankedOrders {
    return select<RankedOrders>(this.counting, this.faulty, order.fault === NO_FAULT);
  }

  /** The best-priced order, counting or not; at one price, one that counts. */
  get bestResting(): Order | null {
    const sound = this.counting.best;
    const flawed = this.faulty.best;
    if (!sound) return flawed;
    return flawed && flawed.priceE6 !== sound.priceE6 && this.counting.outranks(flawed, sound) ? flawed : sound;
  }

  free(): void {
    this.counting.free();
    this.faulty.free();
    heap.free(changetype<usize>(this));
  }
}
