/** Ratios are summed as whole multiples of 1 / this, so that taking a day out again leaves no rounding behind. */
export const RATIO_SCALE = 2 ** 52;

/** Adds a row of `series_day` to its month, or takes it out. */
function countSlot(row: 'new' | 'old', sign: 1 | -1): string {
  const scaled = (column: string): string => `${sign} * CAST(${row}.${column} * ${RATIO_SCALE} AS INTEGER)`;
  return `INSERT INTO slot_month VALUES (substr(${row}.date, 1, 7), ${row}.product, ${row}.step || ${row}.series_right,
      ${sign}, ${scaled('excess_ratio')}, ${scaled('spread_ratio')}, ${scaled('quantity_ratio')})
    ON CONFLICT DO UPDATE SET day_count = day_count + excluded.day_count, excess = excess + excluded.excess,
      spread = spread + excluded.spread, quantity = quantity + excluded.quantity;`;
}

/** The same for the fills of a row of `product_day`. */
function countFills(row: 'new' | 'old', sign: 1 | -1): string {
  return `INSERT INTO fill_month SELECT substr(${row}.date, 1, 7), ${row}.product, coalesce(value ->> 'liquidity', ''),
      coalesce(value ->> 'counterparty', ''), ${sign} * (value ->> 'volume') FROM json_each(${row}.volumes_json) WHERE true
    ON CONFLICT DO UPDATE SET volume = volume + excluded.volume;`;
}

export const MONTH_SUMS_SCHEMA = `
-- Monthly sums of the day results, so that a year is evaluated without reading each series' every day.
-- Results are only ever inserted and deleted, and these triggers follow both.
CREATE TABLE slot_month (
  month TEXT NOT NULL,
  product TEXT NOT NULL,
  slot TEXT NOT NULL,
  day_count INTEGER NOT NULL,
  excess INTEGER NOT NULL,
  spread INTEGER NOT NULL,
  quantity INTEGER NOT NULL,
  PRIMARY KEY (month, product, slot)
) STRICT, WITHOUT ROWID;
CREATE TRIGGER slot_month_grows AFTER INSERT ON series_day WHEN new.step <> 'SECOND' BEGIN ${countSlot('new', 1)} END;
CREATE TRIGGER slot_month_shrinks AFTER DELETE ON series_day WHEN old.step <> 'SECOND' BEGIN ${countSlot('old', -1)} END;

CREATE TABLE fill_month (
  month TEXT NOT NULL,
  product TEXT NOT NULL,
  liquidity TEXT NOT NULL,
  counterparty TEXT NOT NULL,
  volume INTEGER NOT NULL,
  PRIMARY KEY (month, product, liquidity, counterparty)
) STRICT, WITHOUT ROWID;
CREATE TRIGGER fill_month_grows AFTER INSERT ON product_day BEGIN ${countFills('new', 1)} END;
CREATE TRIGGER fill_month_shrinks AFTER DELETE ON product_day BEGIN ${countFills('old', -1)} END;
`;
