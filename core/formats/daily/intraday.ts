import { bounded, floatCell, textCell, type CellType } from '#core/formats/tables/cell-types.ts';
import { findHeader, type Header } from '#core/formats/tables/header.ts';
import { parseMoment } from '#core/formats/tables/moments.ts';
import type { Sheet } from '#core/formats/tables/sheet.ts';
import { columnsOf, optional, readTable, required, type Table } from '#core/formats/tables/table.ts';
import { measureSeriesName } from '#core/indices/measures.ts';
import { intradayVariances, type IntradayPrice } from '#core/indices/realised-volatility.ts';
import { formatClock, type KoreaTime } from '#core/market/time.ts';
import { text } from '#core/text.ts';
import { askSeries, type DailySource } from './questions.ts';
import type { DailyReading } from './read-daily.ts';

const momentCell: CellType<KoreaTime> = {
  control: 'text',
  parse: parseMoment,
  format: ({ date, timeUs }) => `${date} ${formatClock(timeUs)}`,
};

const INTRADAY: Table<IntradayPrice & { readonly name: string | undefined }> = {
  name: 'intraday-prices',
  label: text('Intraday prices', '장중 가격'),
  columns: {
    moment: required(['time', 'Datetime', '일시', 'timestamp', '시각'], momentCell),
    name: optional(['underlying', 'Name', '기초자산', 'symbol'], textCell),
    price: required(['price', 'Close', '종가', '현재가'], bounded(floatCell, 1e-9)),
  },
  key: ({ moment, name }) => [moment.date, moment.timeUs, name],
  example: [],
};

const MOST_COLUMNS = 8;

/** A few columns with a time and a price, and several times of day. */
export function findIntradayHeader(sheet: Sheet): Header | undefined {
  const header = findHeader(sheet, columnsOf(INTRADAY));
  if (!header || header.missing.length > 0 || header.row.cells.length > MOST_COLUMNS) return undefined;
  const position = header.positions.get('time') ?? 0;
  const clocks = sheet
    .slice(header.rowIndex + 1, header.rowIndex + 200)
    .map(({ cells }) => /[ T]\d\d?:\d\d/.exec(cells[position] ?? '')?.[0]);
  return new Set(clocks).size > 2 ? header : undefined;
}

/** Reads intraday prices as each day's five-minute realised variance; the prices themselves are not kept. */
export function readIntraday(sheet: Sheet, header: Header, source: DailySource): DailyReading {
  const { accepted, rejected } = readTable(INTRADAY, sheet, header);
  const byName = Map.groupBy(
    accepted.map(({ row }) => row),
    ({ name }) => name,
  );
  const series = Array.from(byName, ([name, prices]) =>
    intradayVariances(measureSeriesName(name ?? askSeries(source, 'price', true) ?? '', 'RV5'), prices),
  );
  return { series, rowCount: accepted.length, rejected, warnings: [] };
}
