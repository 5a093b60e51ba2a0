import { getOrCreate } from '#core/collections.ts';
import { spellingsOf } from '#core/market/series-codes.ts';
import type { PackedBlocks } from '#core/obligations/events/collector.ts';
import { SERIES_TABLE } from '#core/obligations/tables/series.ts';
import type { Db } from '#db/database.ts';
import { findRow } from '#db/records.ts';

export type CodeSpeller = (code: string) => string;

/** Spells a series as the stored list does, where one has the standard code and the other the short one. */
export function listedCodes(db: Db): CodeSpeller {
  const known = new Map<string, string>();
  const isListed = (code: string): boolean => findRow(db, SERIES_TABLE, JSON.stringify([code])) !== undefined;
  const spell = (code: string): string => {
    const spellings = spellingsOf(code);
    return spellings.length > 1 ? (spellings.find(isListed) ?? code) : code;
  };
  return (code) => getOrCreate(known, code, () => spell(code));
}

export function respelled({ entries, bytes }: PackedBlocks, spell: CodeSpeller): PackedBlocks {
  return { bytes, entries: entries.map((entry) => ({ ...entry, series: spell(entry.series) })) };
}
