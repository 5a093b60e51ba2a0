import { dateOfDayNumber, dayNumberOf, type IsoDate } from '#core/market/dates.ts';
import { DAY_US } from '#core/market/time.ts';
import { encodeBlock } from './block-codec.ts';
import { EventRows, FIELD_COUNT, Names, TIME_US, type OrderEvent } from './events.ts';
import { VarintWriter } from './varints.ts';

/** One series' events on one day, as a part of `PackedBlocks.bytes`. */
export interface BlockEntry {
  readonly date: IsoDate;
  readonly series: string;
  readonly eventCount: number;
  readonly firstUs: number;
  readonly lastUs: number;
  readonly byteStart: number;
  readonly byteEnd: number;
}

/** Many blocks in one buffer, which passes between threads without a copy. */
export interface PackedBlocks {
  readonly entries: readonly BlockEntry[];
  readonly bytes: Uint8Array<ArrayBuffer>;
}

interface Group {
  readonly dayNumber: number;
  readonly seriesIndex: number;
  eventCount: number;
}

/** Takes events in any order, and packs them into one block for each day and series, in the order given. */
export class EventCollector {
  readonly rows = new EventRows();
  seriesNames = new Names();
  #groups: Group[] = [];
  #groupOfEvent = new Int32Array(256);
  /** Group numbers by series index, for each day. */
  #days = new Map<number, number[]>();
  #dayGroups: number[] = [];
  #dayStartUs = NaN;
  #gathered = new Float64Array(0);
  readonly #out = new VarintWriter();

  add(date: IsoDate, series: string, event: OrderEvent, line: number): void {
    const offset = this.open(dayNumberOf(date) * DAY_US + event.timeUs, this.seriesNames.indexOf(series));
    this.rows.write(offset, event, line);
  }

  /**
   * Starts an event at `momentUs`, counted from 1970-01-01 00:00 in Korea, and gives its offset in `rows.fields`.
   * The caller sets every field but the time.
   */
  open(momentUs: number, seriesIndex: number): number {
    const timeUs = momentUs - this.#dayStartUs;
    if (!(timeUs >= 0 && timeUs < DAY_US)) this.#turnTo(Math.floor(momentUs / DAY_US));
    const group = this.#dayGroups[seriesIndex] ?? this.#addGroup(seriesIndex);
    this.#groups[group].eventCount++;
    const index = this.rows.length;
    if (index === this.#groupOfEvent.length) {
      const larger = new Int32Array(2 * index);
      larger.set(this.#groupOfEvent);
      this.#groupOfEvent = larger;
    }
    this.#groupOfEvent[index] = group;
    const offset = this.rows.extend(1);
    this.rows.fields[offset + TIME_US] = momentUs - this.#dayStartUs;
    return offset;
  }

  /** Hands over what was collected and starts afresh; earlier indexes of series and names no longer hold. */
  pack(): PackedBlocks {
    const order = this.#eventsByGroup();
    const dates = new Map([...this.#days.keys()].map((dayNumber) => [dayNumber, dateOfDayNumber(dayNumber)]));
    let first = 0;
    const entries = this.#groups.map(({ dayNumber, seriesIndex, eventCount }): BlockEntry => {
      const [firstUs, lastUs] = this.#gather(order.subarray(first, (first += eventCount)));
      const byteStart = this.#out.length;
      encodeBlock(this.#out, this.#gathered, eventCount, this.rows.names.list);
      const series = this.seriesNames.list[seriesIndex];
      return {
        date: dates.get(dayNumber) ?? '',
        series,
        eventCount,
        firstUs,
        lastUs,
        byteStart,
        byteEnd: this.#out.length,
      };
    });
    const bytes = this.#out.bytes.slice(0, this.#out.length);
    this.#out.length = 0;
    this.rows.clear();
    this.seriesNames = new Names();
    this.#groups = [];
    this.#days.clear();
    this.#dayStartUs = NaN;
    return { entries, bytes };
  }

  #turnTo(dayNumber: number): void {
    this.#dayGroups = this.#days.get(dayNumber) ?? [];
    this.#days.set(dayNumber, this.#dayGroups);
    this.#dayStartUs = dayNumber * DAY_US;
  }

  #addGroup(seriesIndex: number): number {
    const dayNumber = this.#dayStartUs / DAY_US;
    return (this.#dayGroups[seriesIndex] = this.#groups.push({ dayNumber, seriesIndex, eventCount: 0 }) - 1);
  }

  /** A counting sort, which keeps the order within each group. */
  #eventsByGroup(): Int32Array {
    const next = new Int32Array(this.#groups.length);
    for (let group = 1; group < next.length; group++)
      next[group] = next[group - 1] + this.#groups[group - 1].eventCount;
    const order = new Int32Array(this.rows.length);
    const groupOfEvent = this.#groupOfEvent;
    for (let index = 0; index < order.length; index++) order[next[groupOfEvent[index]]++] = index;
    return order;
  }

  /** Copies events side by side, and gives their earliest and latest time. */
  #gather(indexes: Int32Array): [number, number] {
    if (this.#gathered.length < indexes.length * FIELD_COUNT)
      this.#gathered = new Float64Array(2 * indexes.length * FIELD_COUNT);
    const { fields } = this.rows;
    const gathered = this.#gathered;
    let firstUs = Infinity;
    let lastUs = 0;
    for (let position = 0; position < indexes.length; position++) {
      const from = indexes[position] * FIELD_COUNT;
      const to = position * FIELD_COUNT;
      for (let field = 0; field < FIELD_COUNT; field++) gathered[to + field] = fields[from + field];
      const timeUs = fields[from + TIME_US];
      if (timeUs < firstUs) firstUs = timeUs;
      if (timeUs > lastUs) lastUs = timeUs;
    }
    return [firstUs, lastUs];
  }
}
