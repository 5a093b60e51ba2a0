import { NO_FAULT } from '../codes';

/** One of the desk's orders. Codes and names are held as in `EventRows`. */
@unmanaged
export class Order {
  id!: u64;
  priceE6!: f64;
  openQty!: f64;
  /** Open just after the last entry, amend, replace or cancel that touched it. */
  standingQty!: f64;
  account!: i32;
  /** The index of the event that entered it, which gives its age. */
  enteredBy!: i32;
  changedBy!: i32;
  /** Why it does not count, as a cause's position, or `NO_FAULT`. */
  fault!: i32;
  side!: u8;
  orderType!: u8;
  /** Whether it was entered before orders count at all. */
  isEarly!: bool;
  /** Whether it has been under the minimum ever since its first entry. */
  wasEnteredSmall!: bool;
  tookLiquidity!: bool;

  start(priceE6: f64, qty: f64, enteredBy: i32): void {
    this.priceE6 = priceE6;
    this.openQty = this.standingQty = qty;
    this.enteredBy = this.changedBy = enteredBy;
    this.fault = NO_FAULT;
    this.tookLiquidity = false;
  }
}

export const ORDER_BYTES: usize = (offsetof<Order>() + 7) & ~7;
const SLAB_BYTES: usize = 8 + 256 * ORDER_BYTES;

/** The day's orders by id, open-addressed. They lie in slabs, each starting with the address of the one before. */
@unmanaged
export class OrderTable {
  private slab: usize = 0;
  private usedBytes: usize = SLAB_BYTES;
  private slots: usize = 0;
  private slotCount: i32 = 0;
  private idCount: i32 = 0;

  constructor(expectedCount: i32) {
    this.resize(1 << (34 - clz(expectedCount | 15)));
  }

  /** Room for an order, whose fields the caller sets. */
  @inline
  create(): Order {
    if (this.usedBytes === SLAB_BYTES) {
      const slab = heap.alloc(SLAB_BYTES);
      store<usize>(slab, this.slab);
      this.slab = slab;
      this.usedBytes = 8;
    }
    this.usedBytes += ORDER_BYTES;
    return changetype<Order>(this.slab + this.usedBytes - ORDER_BYTES);
  }

  @inline
  find(id: u64): Order | null {
    return load<Order | null>(this.slotOf(id));
  }

  /** Gives the order that had the same id, if any. */
  @inline
  put(order: Order): Order | null {
    const slot = this.slotOf(order.id);
    const earlier = load<Order | null>(slot);
    store<Order>(slot, order);
    if (!earlier && 2 * ++this.idCount > this.slotCount) this.resize(4 * this.slotCount);
    return earlier;
  }

  free(): void {
    while (this.slab !== 0) {
      const slab = this.slab;
      this.slab = load<usize>(slab);
      heap.free(slab);
    }
    heap.free(this.slots);
    heap.free(changetype<usize>(this));
  }

  private resize(slotCount: i32): void {
    const oldSlots = this.slots;
    const oldEnd = oldSlots + 4 * this.slotCount;
    this.slots = heap.alloc(4 * slotCount);
    this.slotCount = slotCount;
    memory.fill(this.slots, 0, 4 * slotCount);
    for (let slot = oldSlots; slot < oldEnd; slot += 4) {
      const order = load<Order | null>(slot);
      if (order) store<Order>(this.slotOf(order.id), order);
    }
    heap.free(oldSlots);
  }

  @inline
  private slotOf(id: u64): usize {
    const mask = this.slotCount - 1;
    let index = (<i32>(((id ^ (id >> 32)) * 0x9e3779b97f4a7c15) >> 32)) & mask;
    let order = load<Order | null>(this.slots + 4 * index);
    while (order && order.id !== id) {
      index = (index + 1) & mask;
      order = load<Order | null>(this.slots + 4 * index);
    }
    return this.slots + 4 * index;
  }
}
