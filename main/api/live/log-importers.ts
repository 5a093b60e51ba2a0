import { extureFormatOf } from '#core/formats/exture/scanner.ts';
import { fixFormatOf } from '#core/formats/fix/scanner.ts';
import { NEWLINE } from '#core/formats/logs/fields.ts';
import type { ScannedLog } from '#core/formats/logs/journal.ts';
import { Ledger } from '#core/formats/logs/ledger.ts';
import { lastMessageEnd, type LogFormat, type LogTask } from '#core/formats/logs/log-format.ts';
import { addCounts, describeCounts, type LogCounts } from '#core/formats/logs/notes.ts';
import { refusal } from '#core/refusal.ts';
import { text } from '#core/text.ts';
import type { ImportSummary } from '#db/imports.ts';
import type { Context } from '#main/api/request.ts';
import type { Importer, ImportJob, ImportOptions } from '#main/import/importer.ts';
import type { InputFile } from '#main/import/input-file.ts';
import { MAX_LINE_BYTES, type ChunkCut } from '#main/import/line-cuts.ts';
import { isLargeLog, logChunks, storeLog } from '#main/import/order-logs.ts';
import { scanChunk } from '#main/import/scan-chunk.ts';
import { crunchAll } from '#main/jobs/crunch.ts';

/** Where no message ends nearby, this much is kept back in case one is starting. */
const LONGEST_MESSAGE_BYTES = 8_192;

/** A log that is known by its messages outranks any table that its text happens to spell. */
export const CERTAIN_MATCH = { score: 100, missing: [] };

/** An importer whose files can also be followed live. */
export interface LogImporter extends Importer {
  /** `undefined` for a file of another kind. May refuse with a question. */
  formatOf(input: InputFile, context: Pick<Context, 'db'> & ImportOptions): LogFormat | undefined;
}

/** After the last line, or in a file without line breaks after the last message. */
export function cutAfter(lastEnd: ChunkCut): ChunkCut {
  return (bytes) => {
    const tailStart = bytes.length - MAX_LINE_BYTES;
    const tail = bytes.subarray(tailStart);
    return tailStart + (tail.lastIndexOf(NEWLINE) + 1 || lastEnd(tail) || tail.length - LONGEST_MESSAGE_BYTES);
  };
}

async function storeMessageLog(job: ImportJob, format: LogFormat): Promise<ImportSummary> {
  const { input } = job;
  const waiting: LogTask[] = [];
  async function* tasks(): AsyncGenerator<LogTask> {
    const cut = cutAfter((tail) => lastMessageEnd(format, tail));
    for await (const chunk of logChunks(job, cut)) yield waiting[waiting.push({ chunk, format }) - 1];
  }
  const counts: LogCounts = {};
  async function* reviewed(): AsyncGenerator<ScannedLog> {
    const ledger = new Ledger();
    for await (const first of crunchAll('scanChunk', tasks(), isLargeLog(input))) {
      const [task] = waiting.splice(0, 1);
      const rulings = ledger.review(first);
      const scanned = rulings ? scanChunk({ ...task, rulings }) : first;
      addCounts(counts, scanned.counts);
      yield scanned;
    }
  }
  const summary = await storeLog(job, reviewed());
  if (format.type === 'fix' && summary.rowCount === 0 && !summary.skippedCount) {
    throw refusal(
      'no-reports',
      'This FIX log holds no execution report (35=8) that changes an order. Import the log of incoming messages.',
      '이 FIX 로그에는 주문을 바꾸는 체결 보고(35=8)가 없습니다. 수신 메시지 로그를 가져오세요.',
    );
  }
  return { ...summary, warnings: [...(summary.warnings ?? []), ...describeCounts(counts, input.name)] };
}

function messageLogImporter(
  { kind, label }: Pick<Importer, 'kind' | 'label'>,
  formatOf: (head: Uint8Array) => LogFormat | undefined,
): LogImporter {
  return {
    kind,
    label,
    formatOf: ({ head }) => formatOf(head),
    match: ({ head }) => formatOf(head) && CERTAIN_MATCH,
    store: (job) => {
      const format = formatOf(job.input.head);
      if (!format) throw new Error('A log that matched has lost its format.');
      return storeMessageLog(job, format);
    },
  };
}

export const fixImporter = messageLogImporter(
  { kind: 'fix_log', label: text('FIX log', 'FIX 주문 로그') },
  fixFormatOf,
);

export const extureImporter = messageLogImporter(
  { kind: 'exture_log', label: text('EXTURE log', 'EXTURE 주문 로그') },
  extureFormatOf,
);
