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
const SLOT_BYTES = 64;
const SLOT_COUNT = 1 << 15;
const MAX_KEY_BYTES = 40;

/** Loads run up to this far beyond what they need. */
const PADDING = 64;

/** Always empty: a row that is too wide is noticed within one block of sixteen more cells. */
const ABSENT_CELL = MAX_CELLS + 18;

// The memory's layout.
const COLUMNS: usize = 1024;
const BOUNDS: usize = COLUMNS + 8 * 16;
export const INPUT: usize = BOUNDS + 8 * (ABSENT_CELL + 1) + PADDING;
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
  store<i32>(COLUMNS + 8 * columnCount, cell < 0 ? ABSENT_CELL : cell);
  store<i32>(COLUMNS + 8 * columnCount, type, 4);
  columnCount++;
}

function forget(): void {
  if (keyCount > 0) memory.fill(SLOTS, 0, SLOT_BYTES * SLOT_COUNT);
  keyCount = 0;
}

/** Eight bytes from `start`, with those from `end` on cleared. */
function wordAt(start: usize, end: usize): u64 {
  const length = <i32>(end - start);
  return load<u64>(start) & select<u64>(u64.MAX_VALUE, ((<u64>1) << (8 * length)) - 1, length >= 8);
}

/** Whether the bytes between a key's first and last word equal those that its slot holds. */
function hasSameMiddle(slot: usize, start: usize, length: i32): bool {
  for (let offset = 8; offset < length - 8; offset += 8) {
    if (load<u64>(start + offset) !== load<u64>(slot + offset, 24)) return false;
  }
  return true;
}

/** A slot holds the key's first and last word, a tag of column, part and length, the value, and the key's middle. */
function lookUp(column: i32, part: i32, start: usize, end: usize): f64 {
  const length = <i32>(end - start);
  const first = wordAt(start, end);
  const last = select<u64>(load<u64>(end - 8), 0, length > 8);
  const tag = (length << 8) | (part << 4) | column | 0x80;
  const hash = ((first + tag) * 0x2545f491 + rotl<u64>(last, 23)) * 0x9e3779b97f4a7;
  for (let index = <i32>(hash >> 49); ; index = (index + 1) & (SLOT_COUNT - 1)) {
    const slot = SLOTS + SLOT_BYTES * index;
    const difference = (load<u64>(slot) ^ first) | (load<u64>(slot, 8) ^ last) | (load<u64>(slot, 16) ^ tag);
    if (difference === 0 && (length <= 16 || hasSameMiddle(slot, start, length))) return load<f64>(slot, 24);
    if (load<u64>(slot, 16) !== 0) continue;
    const value = resolve(column, part, start, length);
    if (length > MAX_KEY_BYTES) return value;
    store<u64>(slot, first);
    store<u64>(slot, last, 8);
    store<u64>(slot, tag, 16);
    store<f64>(slot, value, 24);
    memory.copy(slot + 32, start + 8, MAX_KEY_BYTES - 8);
    if (++keyCount > SLOT_COUNT / 2) forget();
    return value;
  }
}

/** Above 9 for any byte that is no digit. */
function digitAt(position: usize): u32 {
  return <u32>load<u8>(position) - 0x30;
}

// Eight bytes are read at once, the first of them lowest in the word.

/** The bytes as digit values; one that is no digit is above 9. */
function digitsAt(position: usize): u64 {
  return load<u64>(position) ^ 0x3030303030303030;
}

/** Has the high bit of each byte set that is above 9. */
function nonDigitsOf(digits: u64): u64 {
  return (((digits & 0x7f7f7f7f7f7f7f7f) + 0x7676767676767676) | digits) & 0x8080808080808080;
}

/** The number that eight digits spell: pairs are joined, then fours, then all. */
function valueOf(digits: u64): i32 {
  const pairs = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
  const fours = (pairs * 100 + (pairs >> 16)) & 0x0000ffff0000ffff;
  return <i32>(fours * 10_000 + (fours >> 32));
}

/** How many digits stand at `position`, up to eight. The byte that ends a cell is never one. */
function digitCountAt(position: usize): i32 {
  return (<i32>ctz(nonDigitsOf(digitsAt(position)))) >> 3;
}

/** For one to eight digits. */
function wholeAt(position: usize, digitCount: i32): f64 {
  return <f64>valueOf(digitsAt(position) << (64 - 8 * digitCount));
}

