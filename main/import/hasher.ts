import type { Db } from '#db/database.ts';
import { contentSizes } from '#db/imports.ts';
import { CHORE_CRUNCHER } from '#main/jobs/crunchers.ts';
import { hashPrefixes } from './content.ts';
import type { InputFile } from './input-file.ts';
import { LARGE_LOG_BYTES } from './order-logs.ts';

type Digests = Map<number, string>;

/** Hashes the files of one batch, the large ones on another thread. */
export class Hasher {
  readonly #first: InputFile | undefined;
  readonly #early: Promise<Digests> | undefined;

  /** The first large file is begun at once: recognising files and storing tables leave the other cores idle. */
  constructor(db: Db, inputs: readonly InputFile[]) {
    this.#first = inputs.find(({ sizeBytes }) => sizeBytes > LARGE_LOG_BYTES);
    if (!this.#first) return;
    const { path, sizeBytes } = this.#first;
    const sizesBytes = [...contentSizes(db, sizeBytes), sizeBytes];
    this.#early = CHORE_CRUNCHER.run('hash', { path, sizesBytes });
  }

  async digestsOf(input: InputFile, sizesBytes: readonly number[]): Promise<Digests> {
    const early = input === this.#first ? await this.#early : undefined;
    // A file stored since may call for one more prefix.
    if (early && sizesBytes.every((size) => early.has(size))) return early;
    const task = { path: input.path, sizesBytes };
    return input.sizeBytes > LARGE_LOG_BYTES ? CHORE_CRUNCHER.run('hash', task) : hashPrefixes(task);
  }

  /** Gives up on the hashes of files that were refused. */
  close(): void {
    if (CHORE_CRUNCHER.isBusyWith('hash')) CHORE_CRUNCHER.stop(new Error('The hash is no longer needed.'));
  }
}
