import { loadKernel } from '#core/kernels.ts';
import { FIELD_COUNT, PRICE_E6, SOURCE, TIME_US } from './events.ts';

interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly FIELDS: { readonly value: number };
  writeColumn(position: number, field: number, count: number, mostExponent: number): number;
  readColumn(position: number, field: number, count: number, base: number): number;
}

const WASM_PAGE_BYTES = 65_536;

/** Times and prices are in millionths, and often whole multiples of more. */
const MOST_EXPONENT = 6;

/** Packs events into a block's columns and back, with the kernel of wasm/blocks.ts. Each call overwrites the last one's result. */
export class ColumnPacker {
  readonly #kernel = loadKernel('blocks') as Kernel;
  readonly #fieldsStart = this.#kernel.FIELDS.value;
  #memory = new Uint8Array(0);
  #bytesStart = 0;

  /** Room for the fields of `count` events, which `pack` then need not copy. */
  fieldsFor(count: number): Float64Array {
    const fieldBytes = count * FIELD_COUNT * Float64Array.BYTES_PER_ELEMENT;
    this.#bytesStart = this.#fieldsStart + fieldBytes;
    // Packed, a field is no larger; each column adds a byte, and the kernel looks 64 bytes ahead.
    const missingBytes = this.#bytesStart + fieldBytes + FIELD_COUNT + 64 - this.#memory.length;
    if (missingBytes > 0) {
      this.#kernel.memory.grow(Math.ceil(missingBytes / WASM_PAGE_BYTES));
      this.#memory = new Uint8Array(this.#kernel.memory.buffer);
    }
    return new Float64Array(this.#memory.buffer, this.#fieldsStart, count * FIELD_COUNT);
  }

  pack(fields: Float64Array, count: number): Uint8Array {
    if (fields.buffer !== this.#memory.buffer) this.fieldsFor(count).set(fields.subarray(0, count * FIELD_COUNT));
    let position = this.#bytesStart;
    for (let field = 0; field < FIELD_COUNT; field++) {
      position = this.#kernel.writeColumn(
        position,
        field,
        count,
        field === TIME_US || field === PRICE_E6 ? MOST_EXPONENT : 0,
      );
    }
    return this.#memory.subarray(this.#bytesStart, position);
  }

  unpack(columns: Uint8Array, count: number, sourceBase: number): Float64Array {
    const fields = this.fieldsFor(count);
    this.#memory.set(columns, this.#bytesStart);
    let position = this.#bytesStart;
    for (let field = 0; field < FIELD_COUNT; field++) {
      position = this.#kernel.readColumn(position, field, count, field === SOURCE ? sourceBase : 0);
    }
    return fields;
  }
}
