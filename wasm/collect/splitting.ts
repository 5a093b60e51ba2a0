// Finds the cells of a delimited row, many bytes at a step.
import { highBitsOf } from '../bits';

export const MAX_CELLS = 1024;

/** A step may run this far past the input's end, and find this many cells too many. */
export const STEP_BYTES = 64;

/** Always empty. */
export const ABSENT_CELL = MAX_CELLS + STEP_BYTES + 2;

/** Where each cell of the last row starts and ends. */
export const BOUNDS = memory.data(8 * (ABSENT_CELL + 1), 8);

const NEWLINE: u8 = 0x0a;
const RETURN: u8 = 0x0d;
const QUOTE: u8 = 0x22;

let delimiter: u8 = 0;
let cellCount = 0;

export function expectRows(delimiterByte: u8, cellsPerRow: i32): void {
  delimiter = delimiterByte;
  // No row has no cells, so rows that are too wide are all left to the caller.
  cellCount = cellsPerRow > MAX_CELLS ? 0 : cellsPerRow;
}

/** Marks line breaks and quotes: each is the only one of them that has its low four bits. */
function stopsIn(bytes: v128): v128 {
  const byLowBits = i8x16(-1, 0, QUOTE, 0, 0, 0, 0, 0, 0, 0, NEWLINE, 0, 0, RETURN, 0, 0);
  return i8x16.eq(bytes, i8x16.swizzle(byLowBits, v128.and(bytes, i8x16.splat(15))));
}

/** As `splitAnyRow`, and quicker, for a row without quotes. Gives 0 for any other. */
function splitUnquotedRow(rowStart: usize, end: usize): usize {
  const mark = i8x16.splat(delimiter);
  const boundsEnd = BOUNDS + 8 * cellCount;
  let bounds = BOUNDS;
  store<usize>(bounds, rowStart);
  for (let step = rowStart; step < end && bounds < boundsEnd; step += STEP_BYTES) {
    const a = v128.load(step);
    const b = v128.load(step, 16);
    const c = v128.load(step, 32);
    const d = v128.load(step, 48);
    const stops = highBitsOf(stopsIn(a), stopsIn(b), stopsIn(c), stopsIn(d));
    const delimiters = highBitsOf(i8x16.eq(a, mark), i8x16.eq(b, mark), i8x16.eq(c, mark), i8x16.eq(d, mark));
    for (let bits = delimiters & ((stops & -stops) - 1); bits !== 0; bits &= bits - 1) {
      const position = step + <usize>ctz(bits);
      store<usize>(bounds, position, 4);
      store<usize>(bounds, position + 1, 8);
      bounds += 8;
    }
    if (stops === 0) continue;
    const stop = step + <usize>ctz(stops);
    store<usize>(bounds, stop, 4);
    return stop < end && bounds + 8 === boundsEnd && load<u8>(stop) !== QUOTE ? stop : 0;
  }
  return 0;
}

/**
 * Stores the bounds of the row's cells, and gives the position of its line break. Gives 0 for a row that has another
 * number of cells, a quote that does not simply enclose a cell, or no line break before `end`.
 */
function splitAnyRow(rowStart: usize, end: usize): usize {
  const delimiters = i8x16.splat(delimiter);
  let cellStart = rowStart;
  let closingQuote: usize = 0;
  let isQuoted = false;
  let count = 0;
  for (let block = rowStart; block < end; block += 16) {
    const bytes = v128.load(block);
    const marks = v128.or(stopsIn(bytes), i8x16.eq(bytes, delimiters));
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

export function splitRow(rowStart: usize, end: usize): usize {
  return splitUnquotedRow(rowStart, end) || splitAnyRow(rowStart, end);
}
