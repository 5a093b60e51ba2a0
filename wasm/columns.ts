// AssemblyScript, compiled by `npm run build:wasm`. Turns rows of delimited bytes into rows of numbers, sixteen bytes
// at a step. It reads only the plainest spellings itself; for any other it asks the caller once and remembers.

/** The number that a column's bytes stand for. */
declare function resolve(column: i32, part: i32, start: usize, length: i32): f64;

// How a column is read.
export const WORD = 0;
export const DIGITS = 1;
export const DECIMAL_E6 = 2;
export const ORDER_ID = 3;
export const MOMENT = 4;

// Which part of a cell `resolve` is asked about.
export const WHOLE_CELL = 0;
export const ID_STEM = 1;
export const MINUTE = 2;
export const ZONE = 3;

export const INPUT_BYTES = 128 * 1024;
export const MAX_ROWS = 512;
export const MAX_CELLS = 1024;
export const MAX_COLUMNS = 15;

/** An output row holds the offset at which its bytes start, then the columns. An empty cell is NaN. */
export const ROW_NUMBERS = MAX_COLUMNS + 1;

const ID_STEM_UNIT: f64 = 1073741824;
const SLOT_BYTES = 48;
const SLOT_COUNT = 1 << 16;
const MAX_KEY_BYTES = 32;

/** Loads run up to this far past what they need. */
const PADDING = 64;

// The memory's layout.
const COLUMNS: usize = 1024;
const BOUNDS: usize = COLUMNS + 8 * 16;
export const INPUT: usize = BOUNDS + 8 * (MAX_CELLS + 16);
export const OUTPUT: usize = INPUT + INPUT_BYTES + PADDING;
const SLOTS: usize = OUTPUT + 8 * ROW_NUMBERS * MAX_ROWS;

const NEWLINE: u8 = 0x0a;
const RETURN: u8 = 0x0d;
const QUOTE: u8 = 0x22;
const POINT: u8 = 0x2e;
const COLON: u8 = 0x3a;

let delimiter: u8 = 0;
let cellCount = 0;
let columnCount = 0;
let keyCount = 0;
let colonOffset: usize = 16;

/** Where the last `scan` stopped, as an offset into the input. */
export let stoppedAt = 0;

export function reset(delimiterByte: u8, cellsPerRow: i32): void {
  const neededPages = <i32>((SLOTS + SLOT_BYTES * SLOT_COUNT) >> 16) + 1;
  if (memory.size() < neededPages) memory.grow(neededPages - memory.size());
  delimiter = delimiterByte;
  cellCount = cellsPerRow;
  columnCount = 0;
  forget();
}

/** A cell of -1 stands for a column that the rows lack. */
export function addColumn(cell: i32, type: i32): void {
  store<i32>(COLUMNS + 8 * columnCount, cell < 0 ? MAX_CELLS : cell);
  store<i32>(COLUMNS + 8 * columnCount, type, 4);
  columnCount++;
}

function forget(): void {
  if (keyCount > 0) memory.fill(SLOTS, 0, SLOT_BYTES * SLOT_COUNT);
  keyCount = 0;
}

