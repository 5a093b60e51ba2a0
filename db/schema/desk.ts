export const DESK_SCHEMA = `
-- A run of one series' events on one day, packed by core/obligations/events/block-codec.ts.
CREATE TABLE event_block (
  id INTEGER PRIMARY KEY,
  import_id INTEGER NOT NULL REFERENCES import ON DELETE CASCADE,
  date TEXT NOT NULL,
  series TEXT NOT NULL,
  event_count INTEGER NOT NULL,
  line_base INTEGER NOT NULL,
  crc32 INTEGER NOT NULL,
  bytes BLOB NOT NULL
) STRICT;
CREATE INDEX event_block_by_series ON event_block (date, series, event_count);
CREATE INDEX event_block_by_import ON event_block (import_id);

CREATE TABLE order_day (
  date TEXT NOT NULL,
  import_id INTEGER NOT NULL REFERENCES import ON DELETE CASCADE,
  event_count INTEGER NOT NULL,
  first_us INTEGER NOT NULL,
  last_us INTEGER NOT NULL,
  PRIMARY KEY (date, import_id)
) STRICT, WITHOUT ROWID;

-- The tables below are results, which can always be rebuilt from those above.

-- Only days with orders or a "silent" exclusion have rows. The fingerprint is a hash of all that the verdict rests on.
CREATE TABLE product_day (
  date TEXT NOT NULL,
  product TEXT NOT NULL,
  rules TEXT NOT NULL,
  status TEXT NOT NULL,
  fingerprint TEXT NOT NULL,
  depends_on_early_orders INTEGER NOT NULL,
  volume INTEGER NOT NULL,
  value_won REAL NOT NULL,
  volumes_json TEXT NOT NULL,
  notes_json TEXT NOT NULL,
  PRIMARY KEY (date, product)
) STRICT, WITHOUT ROWID;

CREATE TABLE series_day (
  date TEXT NOT NULL,
  product TEXT NOT NULL,
  position INTEGER NOT NULL,
  series TEXT NOT NULL,
  step TEXT NOT NULL,
  series_right TEXT NOT NULL,
  duty_seconds INTEGER NOT NULL,
  quoted_seconds INTEGER NOT NULL,
  delay_seconds INTEGER NOT NULL,
  day_rate_pct_e6 INTEGER NOT NULL,
  met INTEGER NOT NULL,
  average_spread_pct REAL,
  average_spread_ticks REAL,
  average_qty REAL,
  excess_ratio REAL NOT NULL,
  spread_ratio REAL NOT NULL,
  quantity_ratio REAL NOT NULL,
  lost_us_json TEXT NOT NULL,
  PRIMARY KEY (date, product, position),
  FOREIGN KEY (date, product) REFERENCES product_day ON DELETE CASCADE
) STRICT, WITHOUT ROWID;

CREATE TABLE unknown_series (
  date TEXT NOT NULL,
  series TEXT NOT NULL,
  event_count INTEGER NOT NULL,
  PRIMARY KEY (date, series)
) STRICT, WITHOUT ROWID;
`;
