import { decodeNarrow } from '#core/formats/tables/decoding.ts';
import { loadKernel } from '#core/kernels.ts';
import { Refusal } from '#core/refusal.ts';
import { UNREAD } from './byte-fields.ts';

export type ColumnType = 'WORD' | 'DIGITS' | 'DECIMAL_E6' | 'ORDER_ID' | 'MOMENT';

/** In the order of their codes in wasm/columns.ts. */
const PARTS = ['cell', 'idStem', 'minute', 'zone'] as const;
export type CellPart = (typeof PARTS)[number];

export interface ScannedColumn {
  /** The cell's index, or `undefined` where the rows lack the column. */
  readonly cell: number | undefined;
  readonly type: ColumnType;
  /** Asked once for each spelling that is not read directly. A refusal counts as `UNREAD`. */
  resolve(spelling: string, part: CellPart): number;
}

type Constant =
  ColumnType | 'INPUT' | 'INPUT_BYTES' | 'OUTPUT' | 'MAX_ROWS' | 'MAX_CELLS' | 'ROW_NUMBERS' | 'stoppedAt';

interface Kernel extends Record<Constant, { readonly value: number }> {
  readonly memory: WebAssembly.Memory;
  reset(delimiterByte: number, cellsPerRow: number): void;
  addColumn(cell: number, type: number): void;
  scan(offset: number, inputLength: number): number;
}

/** Turns runs of plain delimited rows into numbers, with the WebAssembly kernel of wasm/columns.ts. */
export class ColumnScanner {
  /** Each row is `rowNumbers` long: where it starts, then its columns. Empty is NaN. */
  readonly rows: Float64Array;
  readonly rowNumbers: number;
  /** Where the last scan stopped. */
  position = 0;
  readonly #kernel: Kernel;
  readonly #memory: Uint8Array;
  #bytes: Uint8Array = new Uint8Array(0);
  #columns: readonly ScannedColumn[] = [];
  #windowStart = 0;
  #windowLength = 0;

  constructor() {
    const kernel = loadKernel('columns', { resolve: this.#resolve.bind(this) }) as Kernel;
    kernel.reset(0, 0);
    this.#kernel = kernel;
    this.#memory = new Uint8Array(kernel.memory.buffer);
    this.rowNumbers = kernel.ROW_NUMBERS.value;
    this.rows = new Float64Array(kernel.memory.buffer, kernel.OUTPUT.value, kernel.MAX_ROWS.value * this.rowNumbers);
  }

  open(delimiter: string, cellsPerRow: number, columns: readonly ScannedColumn[]): void {
    const kernel = this.#kernel;
    // No row has no cells, so rows too wide for the kernel all go to the general reader.
    kernel.reset(delimiter.charCodeAt(0), cellsPerRow > kernel.MAX_CELLS.value ? 0 : cellsPerRow);
    for (const { cell = -1, type } of columns) kernel.addColumn(cell < cellsPerRow ? cell : -1, kernel[type].value);
    this.#columns = columns;
  }

  feed(bytes: Uint8Array): void {
    this.#bytes = bytes;
    this.#windowStart = this.#windowLength = 0;
  }

  /** Reads rows from `position` on, and gives their number: 0 where the row there needs the general reader. */
  scan(position: number): number {
    const kernel = this.#kernel;
    const windowEnd = this.#windowStart + this.#windowLength;
    const capacity = kernel.INPUT_BYTES.value;
    if (position > windowEnd - capacity / 16 && windowEnd < this.#bytes.length) {
      const window = this.#bytes.subarray(position, position + capacity);
      this.#memory.set(window, kernel.INPUT.value);
      this.#windowStart = position;
      this.#windowLength = window.length;
    }
    const rowCount = kernel.scan(position - this.#windowStart, this.#windowLength);
    this.position = this.#windowStart + kernel.stoppedAt.value;
    return rowCount;
  }

  startOfRow(index: number): number {
    return this.#windowStart + this.rows[index * this.rowNumbers];
  }

  #resolve(column: number, part: number, start: number, length: number): number {
    try {
      return this.#columns[column].resolve(decodeNarrow(this.#memory.subarray(start, start + length)), PARTS[part]);
    } catch (error) {
      if (error instanceof Refusal) return UNREAD;
      throw error;
    }
  }
}
