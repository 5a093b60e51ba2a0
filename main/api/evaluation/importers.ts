import type { Importer } from '#main/import/importer.ts';

export const evaluationImporters: readonly Importer[] = [];
