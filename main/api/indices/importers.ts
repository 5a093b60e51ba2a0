import { ACTION_TABLE, CHANGE_TABLE, CONSTITUENT_TABLE, PROFILE_TABLE } from '#core/indices/kospi200/tables.ts';
import type { Importer } from '#main/import/importer.ts';
import { tableImporter } from '#main/import/table-importer.ts';
import { dailyImporter } from './daily-importer.ts';
import { listingImporter } from './listing-importer.ts';

export const indicesImporters: readonly Importer[] = [
  tableImporter(PROFILE_TABLE),
  tableImporter(CONSTITUENT_TABLE),
  tableImporter(CHANGE_TABLE),
  tableImporter(ACTION_TABLE),
  listingImporter,
  dailyImporter,
];
