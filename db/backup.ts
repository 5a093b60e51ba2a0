import { closeSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import type { Db } from './database.ts';

/** Writes a consistent, compact copy. It appears under `path` only once it is whole. */
export function copyDatabase(db: Db, path: string): void {
  const partialPath = `${path}.partial`;
  try {
    rmSync(partialPath, { force: true });
    db.prepare('VACUUM INTO ?').run(partialPath);
    const descriptor = openSync(partialPath, 'r+');
    fsyncSync(descriptor);
    closeSync(descriptor);
    renameSync(partialPath, path);
  } finally {
    rmSync(partialPath, { force: true });
  }
}
