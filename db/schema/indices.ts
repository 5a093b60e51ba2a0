export const INDICES_SCHEMA = `
-- Daily series, in layers: for each name and date the latest import counts.
CREATE TABLE daily_value (
  name TEXT NOT NULL,
  date TEXT NOT NULL,
  import_id INTEGER NOT NULL REFERENCES import ON DELETE CASCADE,
  value REAL NOT NULL,
  PRIMARY KEY (name, date, import_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX daily_value_by_import ON daily_value (import_id);

-- One file's stocks on one day. Later imports are laid over earlier ones, stock by stock.
CREATE TABLE stock_day (
  date TEXT NOT NULL,
  import_id INTEGER NOT NULL REFERENCES import ON DELETE CASCADE,
  stocks_json TEXT NOT NULL,
  PRIMARY KEY (date, import_id)
) STRICT;
CREATE INDEX stock_day_by_import ON stock_day (import_id);

-- One file's best quotes on one day, as deflated JSON. The latest import of a day counts.
CREATE TABLE tick_day (
  date TEXT NOT NULL,
  import_id INTEGER NOT NULL REFERENCES import ON DELETE CASCADE,
  ticks BLOB NOT NULL,
  PRIMARY KEY (date, import_id)
) STRICT;
CREATE INDEX tick_day_by_import ON tick_day (import_id);
`;
