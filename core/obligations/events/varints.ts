const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** A whole number below 2^53 takes at most this many bytes. */
export const MAX_VARINT_BYTES = 8;

/** Writes whole numbers from 0 in seven-bit groups, lowest first (LEB128). */
export class VarintWriter {
  bytes: Uint8Array<ArrayBuffer> = new Uint8Array(1 << 16);
  length = 0;

  /** Must precede `number`, which does not check for room. */
  reserve(byteCount: number): void {
    if (this.length + byteCount <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + byteCount));
    larger.set(this.bytes);
    this.bytes = larger;
  }

  number(value: number): void {
    const { bytes } = this;
    let position = this.length;
    let wide = value;
    // Bit operators reach 32 bits only.
    for (; wide > 0x7fffffff; wide = Math.floor(wide / 128)) bytes[position++] = (wide & 127) | 128;
    let rest = wide | 0;
    for (; rest > 127; rest >>= 7) bytes[position++] = (rest & 127) | 128;
    bytes[position++] = rest;
    this.length = position;
  }

  text(value: string): void {
    const isAscii = /^[ -~]*$/.test(value);
    const encoded = isAscii ? undefined : encoder.encode(value);
    const length = encoded?.length ?? value.length;
    this.reserve(MAX_VARINT_BYTES + length);
    this.number(length);
    for (let index = 0; index < length; index++)
      this.bytes[this.length++] = encoded?.[index] ?? value.charCodeAt(index);
  }
}

export class VarintReader {
  readonly #bytes: Uint8Array;
  #position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  number(): number {
    const bytes = this.#bytes;
    let position = this.#position;
    let byte = bytes[position++];
    let value = byte & 127;
    for (let weight = 128; byte > 127; weight *= 128) {
      byte = bytes[position++];
      value += (byte & 127) * weight;
    }
    this.#position = position;
    return value;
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
