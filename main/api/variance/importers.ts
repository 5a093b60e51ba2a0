import type { Importer } from '#main/import/importer.ts';

export const varianceImporters: readonly Importer[] = [];
