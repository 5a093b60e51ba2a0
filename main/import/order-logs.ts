import type { LogTask } from '#core/formats/logs/log-format.ts';
import { ORDERS_TABLE } from '#core/formats/orders/columns.ts';
import type { LogChunk, ScannedChunk } from '#core/formats/orders/scan.ts';
import { plainLayoutOf, type TableLayout } from '#core/formats/orders/table-layout.ts';
import { columnsOf } from '#core/formats/tables/table.ts';
import { EventWriter } from '#db/events.ts';
import type { ImportSummary } from '#db/imports.ts';
import { listedCodes, respelled } from '#main/api/live/listed-codes.ts';
import { crunchAll } from '#main/jobs/crunch.ts';
import { CRUNCHERS } from '#main/jobs/crunchers.ts';
import { rangesOf } from './file-ranges.ts';
import { BadRowTally, readingStep, type Importer, type ImportJob } from './importer.ts';
import type { InputFile } from './input-file.ts';
import { lineChunks } from './line-chunks.ts';
import type { ChunkCut } from './line-cuts.ts';
import { matchHeader } from './table-importer.ts';

/** Below this, starting threads takes longer than reading the file. */
export const LARGE_LOG_BYTES = 20 * 2 ** 20;
const USUAL_PACKING_RATIO = 10;

export function isLargeLog({ sizeBytes, isConverted }: InputFile): boolean {
  return sizeBytes * (isConverted ? USUAL_PACKING_RATIO : 1) > LARGE_LOG_BYTES;
}

/** The file in chunks of whole lines, with progress. */
export async function* logChunks(
  { input, progress, skipBadRows }: ImportJob,
  lastEnd?: ChunkCut,
): AsyncGenerator<LogChunk> {
  const stream = await input.openStream();
  let isFirst = true;
  for await (const bytes of lineChunks(stream, lastEnd)) {
    yield { bytes, isFirst, stopsEarly: !skipBadRows };
    isFirst = false;
    progress(readingStep(input.name), stream.shareRead());
  }
}

/** Stores the scanned chunks of a log in any format, which must come in the file's order. */
export async function storeLog(job: ImportJob, scanned: AsyncIterable<ScannedChunk>): Promise<ImportSummary> {
  const writer = new EventWriter(job.db, job.importId);
  const spell = listedCodes(job.db);
  const tally = new BadRowTally(job);
  let lineBase = 0;
  for await (const { blocks, lineCount, badRows } of scanned) {
    tally.add(badRows, lineBase);
    if (tally.isFull) break;
    writer.add(respelled(blocks, spell), lineBase);
    // Left to the collector, these megabytes would set off full collections.
    blocks.bytes.buffer.transfer(0);
    lineBase += lineCount;
  }
  return { ...tally.settle(), ...writer.finish(), warnings: job.input.warnings };
}

/** A large file that needs no converting is read by the threads themselves, which saves copying all of it. */
async function* scanRanges(
  { input, progress, skipBadRows }: ImportJob,
  layout: TableLayout,
): AsyncGenerator<ScannedChunk> {
  const ranges = rangesOf(input.path, input.sizeBytes, CRUNCHERS.length);
  const tasks = ranges.map((range) => ({ range, layout, stopsEarly: !skipBadRows }));
  let doneCount = 0;
  for await (const scanned of crunchAll('scanRange', tasks, true)) {
    progress(readingStep(input.name), ++doneCount / ranges.length);
    yield scanned;
  }
}

export function storeTableLog(job: ImportJob, layout: TableLayout): Promise<ImportSummary> {
  const isLarge = isLargeLog(job.input);
  if (isLarge && !job.input.isConverted) return storeLog(job, scanRanges(job, layout));
  async function* tasks(): AsyncGenerator<LogTask> {
    for await (const chunk of logChunks(job)) yield { chunk, format: { type: 'table', layout } };
  }
  return storeLog(job, crunchAll('scanChunk', tasks(), isLarge));
}

export const plainLogImporter: Importer = {
  kind: ORDERS_TABLE.name,
  label: ORDERS_TABLE.label,
  match: (input) => matchHeader(input, columnsOf(ORDERS_TABLE)),
  store: (job) => storeTableLog(job, plainLayoutOf(job.input.head)),
};
