import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { getOrCreate } from '#core/collections.ts';
import { storageRefusal } from './failures.ts';
import { checkFormat, migrate, MIGRATIONS } from './migrations.ts';

export type Db = Database.Database;

/** How long a writer waits for another process's import before it gives up. */
const BUSY_TIMEOUT_MS = 60_000;

/** Opens or creates a database. A damaged, foreign or newer file is refused before anything is written to it. */
export function openDatabase(path: string, migrations: readonly string[] = MIGRATIONS): Db {
  let db: Db | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    db = new Database(path, { timeout: BUSY_TIMEOUT_MS });
    checkFormat(db, migrations.length);
    // Event blocks are a few kilobytes each, and would leave a third of each default page empty.
    db.pragma('page_size = 16384');
    // SQLite's own default of 2 MB. The system caches the file anyway, and a larger cache only makes scans slower.
    db.pragma('cache_size = -2000');
    db.pragma('journal_mode = WAL');
    db.pragma('synchronous = FULL');
    db.pragma('journal_size_limit = 16777216');
    // Each statement with a trigger or a replace keeps a journal, which at this page size would spill into a file.
    db.pragma('temp_store = MEMORY');
    migrate(db, migrations);
    return db;
  } catch (error) {
    db?.close();
    throw storageRefusal(error, path) ?? error;
  }
}

const statements = new WeakMap<Db, Map<string, Database.Statement>>();

/** A prepared statement, compiled once per connection. `Row` is the shape that it selects. */
export function sql<Row = never>(db: Db, source: string): Database.Statement<unknown[], Row> {
  const cache = getOrCreate(statements, db, () => new Map<string, Database.Statement>());
  return getOrCreate(cache, source, () => db.prepare(source)) as Database.Statement<unknown[], Row>;
}

/** All of `work` is stored or none of it. Calls may nest. */
export function write<Result>(db: Db, work: () => Result): Result {
  return db.transaction(work).immediate();
}

/**
 * A transaction that stays open while `work` waits on files and threads. That is safe only because a connection
 * serves one request at a time. `read` gives an unchanging view; `write` takes the write lock at once.
 * Inside another transaction, `work` is simply part of that one.
 */
export async function during<Result>(
  db: Db,
  mode: 'read' | 'write',
  work: () => Result | Promise<Result>,
): Promise<Result> {
  if (db.inTransaction) return work();
  db.exec(mode === 'write' ? 'BEGIN IMMEDIATE' : 'BEGIN');
  try {
    const result = await work();
    db.exec('COMMIT');
    return result;
  } finally {
    // After a full disk SQLite has already rolled back.
    if (db.inTransaction) db.exec('ROLLBACK');
  }
}

/** A number that changes whenever another connection commits. */
export function dataVersion(db: Db): number {
  return Number(db.pragma('data_version', { simple: true }));
}
