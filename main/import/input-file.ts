import { createReadStream } from 'node:fs';
import { open, readFile, stat } from 'node:fs/promises';
import { utf16OrderOf } from '#core/formats/tables/decoding.ts';
import { readSheet, type Sheet } from '#core/formats/tables/sheet.ts';
import { refusal } from '#core/refusal.ts';
import type { GrantedFile } from '#main/api/request.ts';

const HEAD_BYTES = 64 * 1024;
const NEWLINE = 0x0a;

/** The limit for any file that is read whole. Order logs are streamed and have none. */
export const MAX_WHOLE_FILE_BYTES = 256 * 2 ** 20;

/** A user's file, with the ways it may have been saved already undone. */
export interface InputFile extends GrantedFile {
  /** As it was when opened; what a writer appends later is not read. */
  readonly sizeBytes: number;
  /** The first lines, in UTF-8 or CP949. */
  readonly head: Uint8Array;
  /** The same lines as cells; empty where they are not text. */
  readonly headRows: Sheet;
  bytes(): Promise<Uint8Array>;
  sheet(): Promise<Sheet>;
  /** The content in UTF-8 or CP949, for `lineChunks`. */
  openStream(): Promise<ByteStream>;
}

export interface ByteStream {
  /** Fills the start of `target` and gives the number of bytes put there, 0 at the end. */
  read(target: Uint8Array): Promise<number>;
  /** From 0 to 1. */
  shareRead(): number;
  close(): Promise<void>;
}

async function plainStream(path: string, sizeBytes: number): Promise<ByteStream> {
  const handle = await open(path);
  let position = 0;
  return {
    read: async (target) => {
      const { bytesRead } = await handle.read(target, 0, Math.min(target.length, sizeBytes - position), position);
      position += bytesRead;
      return bytesRead;
    },
    shareRead: () => position / sizeBytes,
    close: () => handle.close(),
  };
}

function utf16Stream(path: string, sizeBytes: number, order: string): ByteStream {
  const source = createReadStream(path, { end: sizeBytes - 1 });
  const chunks = (source as AsyncIterable<Buffer>)[Symbol.asyncIterator]();
  const decoder = new TextDecoder(order);
  let pending = Buffer.alloc(0);
  return {
    read: async (target) => {
      while (pending.length === 0) {
        const next = await chunks.next();
        if (next.done) return 0;
        pending = Buffer.from(decoder.decode(next.value, { stream: true }));
      }
      const count = pending.copy(target);
      pending = pending.subarray(count);
      return count;
    },
    shareRead: () => source.bytesRead / sizeBytes,
    close: () => Promise.resolve(void source.destroy()),
  };
}

/** Reads until `target` is full or the stream ends, and gives the number of bytes read. */
export async function fill(stream: ByteStream, target: Uint8Array): Promise<number> {
  let filled = 0;
  for (let count = -1; count !== 0 && filled < target.length; filled += count) {
    count = await stream.read(target.subarray(filled));
  }
  return filled;
}

async function readHead(stream: ByteStream): Promise<Uint8Array> {
  try {
    const head = new Uint8Array(HEAD_BYTES);
    const length = await fill(stream, head);
    return head.subarray(0, length < HEAD_BYTES ? length : head.lastIndexOf(NEWLINE) + 1 || length);
  } finally {
    await stream.close();
  }
}

export async function openInputFile(file: GrantedFile): Promise<InputFile> {
  const sizeBytes = (await stat(file.path)).size;
  const order = utf16OrderOf(await readHead(await plainStream(file.path, sizeBytes)));
  const openStream = async (): Promise<ByteStream> =>
    order ? utf16Stream(file.path, sizeBytes, order) : plainStream(file.path, sizeBytes);
  const head = await readHead(await openStream());
  const bytes = async (): Promise<Uint8Array> => {
    if (sizeBytes <= MAX_WHOLE_FILE_BYTES) return (await readFile(file.path)).subarray(0, sizeBytes);
    throw refusal(
      'too-large',
      'A file of this kind may have at most 256 MB.',
      '이 종류의 파일은 256 MB까지만 읽습니다.',
    );
  };
  return {
    ...file,
    sizeBytes,
    head,
    headRows: readSheet(head),
    bytes,
    sheet: async () => readSheet(await bytes()),
    openStream,
  };
}
