export const LIVE_SCHEMA = `
CREATE TABLE mapping_profile (
  name TEXT PRIMARY KEY,
  mapping_json TEXT NOT NULL
) STRICT;

-- A run of one series' market updates on one day, packed by core/formats/market/update-codec.ts.
-- The empty series stands for the whole market.
CREATE TABLE market_block (
  id INTEGER PRIMARY KEY,
  import_id INTEGER NOT NULL REFERENCES import ON DELETE CASCADE,
  date TEXT NOT NULL,
  series TEXT NOT NULL,
  crc32 INTEGER NOT NULL,
  bytes BLOB NOT NULL
) STRICT;
CREATE INDEX market_block_by_series ON market_block (date, series, import_id);
CREATE INDEX market_block_by_import ON market_block (import_id);
`;
