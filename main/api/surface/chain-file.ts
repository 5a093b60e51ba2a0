import { z } from 'zod';
import { readChains, type ChainReading, type ReadOptions } from '#core/formats/chains/read-chains.ts';
import { selectChain, type ChainSelection } from '#core/formats/chains/select-chain.ts';
import { TradingCalendar } from '#core/market/calendar.ts';
import { CALENDAR_TABLE } from '#core/obligations/tables/calendar.ts';
import { problem, problemOf, Refusal, type Problem } from '#core/refusal.ts';
import { CHAIN_MARKETS, type ChainMarket, type OptionChain } from '#core/surface/chain.ts';
import { counted, grouped, text } from '#core/text.ts';
import type { Db } from '#db/database.ts';
import { readRows } from '#db/records.ts';
import { fileHandle, type Context, type GrantedFile } from '#main/api/request.ts';
import { KEPT_PROBLEMS } from '#main/import/importer.ts';
import { openInputFile, type InputFile } from '#main/import/input-file.ts';
import { sheetOf } from '#main/import/market-sheets.ts';

export const marketInput = z.enum(Object.keys(CHAIN_MARKETS) as ChainMarket[]);

/** The input of a request that works on a chain in a file. */
export const chainFileInput = z.object({
  file: fileHandle,
  asOf: z.string().max(60).optional(),
  rate: z.number().optional(),
  root: z.string().max(60).optional(),
  market: marketInput.optional(),
  skipBadRows: z.boolean().optional(),
});

export interface ChainFileOptions extends ChainSelection {
  /** The market of a plain chain, whose file does not name one. */
  readonly market?: ChainMarket;
  readonly skipBadRows?: boolean;
}

/** Every chain in a file. KRX's expiry dates follow the user's own calendar. */
export async function readChainFile(input: InputFile, db: Db, options: ReadOptions): Promise<ChainReading> {
  const sheet = await sheetOf(input);
  return readChains(sheet, { ...options, calendar: new TradingCalendar(readRows(db, CALENDAR_TABLE)) });
}

/** The one chain that the options pick from a user's file, and warnings to pass on. Nothing is stored. */
export async function loadChainFile(
  file: GrantedFile,
  options: ChainFileOptions,
  { db }: Pick<Context, 'db'>,
): Promise<{ chain: OptionChain; warnings: Problem[] }> {
  try {
    const input = await openInputFile(file);
    const { chains, rejected } = await readChainFile(input, db, options);
    const details = rejected.slice(0, KEPT_PROBLEMS).map((row) => ({ file: file.name, ...row }));
    const [en, ko] = [counted(rejected.length, 'bad row'), `잘못된 행 ${grouped(rejected.length)}개`];
    if (rejected.length > 0 && (!options.skipBadRows || chains.length === 0)) {
      const advice = ['. Correct the file, or use --skip-bad-rows.', '. 파일을 고치거나 --skip-bad-rows를 쓰세요.'];
      throw new Refusal(problem('bad-rows', en + advice[0], ko + advice[1], { details }));
    }
    const { chain, warnings } = selectChain(chains, options);
    if (rejected.length > 0)
      warnings.push(problem('bad-rows', `Skipped ${en}.`, `${ko}를 건너뛰었습니다.`, { details }));
    return { chain, warnings: [...input.warnings, ...warnings] };
  } catch (error) {
    const { question, ...cause } = problemOf(error, { file: file.name });
    // Only an import can ask back; here the date is an option.
    const withFlag = text(`${cause.message.en} (--as-of)`, `${cause.message.ko} (--as-of)`);
    throw new Refusal(question ? { ...cause, message: withFlag } : cause);
  }
}
