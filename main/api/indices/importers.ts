import type { Importer } from '#main/import/importer.ts';

export const indicesImporters: readonly Importer[] = [];
