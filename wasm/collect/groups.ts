import { ACCOUNT, DAY_US, EVENT_BYTES, FLAGS, ORDER_ID, ORIG_ORDER_ID, PRICE_E6, QTY, SOURCE, TIME_US } from '../codes';

/** A group of the day and series that has room. The caller creates it if need be. */
declare function findGroup(dayNumber: f64, series: i32): Group;

const SLAB_BYTES = 1 << 18;

let slab: usize = 0;
let slabEnd: usize = 0;

/** By series index, the group that took its last event. */
let latestGroups: usize = 0;
let seriesCapacity = 0;

/** Whole cache lines, so that no event lies across two. */
function allocateLines(sizeBytes: usize): usize {
  if (slab + sizeBytes > slabEnd) {
    slab = (heap.alloc(SLAB_BYTES + EVENT_BYTES) + EVENT_BYTES - 1) & ~(EVENT_BYTES - 1);
    slabEnd = slab + SLAB_BYTES;
  }
  return (slab += sizeBytes) - sizeBytes;
}

/** The room for events in a page. The address of the next page follows it. A group's first page is small. */
function pageBytes(eventsBefore: i32): usize {
  return EVENT_BYTES * (eventsBefore === 0 ? 7 : 31);
}

/** A run of one series' events on one day, as in `EventRows`, in a chain of pages. */
@unmanaged
export class Group {
  private firstPage: usize = 0;
  eventCount: i32 = 0;
  private next: usize = 0;
  private pageEnd: usize = 0;

  constructor(
    public dayStartUs: f64,
    private mostEvents: i32,
  ) {}

  @inline
  takes(momentUs: f64): bool {
    return momentUs >= this.dayStartUs && momentUs < this.dayStartUs + DAY_US && this.eventCount < this.mostEvents;
  }

  /** The address for one more event. */
  @inline
  extend(): usize {
    if (this.next === this.pageEnd) this.turnPage();
    this.eventCount++;
    return (this.next += EVENT_BYTES) - EVENT_BYTES;
  }

  /** Puts the events side by side. */
  copyTo(target: usize): void {
    let page = this.firstPage;
    for (let done = 0; done < this.eventCount;) {
      const count = min(<i32>pageBytes(done) / EVENT_BYTES, this.eventCount - done);
      memory.copy(target + EVENT_BYTES * done, page, EVENT_BYTES * count);
      page = load<usize>(page + pageBytes(done));
      done += count;
    }
  }

  private turnPage(): void {
    this.next = allocateLines(pageBytes(this.eventCount) + EVENT_BYTES);
    if (this.eventCount === 0) this.firstPage = this.next;
    else store<usize>(this.pageEnd, this.next);
    this.pageEnd = this.next + pageBytes(this.eventCount);
  }
}

export function createGroup(dayNumber: f64, mostEvents: i32): Group {
  return new Group(dayNumber * DAY_US, mostEvents);
}

function turnTo(momentUs: f64, series: i32): Group {
  if (series >= seriesCapacity) {
    seriesCapacity = 2 * series + 4096;
    latestGroups = heap.alloc(4 * seriesCapacity);
    memory.fill(latestGroups, 0, 4 * seriesCapacity);
  }
  const group = findGroup(floor(momentUs / DAY_US), series);
  store<Group>(latestGroups + 4 * series, group);
  return group;
}

/** `momentUs` is counted from 1970-01-01 00:00 in Korea. */
export function addEvent(
  momentUs: f64,
  series: i32,
  flags: f64,
  account: f64,
  orderId: f64,
  origOrderId: f64,
  priceE6: f64,
  qty: f64,
  line: f64,
): void {
  const latest: Group | null = series < seriesCapacity ? load<Group | null>(latestGroups + 4 * series) : null;
  const group = latest && latest.takes(momentUs) ? latest : turnTo(momentUs, series);
  const event = group.extend();
  store<f64>(event, momentUs - group.dayStartUs, 8 * TIME_US);
  store<f64>(event, flags, 8 * FLAGS);
  store<f64>(event, account, 8 * ACCOUNT);
  store<f64>(event, orderId, 8 * ORDER_ID);
  store<f64>(event, origOrderId, 8 * ORIG_ORDER_ID);
  store<f64>(event, priceE6, 8 * PRICE_E6);
  store<f64>(event, qty, 8 * QTY);
  store<f64>(event, line, 8 * SOURCE);
}

/** Drops all groups, and keeps the memory. */
export function clear(): void {
  heap.reset();
  slab = slabEnd = 0;
  seriesCapacity = 0;
}