/** A slot holds two vectors of key, a tag of column, part and length, and the value. */
function lookUp(column: i32, part: i32, start: usize, end: usize): f64 {
  const length = <i32>(end - start);
  if (length > MAX_KEY_BYTES) return resolve(column, part, start, length);
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const low = v128.and(v128.load(start), i8x16.lt_s(lanes, i8x16.splat(<i8>length)));
  const high = v128.and(v128.load(start, 16), i8x16.lt_s(lanes, i8x16.splat(<i8>(length - 16))));
  const tag = length | (part << 8) | (column << 16);
  const mixed = i64x2.add(low, i64x2.add(high, i64x2.shl(high, 5)));
  const hash =
    ((i64x2.extract_lane(mixed, 0) + tag) * 0x2545f491 + rotl<i64>(i64x2.extract_lane(mixed, 1), 23)) * 0x4f1bbcdcbfa53;
  for (let index = <i32>(hash >>> 48); ; index = (index + 1) & (SLOT_COUNT - 1)) {
    const slot = SLOTS + SLOT_BYTES * index;
    const slotTag = load<i32>(slot, 32);
    const difference = v128.or(v128.xor(low, v128.load(slot)), v128.xor(high, v128.load(slot, 16)));
    if (slotTag === tag && !v128.any_true(difference)) return load<f64>(slot, 40);
    if (slotTag !== 0) continue;
    const value = resolve(column, part, start, length);
    v128.store(slot, low);
    v128.store(slot, high, 16);
    store<i32>(slot, tag, 32);
    store<f64>(slot, value, 40);
    if (++keyCount > SLOT_COUNT / 2) forget();
    return value;
  }
}

/** Above 9 for any byte that is no digit. */
function digitAt(position: usize): u32 {
  return <u32>load<u8>(position) - 0x30;
}

function readDigits(column: i32, start: usize, end: usize): f64 {
  let value: u32 = 0;
  let position = start;
  for (; position < end && digitAt(position) <= 9; position++) value = value * 10 + digitAt(position);
  return position === end && end - start <= 9 ? <f64>(<i32>value) : lookUp(column, WHOLE_CELL, start, end);
}

/** Up to six digits after a point at `position`, in millionths; they end at `fractionEnd`. */
let fractionEnd: usize = 0;
function readFraction(position: usize, end: usize): i32 {
  let millionths = 0;
  if (position + 1 < end && load<u8>(position) === POINT) {
    let digitCount = 0;
    for (position++; digitCount < 6 && position < end && digitAt(position) <= 9; position++, digitCount++) {
      millionths = millionths * 10 + digitAt(position);
    }
    for (; digitCount < 6; digitCount++) millionths *= 10;
  }
  fractionEnd = position;
  return millionths;
}

function readDecimalE6(column: i32, start: usize, end: usize): f64 {
  let whole = 0;
  let position = start;
  for (; position < end && digitAt(position) <= 9; position++) whole = whole * 10 + digitAt(position);
  const millionths = readFraction(position, end);
  const isPlain = fractionEnd === end && position > start && position - start <= 9;
  return isPlain ? <f64>whole * 1e6 + <f64>millionths : lookUp(column, WHOLE_CELL, start, end);
}

/** As `Names.packOrderId`: the stem's index, and a serial of up to nine digits without leading zeros. */
function readOrderId(column: i32, start: usize, end: usize): f64 {
  const earliest = end - start > 9 ? end - 9 : start;
  let serial = 0;
  let weight = 1;
  let stemEnd = end;
  for (let position = end; position > earliest && digitAt(position - 1) <= 9; weight *= 10) {
    const digit = digitAt(--position);
    serial += digit * weight;
    stemEnd = select<usize>(position, stemEnd, digit !== 0);
  }
  return lookUp(column, ID_STEM, start, stemEnd) * ID_STEM_UNIT + <f64>serial;
}

/** `…HH:MM:SS.ffffff` and any zone, in microseconds. All before the seconds is resolved once a minute. */
function readMoment(column: i32, start: usize, end: usize): f64 {
  let colon = start + colonOffset;
  if (colon + 3 > end || load<u8>(colon) !== COLON || load<u8>(colon - 3) !== COLON) {
    for (colon = start; colon < end && load<u8>(colon) !== COLON;) colon++;
    colon += 3;
    if (colon + 3 > end || load<u8>(colon) !== COLON) return -Infinity;
    colonOffset = colon - start;
  }
  if (digitAt(colon + 1) > 5 || digitAt(colon + 2) > 9) return -Infinity;
  const withinMinuteUs = (digitAt(colon + 1) * 10 + digitAt(colon + 2)) * 1_000_000 + readFraction(colon + 3, end);
  let zone = fractionEnd;
  // Digits past the microsecond are dropped.
  if (zone > colon + 3) while (zone < end && digitAt(zone) <= 9) zone++;
  const momentUs = lookUp(column, MINUTE, start, colon) + <f64>(<i32>withinMinuteUs);
  return zone === end ? momentUs : momentUs + lookUp(column, ZONE, zone, end);
}

