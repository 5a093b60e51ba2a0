const NEWLINE = 0x0a;
const RETURN = 0x0d;
const QUOTE = 0x22;

export const MAX_LOG_COLUMNS = 1_024;
const MAX_BREAKS_IN_CELL = 20;

/** Finds the cells of one row after another in delimited bytes, without making any text. */
export class CellSplitter {
  /** Cell n lies from `bounds[2n]` up to `bounds[2n + 1]`, inside any quotes. The last pair is always empty. */
  readonly bounds = new Int32Array(2 * MAX_LOG_COLUMNS + 2);
  cellCount = 0;
  /** False where the row has a doubled or stray quote or too many cells, so that `bounds` cannot be trusted. */
  isPlain = true;
  rowStart = 0;
  /** Before the line break. */
  rowEnd = 0;
  /** The line on which the row starts. */
  line = 0;
  lineCount = 0;
  readonly #bytes: Uint8Array;
  readonly #delimiter: number;
  readonly #endsCell = new Uint8Array(256);
  #position = 0;

  constructor(bytes: Uint8Array, delimiter: string) {
    this.#bytes = bytes;
    this.#delimiter = delimiter.charCodeAt(0);
    for (const byte of [NEWLINE, RETURN, this.#delimiter]) this.#endsCell[byte] = 1;
  }

  /** Moves to the next row, or gives false at the end. */
  next(): boolean {
    const bytes = this.#bytes;
    const { length } = bytes;
    const { bounds } = this;
    const endsCell = this.#endsCell;
    let position = this.#position;
    if (position >= length) return false;
    this.rowStart = position;
    this.line = ++this.lineCount;
    this.isPlain = true;
    let count = 0;
    for (; ; position++) {
      let start = position;
      const close = position < length && bytes[position] === QUOTE ? this.#closingQuote(position) : -1;
      if (close >= 0) position = close + 1;
      while (position < length && endsCell[bytes[position]] === 0) position++;
      let end = position;
      if (close >= 0) {
        if (position > close + 1) this.isPlain = false;
        start++;
        end = close;
      }
      if (count < MAX_LOG_COLUMNS) {
        bounds[2 * count] = start;
        bounds[2 * count++ + 1] = end;
      } else {
        this.isPlain = false;
      }
      if (position >= length || bytes[position] !== this.#delimiter) break;
    }
    this.cellCount = count;
    this.rowEnd = position;
    this.#position =
      position + (position + 1 < length && bytes[position] === RETURN && bytes[position + 1] === NEWLINE ? 2 : 1);
    return true;
  }

  /** -1 for a quote that is not closed within a few lines, which then spoils only its own row. */
  #closingQuote(open: number): number {
    const bytes = this.#bytes;
    let breakCount = 0;
    for (let position = open + 1; position < bytes.length && breakCount <= MAX_BREAKS_IN_CELL; position++) {
      if (bytes[position] === NEWLINE) breakCount++;
      if (bytes[position] !== QUOTE) continue;
      if (position + 1 < bytes.length && bytes[position + 1] === QUOTE) {
        this.isPlain = false;
        position++;
      } else if (breakCount === 0 || position + 1 >= bytes.length || this.#endsCell[bytes[position + 1]] === 1) {
        this.lineCount += breakCount;
        return position;
      } else {
        break;
      }
    }
    this.isPlain = false;
    return -1;
  }
}
