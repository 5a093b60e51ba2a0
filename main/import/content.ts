import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';

const READ_BYTES = 2 ** 20;

/** The SHA-256 of the file's first n bytes, for each n in `sizesBytes`, in one pass. */
export async function hashPrefixes({
  path,
  sizesBytes,
}: {
  path: string;
  sizesBytes: readonly number[];
}): Promise<Map<number, string>> {
  const digests = new Map<number, string>();
  const hash = createHash('sha256');
  const buffer = Buffer.allocUnsafe(READ_BYTES);
  const handle = await open(path);
  let position = 0;
  try {
    for (const sizeBytes of sizesBytes.toSorted((a, b) => a - b)) {
      for (let bytesRead = -1; bytesRead !== 0 && position < sizeBytes; position += bytesRead) {
        ({ bytesRead } = await handle.read(buffer, 0, Math.min(READ_BYTES, sizeBytes - position), position));
        hash.update(buffer.subarray(0, bytesRead));
      }
      digests.set(sizeBytes, hash.copy().digest('hex'));
    }
    return digests;
  } finally {
    await handle.close();
  }
}
