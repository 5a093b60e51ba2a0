import type { Db } from '#db/database.ts';
import { contentSizes } from '#db/imports.ts';
import { CHORE_CRUNCHER } from '#main/jobs/crunchers.ts';
import { hashPrefixes, type Prefixes } from './content.ts';
import type { InputFile } from './input-file.ts';
import { LARGE_LOG_BYTES } from './order-logs.ts';

type Digests = Map<number, string>;

/** As `hashPrefixes`, on another thread if that takes long. */
export async function digestsOf(prefixes: Prefixes): Promise<Digests> {
  const isLarge = prefixes.sizesBytes.some((sizeBytes) => sizeBytes > LARGE_LOG_BYTES);
  return isLarge ? CHORE_CRUNCHER.run('hash', prefixes) : hashPrefixes(prefixes);
}

/** Hashes the files of one batch. */
export class Hasher {
  #early: { readonly input: InputFile; readonly digests: Promise<Digests> } | undefined;

  /** The first large file is begun at once: recognising files and storing tables leave the other cores idle. */
  constructor(db: Db, inputs: readonly InputFile[]) {
    const input = inputs.find(({ sizeBytes }) => sizeBytes > LARGE_LOG_BYTES);
    if (!input) return;
    const sizesBytes = [...contentSizes(db, input.sizeBytes), input.sizeBytes];
    this.#early = { input, digests: CHORE_CRUNCHER.run('hash', { path: input.path, sizesBytes }) };
  }

  async digestsOf(input: InputFile, sizesBytes: readonly number[]): Promise<Digests> {
    const early = input === this.#early?.input ? await this.#early.digests : undefined;
    // A file stored since may call for one more prefix.
    return early && sizesBytes.every((size) => early.has(size)) ? early : digestsOf({ path: input.path, sizesBytes });
  }

  /** After a refusal, so that nothing waits for a hash that is no longer needed. One that still is starts again. */
  giveUp(): void {
    if (!CHORE_CRUNCHER.isBusyWith('hash')) return;
    CHORE_CRUNCHER.stop(new Error('The hash is no longer needed.'));
    this.#early = undefined;
  }
}
