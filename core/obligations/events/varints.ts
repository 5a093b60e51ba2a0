const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** A whole number below 2^53 takes at most this many bytes. */
const MAX_VARINT_BYTES = 8;

const single = new Float64Array(1);

/** Writes whole numbers from 0 in seven-bit groups, lowest first (LEB128). */
export class VarintWriter {
  bytes: Uint8Array<ArrayBuffer> = new Uint8Array(1 << 16);
  length = 0;

  /** The first `count` of `values`. One call for many keeps them out of the heap. */
  numbers(values: Float64Array, count: number): void {
    this.#reserve(count * MAX_VARINT_BYTES);
    const { bytes } = this;
    let position = this.length;
    for (let index = 0; index < count; index++) {
      let wide = values[index];
      // Bit operators reach 32 bits only.
      for (; wide > 0x7fffffff; wide = Math.floor(wide / 128)) bytes[position++] = (wide & 127) | 128;
      let rest = wide | 0;
      for (; rest > 127; rest >>= 7) bytes[position++] = rest | 128;
      bytes[position++] = rest;
    }
    this.length = position;
  }

  number(value: number): void {
    single[0] = value;
    this.numbers(single, 1);
  }

  text(value: string): void {
    const isAscii = /^[ -~]*$/.test(value);
    const encoded = isAscii ? undefined : encoder.encode(value);
    const length = encoded?.length ?? value.length;
    this.number(length);
    this.#reserve(length);
    for (let index = 0; index < length; index++)
      this.bytes[this.length++] = encoded?.[index] ?? value.charCodeAt(index);
  }

  #reserve(byteCount: number): void {
    if (this.length + byteCount <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + byteCount));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

export class VarintReader {
  readonly #bytes: Uint8Array;
  #position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** Fills the first `count` of `values`. */
  numbers(values: Float64Array, count: number): void {
    const bytes = this.#bytes;
    let position = this.#position;
    for (let index = 0; index < count; index++) {
      let byte = bytes[position++];
      let low = byte & 127;
      for (let shift = 7; byte > 127 && shift < 28; shift += 7) low |= ((byte = bytes[position++]) & 127) << shift;
      values[index] = low;
      for (let weight = 2 ** 28; byte > 127; weight *= 128)
        values[index] += ((byte = bytes[position++]) & 127) * weight;
    }
    this.#position = position;
  }

  number(): number {
    this.numbers(single, 1);
    return single[0];
  }

  text(): string {
    const length = this.number();
    const start = this.#position;
    this.#position += length;
    // The decoder's call costs more than a short name's letters.
    let ascii = '';
    for (let index = start; index < start + length; index++) {
      if (this.#bytes[index] > 127) return decoder.decode(this.#bytes.subarray(start, start + length));
      ascii += String.fromCharCode(this.#bytes[index]);
    }
    return ascii;
  }
}
