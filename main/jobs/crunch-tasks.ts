/**
 * The work that is spread over the cores. Tasks take and give plain data, and none changes what the store holds.
 * A thread loads only those that it is asked for.
 */
export const CRUNCH_TASKS = {
  hash: async () => (await import('#main/import/content.ts')).hashPrefixes,
  scanRange: async () => (await import('#main/import/scan-range.ts')).scanRange,
  scanChunk: async () => (await import('#main/import/scan-chunk.ts')).scanChunk,
  checkpoint: async () => (await import('#db/checkpoint.ts')).checkpoint,
  judge: async () => (await import('./judge-days.ts')).judgeDays,
};

export type CrunchName = keyof typeof CRUNCH_TASKS;
type Task<Name extends CrunchName> = Awaited<ReturnType<(typeof CRUNCH_TASKS)[Name]>>;
export type CrunchInput<Name extends CrunchName> = Parameters<Task<Name>>[0];
export type CrunchOutput<Name extends CrunchName> = ReturnType<Task<Name>>;

type Run<Name extends CrunchName> = (input: CrunchInput<Name>) => CrunchOutput<Name>;

export function loadCrunchTask<Name extends CrunchName>(name: Name): Promise<Run<Name>> {
  return CRUNCH_TASKS[name]() as Promise<Run<Name>>;
}
