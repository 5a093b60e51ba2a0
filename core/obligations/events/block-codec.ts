// The stored form of a run of one series' events on one day. Released databases hold it, so it never changes.
//
//   block  = count, name count, names, eight columns in field order
//   column = 2 × exponent, one step, where all events have the same value
//          | 2 × exponent + 1, a step for each event
//   step   = 0 for an empty cell, else 1 + the zigzag form of the change since the last value, in units of 10^exponent
import {
  ACCOUNT,
  FIELD_COUNT,
  ID_STEM_UNIT,
  ORDER_ID,
  ORIG_ORDER_ID,
  PRICE_E6,
  SOURCE,
  TIME_US,
  type EventRows,
} from './events.ts';
import { VarintReader, type VarintWriter } from './varints.ts';

const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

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

/** The exponent of the largest power of ten that divides the whole column. */
function commonExponent(fields: Float64Array, start: number, end: number): number {
  let exponent = POWERS_OF_TEN.length - 1;
  for (let offset = start; offset < end && exponent > 0; offset += FIELD_COUNT) {
    const value = fields[offset];
    while (Math.floor(value / POWERS_OF_TEN[exponent]) * POWERS_OF_TEN[exponent] < value) exponent--;
  }
  return exponent;
}

let stepBuffer = new Float64Array(1024);

function stepsFor(count: number): Float64Array {
  if (stepBuffer.length < count) stepBuffer = new Float64Array(2 * count);
  return stepBuffer;
}

function writeColumn(out: VarintWriter, fields: Float64Array, field: number, count: number): void {
  const end = count * FIELD_COUNT;
  const exponent = field === TIME_US || field === PRICE_E6 ? commonExponent(fields, field, end) : 0;
  const unit = POWERS_OF_TEN[exponent];
  const steps = stepsFor(count);
  let last = 0;
  for (let index = 0; index < count; index++) {
    const value = fields[index * FIELD_COUNT + field];
    if (Number.isNaN(value)) {
      steps[index] = 0;
    } else {
      const change = exponent === 0 ? value - last : (value - last) / unit;
      // 2 × change + 1 for a rise and -2 × change for a fall, without a branch that could not be predicted.
      steps[index] = Math.abs(2 * change + 0.5) + 0.5;
      last = value;
    }
  }
  let sameCount = 1;
  for (const unchanged = Math.min(steps[0], 1); sameCount < count && steps[sameCount] === unchanged;) sameCount++;
  const isConstant = sameCount === count;
  out.number((isConstant ? 0 : 1) + 2 * exponent);
  out.numbers(steps, isConstant ? 1 : count);
}

function readColumn(input: VarintReader, fields: Float64Array, start: number, count: number, base: number): void {
  const form = input.number() | 0;
  const halfUnit = POWERS_OF_TEN[form >> 1] / 2;
  const steps = stepsFor(count);
  input.numbers(steps, form & 1 ? count : 1);
  if (!(form & 1)) steps.fill(Math.min(steps[0], 1), 1, count);
  let last = base;
  for (let index = 0; index < count; index++) {
    const step = steps[index];
    // An odd step is a rise, an even one a fall.
    last += ((step & 1) * (2 * step - 1) - step) * halfUnit;
    fields[start + index * FIELD_COUNT] = step === 0 ? NaN : last;
  }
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
  for (let field = 0; field < FIELD_COUNT; field++) writeColumn(out, fields, field, count);
}

/** Appends a block's events to `rows`, adding `sourceBase` to their line numbers. */
export function decodeBlock(bytes: Uint8Array, rows: EventRows, sourceBase: number): void {
  const input = new VarintReader(bytes);
  const count = input.number();
  const nameIndexes: number[] = [];
  for (let left = input.number(); left > 0; left--) nameIndexes.push(rows.names.indexOf(input.text()));
  const start = rows.extend(count);
  const end = start + count * FIELD_COUNT;
  for (let field = 0; field < FIELD_COUNT; field++) {
    readColumn(input, rows.fields, start + field, count, field === SOURCE ? sourceBase : 0);
  }
  if (nameIndexes.some((index, position) => index !== position)) {
    translateNames(rows.fields, start, end, (index) => nameIndexes[index]);
  }
}
