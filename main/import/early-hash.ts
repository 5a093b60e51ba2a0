import type { Db } from '#db/database.ts';
import { contentSizes } from '#db/imports.ts';
import { CRUNCHERS } from '#main/jobs/crunchers.ts';
import { hashPrefixes } from './content.ts';
import type { InputFile } from './input-file.ts';
import { isLargeLog } from './order-logs.ts';

export type Hasher = (input: InputFile, sizesBytes: readonly number[]) => Promise<Map<number, string>>;

/**
 * A batch starts with recognising its files and storing its tables, which leaves the other cores idle.
 * One of them hashes the first large file meanwhile.
 */
export function hashAhead(db: Db, inputs: readonly InputFile[]): Hasher {
  const first = inputs.find(isLargeLog);
  const early =
    first &&
    CRUNCHERS[0].run('hash', { path: first.path, sizesBytes: [...contentSizes(db, first.sizeBytes), first.sizeBytes] });
  return async (input, sizesBytes) => {
    // A file stored since may call for one more prefix, and the thread may have failed at another's task.
    const digests = input === first ? await early?.catch(() => undefined) : undefined;
    return digests && sizesBytes.every((size) => digests.has(size))
      ? digests
      : hashPrefixes({ path: input.path, sizesBytes });
  };
}
