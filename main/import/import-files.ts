import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { compareText, sumBy } from '#core/collections.ts';
import { progressStage } from '#core/progress.ts';
import { problem, refusal, Refusal, type Problem } from '#core/refusal.ts';
import type { Text } from '#core/text.ts';
import { recordAudit } from '#db/audit.ts';
import { withoutCheckpoints } from '#db/checkpoint.ts';
import { during, type Db } from '#db/database.ts';
import { beginImport, finishImport, listContents, replaceImport, type ImportedContent } from '#db/imports.ts';
import { overridingImport } from '#db/records.ts';
import { expectedProblem } from '#main/api/failure.ts';
import type { Context, GrantedFile } from '#main/api/request.ts';
import { CHORE_CRUNCHER, CRUNCHERS } from '#main/jobs/crunchers.ts';
import { Hasher } from './hasher.ts';
import { readingStep, type Importer, type ImportOptions } from './importer.ts';
import { IMPORTERS } from './importers.ts';
import { openInputFile, type InputFile } from './input-file.ts';
import { isLargeLog, LARGE_LOG_BYTES } from './order-logs.ts';
import { recognise } from './recognise.ts';

export interface FileOutcome {
  readonly file: string;
  /** `replaced`: the file has grown since an earlier import, whose place it takes. */
  readonly status: 'imported' | 'replaced' | 'unchanged' | 'refused';
  readonly kind?: string;
  readonly kindLabel?: Text;
  readonly importId?: number;
  readonly rowCount: number;
  readonly skippedCount: number;
  /** Why the file was refused, or the first of its skipped rows. */
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

const NOTHING_STORED = { rowCount: 0, skippedCount: 0, problems: [], warnings: [] };

/** Hidden files, Excel's lock files and Windows' folder notes. */
const NOT_DATA = /^(\.|~\$|(thumbs\.db|desktop\.ini)$)/i;

function filesIn(file: GrantedFile): GrantedFile[] {
  if (!statSync(file.path, { throwIfNoEntry: false })?.isDirectory()) return [file];
  return readdirSync(file.path, { withFileTypes: true })
    .filter((entry) => !NOT_DATA.test(entry.name))
    .sort((a, b) => compareText(a.name, b.name))
    .flatMap((entry) => {
      const inner = { path: join(file.path, entry.name), name: entry.name };
      // A linked folder is not followed, since it may lead back to itself.
      if (entry.isDirectory()) return filesIn(inner);
      return statSync(inner.path, { throwIfNoEntry: false })?.isFile() ? inner : [];
    });
}

/** Imports files and folders, each file whole or not at all. Reference tables go first, whatever the order given. */
export async function importFiles(
  chosen: readonly GrantedFile[],
  context: Context & ImportOptions,
): Promise<FileOutcome[]> {
  const files = chosen.flatMap(filesIn);
  if (files.length === 0)
    throw refusal('no-files', 'The folder holds no files.', '폴더에 파일이 없습니다.', { file: chosen[0].name });
  if (files.some(({ path }) => (statSync(path, { throwIfNoEntry: false })?.size ?? 0) > LARGE_LOG_BYTES))
    for (const cruncher of CRUNCHERS) cruncher.start('scanRange');
  const outcomes: FileOutcome[] = [];
  const inputs: InputFile[] = [];
  for (const file of files) {
    try {
      inputs.push(await openInputFile(file));
    } catch (error) {
      outcomes.push(refused(file, error));
    }
  }
  const hasher = new Hasher(context.db, inputs);
  try {
    return [...outcomes, ...(await importOpened(inputs, hasher, context))];
  } finally {
    hasher.close();
  }
}

async function importOpened(
  inputs: readonly InputFile[],
  hasher: Hasher,
  context: Context & ImportOptions,
): Promise<FileOutcome[]> {
  const outcomes: FileOutcome[] = [];
  const known = inputs.flatMap((input) => {
    try {
      return { input, importer: recognise(input, context) };
    } catch (error) {
      outcomes.push(refused(input, error));
      return [];
    }
  });
  known.sort((a, b) => IMPORTERS.indexOf(a.importer) - IMPORTERS.indexOf(b.importer));
  const totalBytes = sumBy(known, ({ input }) => input.sizeBytes);
  let doneBytes = 0;
  for (const { input, importer } of known) {
    const progress = progressStage(
      context.progress,
      doneBytes / totalBytes,
      (doneBytes += input.sizeBytes) / totalBytes,
    );
    progress(readingStep(input.name), 0);
    const store = (): Promise<FileOutcome> =>
      during(context.db, 'write', () => importFile(input, importer, hasher, { ...context, progress }));
    const stored = isLargeLog(input) && input === known.at(-1)?.input ? checkpointedBeside(context.db, store) : store();
    const outcome = await stored.catch((error: unknown) => refused(input, error));
    outcomes.push({ ...outcome, kind: importer.kind, kindLabel: importer.label });
  }
  return outcomes;
}

/** Copying a large commit into the database takes a while, so a thread does it while the caller goes on to the verdicts. */
async function checkpointedBeside(db: Db, store: () => Promise<FileOutcome>): Promise<FileOutcome> {
  const outcome = await withoutCheckpoints(db, store);
  // If this fails, as on a full disk, the next commit tries again.
  void CHORE_CRUNCHER.run('checkpoint', { path: db.name });
  return outcome;
}

function refused({ name }: GrantedFile, error: unknown): FileOutcome {
  const cause = expectedProblem(error);
  if (!cause || (error instanceof Refusal && cause.code === 'cancelled')) throw error;
  return { ...NOTHING_STORED, file: name, status: 'refused', problems: [{ ...cause, file: cause.file ?? name }] };
}

async function importFile(
  input: InputFile,
  importer: Importer,
  hasher: Hasher,
  context: Context & ImportOptions,
): Promise<FileOutcome> {
  const { db } = context;
  const { name, sizeBytes } = input;
  const contents = listContents(db, importer.kind);
  const candidates = contents.filter((content) => content.sizeBytes <= sizeBytes);
  const hashing = hasher.digestsOf(input, [sizeBytes, ...candidates.map((content) => content.sizeBytes)]);
  // Where the file is refused first, no one waits for it.
  hashing.catch(() => undefined);
  const findStarts = async (): Promise<ImportedContent[]> => {
    const digests = await hashing;
    return candidates.filter((content) => digests.get(content.sizeBytes) === content.sha256);
  };
  // Only a file of a known size can be a repeat. Any other is hashed while it is being read.
  if (candidates.some((content) => content.sizeBytes === sizeBytes)) {
    const same = (await findStarts()).find((content) => content.sizeBytes === sizeBytes);
    if (same) {
      const warnings = overriddenWarnings(name, overridingImport(db, same.importId));
      return { ...NOTHING_STORED, file: name, status: 'unchanged', importId: same.importId, warnings };
    }
  }
  // A grown table keeps its place among the layers, so that corrections made since stay in force.
  const shorterTable = importer.table && (await findStarts()).find((content) => content.isCurrent);
  const importId = shorterTable?.importId ?? beginImport(db, { kind: importer.kind, origin: 'file', name });
  const summary = await importer.store({ ...context, input, importId });
  const sha256 = (await hashing).get(sizeBytes) ?? '';
  const grownFrom = (await findStarts()).filter((content) => content.isCurrent);
  for (const earlier of grownFrom) if (earlier !== shorterTable) replaceImport(db, earlier.importId, importId);
  const namesake = contents.find(
    (content) => content.name === name && content.isCurrent && !grownFrom.includes(content),
  );
  const warnings = [...(summary.warnings ?? []), ...(namesake ? [namesakeWarning(namesake)] : [])];
  finishImport(db, importId, { ...summary, warnings }, { sha256, sizeBytes });
  const isReplacement = grownFrom.length > 0;
  const after = { importId, sha256, rowCount: summary.rowCount };
  recordAudit(db, { action: isReplacement ? 'replace' : 'import', subject: importer.kind, name, after });
  const { rowCount, skippedCount = 0, problems = [] } = summary;
  return {
    file: name,
    status: isReplacement ? 'replaced' : 'imported',
    importId,
    rowCount,
    skippedCount,
    problems,
    warnings,
  };
}

function overriddenWarnings(file: string, laterImportId: number | undefined): Problem[] {
  if (laterImportId === undefined) return [];
  const en = `Import ${laterImportId} has since changed rows of this file, and stays in force. Undo it to go back.`;
  const ko = `이 파일의 행을 가져오기 ${laterImportId}번이 바꾸었고 그 내용이 유효합니다. 되돌리려면 그 가져오기를 취소하세요.`;
  return [problem('overridden', en, ko, { file })];
}

function namesakeWarning({ name, importId }: ImportedContent): Problem {
  return problem(
    'same-name',
    `Import ${importId} has this name and other content, and stays in force. If this file corrects it, undo that import.`,
    `가져오기 ${importId}번은 이름이 같지만 내용이 달라 그대로 유효합니다. 이 파일이 수정본이라면 그 가져오기를 되돌리세요.`,
    { file: name },
  );
}
