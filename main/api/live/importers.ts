import type { Importer } from '#main/import/importer.ts';
import { extureImporter, fixImporter } from './log-importers.ts';

export const liveImporters: readonly Importer[] = [fixImporter, extureImporter];
