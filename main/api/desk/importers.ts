import { CALENDAR_TABLE } from '#core/obligations/tables/calendar.ts';
import { CONTRACT_TABLE } from '#core/obligations/tables/contract.ts';
import { DAILY_TABLE } from '#core/obligations/tables/daily.ts';
import { EXCLUSIONS_TABLE } from '#core/obligations/tables/exclusions.ts';
import { SERIES_TABLE } from '#core/obligations/tables/series.ts';
import type { Importer } from '#main/import/importer.ts';
import { plainLogImporter } from '#main/import/order-logs.ts';
import { tableImporter } from '#main/import/table-importer.ts';

export const deskImporters: readonly Importer[] = [
  tableImporter(CONTRACT_TABLE),
  tableImporter(SERIES_TABLE),
  tableImporter(DAILY_TABLE),
  tableImporter(EXCLUSIONS_TABLE),
  tableImporter(CALENDAR_TABLE),
  plainLogImporter,
];
