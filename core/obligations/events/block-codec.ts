// The stored form of a run of one series' events on one day. Released databases hold it, so it never changes.
//
//   block  = count, name count, names, eight columns in field order
//   column = 2 × exponent, one step, where all events have the same value
//          | 2 × exponent + 1, a step for each event
//   step   = 0 for an empty cell, else 1 + the zigzag form of the change since the last value, in units of 10^exponent
import { ColumnPacker } from './column-packer.ts';
import { ACCOUNT, FIELD_COUNT, ID_STEM_UNIT, ORDER_ID, ORIG_ORDER_ID, type EventRows } from './events.ts';
import { VarintReader, type VarintWriter } from './varints.ts';

/** Replaces each name's index, in the three fields that hold one, by `translate`'s. */
function translateNames(fields: Float64Array, start: number, end: number, translate: (index: number) => number): void {
  for (const field of [ACCOUNT, ORDER_ID, ORIG_ORDER_ID]) {
    const unit = field === ACCOUNT ? 1 : ID_STEM_UNIT;
    let low = 0;
    let high = 0;
    let shift = 0;
    for (let offset = start + field; offset < end; offset += FIELD_COUNT) {
      const value = fields[offset];
      // Neighbours nearly always share their name. An empty cell fails both tests and stays empty.
      if (value < low || value >= high) {
        const index = Math.floor(value / unit);
        low = index * unit;
        high = low + unit;
        shift = translate(index) * unit - low;
      }
      fields[offset] = value + shift;
    }
  }
}

const packer = new ColumnPacker();

/** Room for the events of the next `encodeBlock`, which saves it a copy. */
export function blockFields(count: number): Float64Array {
  return packer.fieldsFor(count);
}

/** Appends the block of the first `count` events in `fields`, which it overwrites. */
export function encodeBlock(out: VarintWriter, fields: Float64Array, count: number, names: readonly string[]): void {
  const used = new Map<number, number>();
  translateNames(fields, 0, count * FIELD_COUNT, (index) => {
    if (!used.has(index)) used.set(index, used.size);
    return used.get(index) ?? 0;
  });
  out.number(count);
  out.number(used.size);
  for (const index of used.keys()) out.text(names[index]);
  out.append(packer.pack(fields, count));
}

/** Appends a block's events to `rows`, adding `sourceBase` to their line numbers. */
export function decodeBlock(bytes: Uint8Array, rows: EventRows, sourceBase: number): void {
  const input = new VarintReader(bytes);
  const count = input.number();
  const nameIndexes: number[] = [];
  for (let left = input.number(); left > 0; left--) nameIndexes.push(rows.names.indexOf(input.text()));
  const start = rows.extend(count);
  const end = start + count * FIELD_COUNT;
  rows.fields.set(packer.unpack(input.rest(), count, sourceBase), start);
  if (nameIndexes.some((index, position) => index !== position)) {
    translateNames(rows.fields, start, end, (index) => nameIndexes[index]);
  }
}
