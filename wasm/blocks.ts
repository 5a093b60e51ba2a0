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

function numberAt(position: usize, byteCount: usize): u64 {
  if (byteCount <= 4) {
    const short = load<u32>(position) & ((<u32>0x7f7f7f7f) >> (32 - 8 * <u32>byteCount));
    const pairs = short - ((short & 0x7f007f00) >> 1);
    return (pairs & 0x3fff) | ((pairs >> 16) << 14);
  }
  const groups = load<u64>(position) & (~HIGH_BITS >> (64 - 8 * byteCount));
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

/** Bit n is set where the nth of the 64 bytes from `position` is the last of a number. */
function lastBytesAt(position: usize): u64 {
  const low = i8x16.bitmask(v128.load(position)) | (i8x16.bitmask(v128.load(position, 16)) << 16);
  const high = i8x16.bitmask(v128.load(position, 32)) | (i8x16.bitmask(v128.load(position, 48)) << 16);
  return ~((<u64>(<u32>low)) | ((<u64>high) << 32));
}

/** Unpacks one field of `count` events from `position`, adding `base`, and gives the position after it. */
export function readColumn(position: usize, fieldIndex: i32, count: i32, base: f64): usize {
  const form = <i32>load<u8>(position++);
  const unit = powerOfTen(form >> 1);
  const start = FIELDS + 8 * fieldIndex;
  const end = start + EVENT_BYTES * count;
  const stepsEnd = form & 1 ? end : start + EVENT_BYTES;
  let field = start;
  let units: i64 = 0;
  // With their ends known beforehand, no number has to wait for the one before it to be read.
  for (let window = position; field < stepsEnd; window += 64) {
    for (let lastBytes = lastBytesAt(window); lastBytes !== 0 && field < stepsEnd; lastBytes &= lastBytes - 1) {
      const next = window + <usize>ctz(lastBytes) + 1;
      const step = <i64>numberAt(position, next - position);
      position = next;
      if (step === 0) {
        store<f64>(field, NaN);
      } else {
        units += ((step - 1) >> 1) ^ -((step - 1) & 1);
        store<f64>(field, <f64>units * unit + base);
      }
      field += EVENT_BYTES;
    }
  }
  for (; field < end; field += EVENT_BYTES) store<u64>(field, load<u64>(start));
  return position;
}
