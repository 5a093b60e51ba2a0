// AssemblyScript, compiled by `npm run build:wasm`. Writes and reads the columns of an event block, whose format
// core/obligations/events/block-codec.ts describes. Numbers are packed a word at a time, without a branch on their length.

/** Where the events' fields start. The caller says where the packed bytes are. */
export const FIELDS: usize = 1024;

const EVENT_BYTES = 64;
const HIGH_BITS: u64 = 0x8080808080808080;

/** Spreads a number below 2^56 into seven-bit groups, and gives the position after them. */
function writeNumber(position: usize, value: u64): usize {
  const halves = (value & 0x0fffffff) | ((value & 0x00fffffff0000000) << 4);
  const quarters = (halves & 0x00003fff00003fff) | ((halves & 0x0fffc0000fffc000) << 2);
  const groups = (quarters & 0x007f007f007f007f) | ((quarters & 0x3f803f803f803f80) << 1);
  const lastByte = (63 - clz(groups | 1)) >> 3;
  store<u64>(position, groups | (HIGH_BITS & (((<u64>1) << (8 * lastByte)) - 1)));
  return position + <usize>lastByte + 1;
}

/** The number in the low bytes of `word`, of which `lastBit` is the high bit of the last. */
function numberIn(word: u64, lastBit: u64): u64 {
  const groups = word & ((lastBit << 1) - 1) & ~HIGH_BITS;
  const quarters = (groups & 0x007f007f007f007f) | ((groups & 0x7f007f007f007f00) >> 1);
  const halves = (quarters & 0x00003fff00003fff) | ((quarters & 0x3fff00003fff0000) >> 2);
  return (halves & 0x0fffffff) | ((halves & 0x0fffffff00000000) >> 4);
}

function powerOfTen(exponent: i32): f64 {
  let power: f64 = 1;
  for (let left = exponent; left > 0; left--) power *= 10;
  return power;
}

/** Of the largest power of ten, up to 10^`most`, that divides the whole column. */
function commonExponent(start: usize, end: usize, most: i32): i32 {
  let exponent = most;
  let unit = powerOfTen(exponent);
  for (let field = start; field < end && exponent > 0; field += EVENT_BYTES) {
    const value = load<f64>(field);
    for (; floor(value / unit) * unit < value; unit /= 10) exponent--;
  }
  return exponent;
}

function isConstant(start: usize, end: usize): bool {
  const first = load<f64>(start);
  for (let field = start; field < end; field += EVENT_BYTES) {
    if (load<f64>(field) !== first && !(isNaN(first) && isNaN(load<f64>(field)))) return false;
  }
  return true;
}

/** Packs one field of `count` events at `position`, and gives the position after it. */
export function writeColumn(position: usize, fieldIndex: i32, count: i32, mostExponent: i32): usize {
  const start = FIELDS + 8 * fieldIndex;
  const varies = !isConstant(start, start + EVENT_BYTES * count);
  const end = start + EVENT_BYTES * (varies ? count : 1);
  const exponent = commonExponent(start, end, mostExponent);
  const unit = powerOfTen(exponent);
  store<u8>(position++, 2 * exponent + <i32>varies);
  let last: i64 = 0;
  for (let field = start; field < end; field += EVENT_BYTES) {
    const value = load<f64>(field);
    const isEmpty = isNaN(value);
    const units = select<i64>(last, <i64>select<f64>(0, exponent === 0 ? value : value / unit, isEmpty), isEmpty);
    const change = units - last;
    position = writeNumber(position, ((change << 1) ^ (change >> 63)) + <i64>!isEmpty);
    last = units;
  }
  return position;
}

/** Unpacks one field of `count` events from `position`, adding `base`, and gives the position after it. */
export function readColumn(position: usize, fieldIndex: i32, count: i32, base: f64): usize {
  const form = <i32>load<u8>(position++);
  const unit = powerOfTen(form >> 1);
  const start = FIELDS + 8 * fieldIndex;
  const end = start + EVENT_BYTES * count;
  let field = start;
  let units: i64 = 0;
  for (const stepsEnd = form & 1 ? end : start + 1; field < stepsEnd; field += EVENT_BYTES) {
    const word = load<u64>(position);
    const ends = ~word & HIGH_BITS;
    const step = <i64>numberIn(word, ends & -ends);
    position += ((<usize>ctz(ends)) >> 3) + 1;
    const zigzag = step - <i64>(step !== 0);
    units += (zigzag >> 1) ^ -(zigzag & 1);
    store<u64>(field, select<u64>(reinterpret<u64>(NaN), reinterpret<u64>(<f64>units * unit + base), step === 0));
  }
  for (; field < end; field += EVENT_BYTES) store<u64>(field, load<u64>(start));
  return position;
}
