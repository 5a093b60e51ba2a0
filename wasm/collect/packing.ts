// Writes the columns of an event block, whose format core/obligations/events/block-codec.ts describes.
import { HIGH_BITS } from '../bits';
import { EVENT_BYTES, FIELD_COUNT, PRICE_E6, TIME_US } from '../codes';
import { nameShiftOf, NO_NAME } from '../name-fields';
import { Group } from './groups';

/** Is told each name that a block uses, in the order of their places in it. */
declare function takeName(index: i32): void;

/** Times and prices are in millionths, and often whole multiples of more. */
const MOST_EXPONENT = 6;

/** Where `pack` leaves the columns. */
export let packed: usize = 0;
export let firstUs: f64 = 0;
export let lastUs: f64 = 0;

let fields: usize = 0;
/** By a name's index: the group that used it last, and its place in that group's block. */
let namePlaces: usize = 0;
let usedNameCount = 0;

export function eventCountOf(group: Group): i32 {
  return group.eventCount;
}

export function startPacking(nameCount: i32, mostEvents: i32): void {
  namePlaces = heap.alloc(8 * nameCount);
  memory.fill(namePlaces, 0, 8 * nameCount);
  fields = heap.alloc(EVENT_BYTES * mostEvents);
  // Packed, a field is no larger. Each column adds a byte, and numbers are written as whole words.
  packed = heap.alloc(EVENT_BYTES * (mostEvents + 1));
}

/** Spreads a number below 2^56 into seven-bit groups without a branch on its length, and gives the position after them. */
function writeNumber(position: usize, value: u64): usize {
  const halves = (value & 0x0fffffff) | ((value & 0x00fffffff0000000) << 4);
  const quarters = (halves & 0x00003fff00003fff) | ((halves & 0x0fffc0000fffc000) << 2);
  const groups = (quarters & 0x007f007f007f007f) | ((quarters & 0x3f803f803f803f80) << 1);
  const lastByte = (63 - clz(groups | 1)) >> 3;
  store<u64>(position, groups | (HIGH_BITS & (((<u64>1) << (8 * lastByte)) - 1)));
  return position + <usize>lastByte + 1;
}

/** Beside this a whole number within ±2^51 fills the low bits of a double, which is quicker than converting it. */
const OFFSET: f64 = 6755399441055744;

function wholeOf(value: f64): i64 {
  return abs(value) < OFFSET / 4 ? reinterpret<i64>(value + OFFSET) - reinterpret<i64>(OFFSET) : <i64>value;
}

function isConstant(start: usize, end: usize): bool {
  const first = load<f64>(start);
  for (let field = start; field < end; field += EVENT_BYTES) {
    if (load<f64>(field) !== first && !(isNaN(first) && isNaN(load<f64>(field)))) return false;
  }
  return true;
}

function writeColumn(position: usize, group: Group, fieldIndex: i32): usize {
  const start = fields + 8 * fieldIndex;
  const varies = !isConstant(start, start + EVENT_BYTES * group.eventCount);
  const end = start + EVENT_BYTES * (varies ? group.eventCount : 1);
  let exponent = fieldIndex === TIME_US || fieldIndex === PRICE_E6 ? MOST_EXPONENT : 0;
  let unit: f64 = exponent > 0 ? 1e6 : 1;
  for (let field = start; field < end && exponent > 0; field += EVENT_BYTES) {
    const value = load<f64>(field);
    for (; floor(value / unit) * unit < value; unit /= 10) exponent--;
  }
  store<u8>(position++, 2 * exponent + <i32>varies);
  const nameShift = nameShiftOf(fieldIndex);
  let last: i64 = 0;
  for (let field = start; field < end; field += EVENT_BYTES) {
    const value = load<f64>(field);
    if (isNaN(value)) {
      store<u8>(position++, 0);
      continue;
    }
    let units = wholeOf(exponent === 0 ? value : value / unit);
    if (nameShift !== NO_NAME) {
      const name = <i32>(units >> nameShift);
      const place = namePlaces + 8 * name;
      if (load<Group>(place) !== group) {
        store<Group>(place, group);
        store<i32>(place, usedNameCount++, 4);
        takeName(name);
      }
      units += (<i64>(load<i32>(place, 4) - name)) << nameShift;
    }
    const change = units - last;
    position = writeNumber(position, ((change << 1) ^ (change >> 63)) + 1);
    last = units;
  }
  return position;
}

/** Packs a group's columns, notes its span of time, and gives their length in bytes. */
export function pack(group: Group): usize {
  group.copyTo(fields);
  firstUs = lastUs = load<f64>(fields, 8 * TIME_US);
  for (let index = 1; index < group.eventCount; index++) {
    const timeUs = load<f64>(fields + EVENT_BYTES * index, 8 * TIME_US);
    if (timeUs < firstUs) firstUs = timeUs;
    if (timeUs > lastUs) lastUs = timeUs;
  }
  usedNameCount = 0;
  let position = packed;
  for (let fieldIndex = 0; fieldIndex < FIELD_COUNT; fieldIndex++) position = writeColumn(position, group, fieldIndex);
  return position - packed;
}
