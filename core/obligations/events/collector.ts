import { getOrCreate } from '#core/collections.ts';
import { dateOfDayNumber, dayNumberOf, type IsoDate } from '#core/market/dates.ts';
import { DAY_US } from '#core/market/time.ts';
import { blockFields, encodeBlock } from './block-codec.ts';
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

/** One series' events on one day. */
interface Group {
  readonly dayNumber: number;
  readonly seriesIndex: number;
  eventCount: number;
  /** Where its pages start in `rows.fields`. */
  readonly pages: number[];
}

/** A group takes room for this many events at a time, so that packing it reads memory in runs and not event by event. */
const PAGE_EVENTS = 16;
const PAGE_FIELDS = PAGE_EVENTS * FIELD_COUNT;

/** Takes events in any order, and packs them into one block for each day and series, in the order given. */
export class EventCollector {
  /** Only a store of fields and names: its events are in no useful order, and it has gaps. */
  readonly rows = new EventRows();
  seriesNames = new Names();
  #groups: Group[] = [];
  /** Groups by series index, for each day. */
  #days = new Map<number, Group[]>();
  #dayGroups: Group[] = [];
  #dayStartUs = NaN;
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
    const place = group.eventCount++ % PAGE_EVENTS;
    if (place === 0) group.pages.push(this.rows.extend(PAGE_EVENTS));
    const offset = group.pages[group.pages.length - 1] + place * FIELD_COUNT;
    this.rows.fields[offset + TIME_US] = momentUs - this.#dayStartUs;
    return offset;
  }

  /** Hands over what was collected and starts afresh; earlier indexes of series and names no longer hold. */
  pack(): PackedBlocks {
    const dates = new Map([...this.#days.keys()].map((dayNumber) => [dayNumber, dateOfDayNumber(dayNumber)]));
    const entries = this.#groups.map((group): BlockEntry => {
      const { dayNumber, seriesIndex, eventCount } = group;
      const fields = this.#gather(group);
      const [firstUs, lastUs] = timeSpanOf(fields, eventCount);
      const byteStart = this.#out.length;
      encodeBlock(this.#out, fields, eventCount, this.rows.names.list);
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
    this.#dayGroups = getOrCreate(this.#days, dayNumber, () => []);
    this.#dayStartUs = dayNumber * DAY_US;
  }

  #addGroup(seriesIndex: number): Group {
    const group = { dayNumber: this.#dayStartUs / DAY_US, seriesIndex, eventCount: 0, pages: [] };
    this.#groups.push(group);
    return (this.#dayGroups[seriesIndex] = group);
  }

  /** The group's events side by side. */
  #gather({ pages }: Group): Float64Array {
    const gathered = blockFields(pages.length * PAGE_EVENTS);
    const { fields } = this.rows;
    for (let page = 0; page < pages.length; page++)
      gathered.set(fields.subarray(pages[page], pages[page] + PAGE_FIELDS), page * PAGE_FIELDS);
    return gathered;
  }
}

function timeSpanOf(fields: Float64Array, eventCount: number): [firstUs: number, lastUs: number] {
  let firstUs = fields[TIME_US];
  let lastUs = firstUs;
  for (let offset = TIME_US; offset < eventCount * FIELD_COUNT; offset += FIELD_COUNT) {
    if (fields[offset] < firstUs) firstUs = fields[offset];
    if (fields[offset] > lastUs) lastUs = fields[offset];
  }
  return [firstUs, lastUs];
}
