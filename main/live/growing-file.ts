import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

const READ_BYTES = 16 * 2 ** 20;
const REMEMBERED_BYTES = 256;

/** An open file that another program appends to. It stays readable when it is renamed or removed. */
export class GrowingFile {
  /** How much has been taken. */
  offset = 0;
  readonly #descriptor: number;
  /** The bytes just before `offset`, which show whether the file has since been written anew. */
  #lastBytes: Uint8Array = new Uint8Array(0);

  constructor(path: string) {
    this.#descriptor = openSync(path, 'r');
  }

  get sizeBytes(): number {
    return fstatSync(this.#descriptor).size;
  }

  /** What lies after `offset`, up to a limit; `undefined` once the file has been truncated or overwritten. */
  peek(): { readonly bytes: Uint8Array; readonly isAll: boolean } | undefined {
    const known = this.#lastBytes;
    const waiting = Math.max(0, this.sizeBytes - this.offset);
    const buffer = Buffer.allocUnsafeSlow(known.length + Math.min(waiting, READ_BYTES));
    const length = readSync(this.#descriptor, buffer, 0, buffer.length, this.offset - known.length);
    if (length < known.length || !buffer.subarray(0, known.length).equals(known)) return undefined;
    // The scanners are compiled for plain arrays, and a Buffer would slow them down.
    return { bytes: new Uint8Array(buffer.buffer, known.length, length - known.length), isAll: waiting <= READ_BYTES };
  }

  /** Moves past `bytes`, the start of what `peek` gave. */
  take(bytes: Uint8Array): void {
    this.offset += bytes.length;
    this.#lastBytes = Buffer.concat([this.#lastBytes, bytes.subarray(-REMEMBERED_BYTES)]).subarray(-REMEMBERED_BYTES);
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}
