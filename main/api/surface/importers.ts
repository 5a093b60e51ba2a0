import type { Importer } from '#main/import/importer.ts';

export const surfaceImporters: readonly Importer[] = [];