/** For up to six digits after a point. */
function millionthsAt(position: usize, digitCount: i32): f64 {
  return <f64>valueOf((digitsAt(position) & (((<u64>1) << (8 * digitCount)) - 1)) << 16);
}

function readDigits(column: i32, start: usize, end: usize): f64 {
  const digitCount = digitCountAt(start);
  return start + digitCount === end ? wholeAt(start, digitCount) : lookUp(column, WHOLE_CELL, start, end);
}

function readDecimalE6(column: i32, start: usize, end: usize): f64 {
  const digitCount = digitCountAt(start);
  const point = start + digitCount;
  const hasPoint = load<u8>(point) === POINT;
  const decimals = select<i32>(digitCountAt(point + 1), 0, hasPoint);
  if (digitCount === 0 || decimals > 6 || point + <usize>hasPoint + decimals !== end)
    return lookUp(column, WHOLE_CELL, start, end);
  return wholeAt(start, digitCount) * 1e6 + millionthsAt(point + 1, decimals);
}

/** As `Names.packOrderId`: the stem's index, and a serial of up to nine digits without leading zeros. */
function readOrderId(column: i32, start: usize, end: usize): f64 {
  // The byte before a cell is never a digit, so the run of digits at its end stops there at the latest.
  const word = digitsAt(end - 8);
  const digitCount = (<i32>clz(nonDigitsOf(word))) >> 3;
  const digits = select<u64>(word & (u64.MAX_VALUE << (64 - 8 * digitCount)), 0, digitCount > 0);
  const ninth = select<u32>(digitAt(end - 9), 0, digitCount === 8 && digitAt(end - 9) <= 9);
  const stemEnd = ninth > 0 ? end - 9 : end - 8 + ((<usize>ctz(digits)) >> 3);
  return lookUp(column, ID_STEM, start, stemEnd) * ID_STEM_UNIT + <f64>(<i32>ninth * 100_000_000 + valueOf(digits));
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
  const hasPoint = load<u8>(colon + 3) === POINT;
  const decimals = select<i32>(digitCountAt(colon + 4), 0, hasPoint);
  // Digits past the microsecond are dropped.
  let zone = decimals > 0 ? colon + 4 + decimals : colon + 3;
  if (decimals === 8) while (digitAt(zone) <= 9) zone++;
  const secondsUs =
    <f64>(<i32>(digitAt(colon + 1) * 10 + digitAt(colon + 2))) * 1e6 + millionthsAt(colon + 4, min(decimals, 6));
  const momentUs = lookUp(column, MINUTE, start, colon) + secondsUs;
  return zone === end ? momentUs : momentUs + lookUp(column, ZONE, zone, end);
}

/** As `splitRow`, and quicker, for a row without quotes. Gives 0 for any other. */
function splitUnquotedRow(rowStart: usize, end: usize): usize {
  const delimiters = i8x16.splat(delimiter);
  const boundsEnd = BOUNDS + 8 * cellCount;
  let bounds = BOUNDS;
  store<usize>(bounds, rowStart);
  for (let block = rowStart; block < end && bounds < boundsEnd; block += 16) {
    const bytes = v128.load(block);
    const breaks = v128.or(i8x16.eq(bytes, i8x16.splat(NEWLINE)), i8x16.eq(bytes, i8x16.splat(RETURN)));
    const stops = i8x16.bitmask(v128.or(breaks, i8x16.eq(bytes, i8x16.splat(QUOTE))));
    for (let bits = i8x16.bitmask(i8x16.eq(bytes, delimiters)) & ((stops & -stops) - 1); bits !== 0; bits &= bits - 1) {
      store<usize>(bounds, block + ctz(bits), 4);
      store<usize>(bounds, block + ctz(bits) + 1, 8);
      bounds += 8;
    }
    if (stops === 0) continue;
    const stop = block + ctz(stops);
    store<usize>(bounds, stop, 4);
    return stop < end && bounds + 8 === boundsEnd && load<u8>(stop) !== QUOTE ? stop : 0;
  }
  return 0;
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
  const inputEnd = INPUT + inputLength - 1;
  const lineBreak = splitUnquotedRow(INPUT + offset, inputEnd) || splitRow(INPUT + offset, inputEnd);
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
