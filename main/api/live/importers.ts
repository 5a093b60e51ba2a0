import type { Importer } from '#main/import/importer.ts';

export const liveImporters: readonly Importer[] = [];
