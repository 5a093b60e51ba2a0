import type { Importer } from '#main/import/importer.ts';
import { extureImporter, fixImporter } from './log-importers.ts';
import { mappedLogImporter } from './mapped-logs.ts';
import { koscomImporter, marketTableImporter } from './market-importers.ts';
import { masterImporter } from './master-importer.ts';

/** The master comes first, since the others spell their series as the list does. */
export const liveImporters: readonly Importer[] = [
  masterImporter,
  fixImporter,
  extureImporter,
  mappedLogImporter,
  marketTableImporter,
  koscomImporter,
];
