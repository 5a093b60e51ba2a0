import { TASKS_IN_FLIGHT } from '#main/jobs/crunch.ts';
import { fill, type ByteStream } from './input-file.ts';
import { CHUNK_BYTES, lastRowEnd, type ChunkCut } from './line-cuts.ts';

export { MAX_LINE_BYTES, type ChunkCut } from './line-cuts.ts';

/**
 * A stream as chunks of whole lines, in memory that threads share. A chunk's memory is used again
 * `TASKS_IN_FLIGHT` chunks later, by which time `crunchAll` has its output.
 */
export async function* lineChunks(stream: ByteStream, lastEnd: ChunkCut = lastRowEnd): AsyncGenerator<Uint8Array> {
  const buffers: Uint8Array[] = [];
  let carried = new Uint8Array(0);
  try {
    for (let turn = 0; ; turn++) {
      const buffer = (buffers[turn % TASKS_IN_FLIGHT] ??= new Uint8Array(new SharedArrayBuffer(CHUNK_BYTES)));
      buffer.set(carried);
      const length = carried.length + (await fill(stream, buffer.subarray(carried.length)));
      const end = length < CHUNK_BYTES ? length : lastEnd(buffer);
      carried = buffer.slice(end, length);
      if (end > 0) yield buffer.subarray(0, end);
      if (length < CHUNK_BYTES) return;
    }
  } finally {
    await stream.close();
  }
}
