import { deskImporters } from '#main/api/desk/importers.ts';
import { evaluationImporters } from '#main/api/evaluation/importers.ts';
import { liveImporters } from '#main/api/live/importers.ts';
import { surfaceImporters } from '#main/api/surface/importers.ts';
import { indicesImporters } from '#main/api/indices/importers.ts';
import { varianceImporters } from '#main/api/variance/importers.ts';
import type { Importer } from './importer.ts';

/** Every kind of file that Hoga reads. Files of one batch are stored in this order. */
export const IMPORTERS: readonly Importer[] = [
  ...deskImporters,
  ...evaluationImporters,
  ...liveImporters,
  ...surfaceImporters,
  ...indicesImporters,
  ...varianceImporters,
];
