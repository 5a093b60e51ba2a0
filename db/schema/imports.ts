export const IMPORTS_SCHEMA = `
CREATE TABLE setting (
  name TEXT PRIMARY KEY,
  json TEXT NOT NULL
) STRICT;

-- A file, or one edit made in the window. All input hangs from a row here, so deleting it is the undo.
CREATE TABLE import (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL,
  origin TEXT NOT NULL CHECK (origin IN ('file', 'edit', 'simulated')),
  name TEXT NOT NULL,
  imported_at TEXT NOT NULL,
  sha256 TEXT,
  size_bytes INTEGER,
  row_count INTEGER NOT NULL DEFAULT 0,
  skipped_count INTEGER NOT NULL DEFAULT 0,
  from_date TEXT,
  to_date TEXT,
  problems_json TEXT NOT NULL DEFAULT '[]',
  warnings_json TEXT NOT NULL DEFAULT '[]'
) STRICT;

-- The import's own content, and each shorter state of the same file that it has replaced.
CREATE TABLE import_content (
  sha256 TEXT PRIMARY KEY,
  size_bytes INTEGER NOT NULL,
  import_id INTEGER NOT NULL REFERENCES import ON DELETE CASCADE
) STRICT;

-- The verdicts that an import bears on. A null product means all.
CREATE TABLE import_scope (
  import_id INTEGER NOT NULL REFERENCES import ON DELETE CASCADE,
  from_date TEXT NOT NULL,
  to_date TEXT NOT NULL,
  product TEXT
) STRICT;
CREATE INDEX import_scope_by_import ON import_scope (import_id);

-- Verdicts to work out again. Written in the same transaction as the change that calls for it.
CREATE TABLE stale_scope (
  from_date TEXT NOT NULL,
  to_date TEXT NOT NULL,
  product TEXT
) STRICT;

-- Rows of the editable tables, in layers: for each key the latest import counts, and null cells remove the row.
CREATE TABLE record (
  table_name TEXT NOT NULL,
  key TEXT NOT NULL,
  import_id INTEGER NOT NULL REFERENCES import ON DELETE CASCADE,
  line INTEGER,
  date TEXT NOT NULL,
  product TEXT,
  cells_json TEXT,
  PRIMARY KEY (table_name, key, import_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX record_by_date ON record (table_name, date, product);
CREATE INDEX record_by_import ON record (import_id);

CREATE TABLE audit (
  id INTEGER PRIMARY KEY,
  at TEXT NOT NULL,
  action TEXT NOT NULL,
  subject TEXT NOT NULL,
  name TEXT,
  before_json TEXT,
  after_json TEXT
) STRICT;
CREATE TRIGGER audit_never_changes BEFORE UPDATE ON audit BEGIN SELECT RAISE(ABORT, 'The audit trail only grows.'); END;
CREATE TRIGGER audit_never_shrinks BEFORE DELETE ON audit BEGIN SELECT RAISE(ABORT, 'The audit trail only grows.'); END;
`;