/**
 * Stores the bounds of the row's cells, and gives the position of its line break. Gives 0 for a row that has another
 * number of cells, a quote that does not simply enclose a cell, or no line break before `end`.
 */
function splitRow(rowStart: usize, end: usize): usize {
  const delimiters = i8x16.splat(delimiter);
  let cellStart = rowStart;
  let closingQuote: usize = 0;
  let isQuoted = false;
  let count = 0;
  for (let block = rowStart; block < end; block += 16) {
    const bytes = v128.load(block);
    const breaks = v128.or(i8x16.eq(bytes, i8x16.splat(NEWLINE)), i8x16.eq(bytes, i8x16.splat(RETURN)));
    const marks = v128.or(breaks, v128.or(i8x16.eq(bytes, delimiters), i8x16.eq(bytes, i8x16.splat(QUOTE))));
    for (let bits = i8x16.bitmask(marks); bits !== 0; bits &= bits - 1) {
      const position = block + ctz(bits);
      const byte = load<u8>(position);
      if (position >= end) return 0;
      if (byte === QUOTE) {
        if (isQuoted) closingQuote = position;
        else if (position !== cellStart) return 0;
        isQuoted = !isQuoted;
      } else if (isQuoted) {
        if (byte !== delimiter) return 0;
      } else {
        const hasQuotes = closingQuote > cellStart;
        if (count === cellCount || (hasQuotes && closingQuote + 1 !== position)) return 0;
        store<usize>(BOUNDS + 8 * count, cellStart + <usize>hasQuotes);
        store<usize>(BOUNDS + 8 * count++, position - <usize>hasQuotes, 4);
        if (byte !== delimiter) return count === cellCount ? position : 0;
        cellStart = position + 1;
      }
    }
  }
  return 0;
}

/** Reads the row at `offset` into the output's row `rowIndex`, and gives the next row's offset; or 0 where it cannot. */
function readRow(offset: i32, inputLength: i32, rowIndex: i32): i32 {
  // The last byte is held back, since a CR there may be half of a CR LF.
  const lineBreak = splitRow(INPUT + offset, INPUT + inputLength - 1);
  if (lineBreak === 0) return 0;
  const row = OUTPUT + 8 * ROW_NUMBERS * rowIndex;
  store<f64>(row, offset);
  for (let column = 0; column < columnCount; column++) {
    const bounds = BOUNDS + 8 * load<i32>(COLUMNS + 8 * column);
    const type = load<i32>(COLUMNS + 8 * column, 4);
    const start = load<usize>(bounds);
    const end = load<usize>(bounds, 4);
    let value: f64;
    if (start === end) value = NaN;
    else if (type === WORD) value = lookUp(column, WHOLE_CELL, start, end);
    else if (type === ORDER_ID) value = readOrderId(column, start, end);
    else if (type === DIGITS) value = readDigits(column, start, end);
    else if (type === DECIMAL_E6) value = readDecimalE6(column, start, end);
    else value = readMoment(column, start, end);
    store<f64>(row + 8 * column, value, 8);
  }
  return <i32>(lineBreak - INPUT) + (load<u16>(lineBreak) === 0x0a0d ? 2 : 1);
}

/** Reads rows from `offset` on until the output is full or one cannot be split, and gives their number. */
export function scan(offset: i32, inputLength: i32): i32 {
  let rowCount = 0;
  for (; rowCount < MAX_ROWS; rowCount++) {
    const next = readRow(offset, inputLength, rowCount);
    if (next === 0) break;
    offset = next;
  }
  stoppedAt = offset;
  return rowCount;
}
