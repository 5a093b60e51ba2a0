export const SURFACE_SCHEMA = `
-- One underlying's options at one moment. Of several for the same moment, the latest import counts.
CREATE TABLE option_chain (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  import_id INTEGER NOT NULL REFERENCES import ON DELETE CASCADE,
  underlying TEXT NOT NULL,
  date TEXT NOT NULL,
  time_min REAL NOT NULL,
  spot REAL,
  quote_count INTEGER NOT NULL,
  is_simulated INTEGER NOT NULL,
  deflated_json BLOB NOT NULL
) STRICT;
CREATE INDEX option_chain_by_moment ON option_chain (underlying, date, time_min);
CREATE INDEX option_chain_by_import ON option_chain (import_id);

-- What a model made of a chain. Fits are deterministic, so the chain and the settings give back the whole surface.
CREATE TABLE surface_fit (
  chain_id INTEGER NOT NULL REFERENCES option_chain ON DELETE CASCADE,
  model TEXT NOT NULL,
  settings_json TEXT NOT NULL,
  fitted_at TEXT NOT NULL,
  summary_json TEXT NOT NULL,
  expiries_json TEXT NOT NULL,
  PRIMARY KEY (chain_id, model)
) STRICT;
`;
