import { decodeNarrow } from '#core/formats/tables/decoding.ts';
import { splitRows } from '#core/formats/tables/delimited.ts';
import { extraCells, parseCells } from '#core/formats/tables/table.ts';
import { dateOfDayNumber } from '#core/market/dates.ts';
import { DAY_US } from '#core/market/time.ts';
import type { EventCollector } from '#core/obligations/events/collector.ts';
import { at, problemOf, Refusal } from '#core/refusal.ts';
import { CellSplitter } from './cell-splitter.ts';
import { ORDERS_TABLE } from './columns.ts';
import { parseMomentOrClockUs, parseMomentUs } from './moment-reader.ts';
import { PlainRowReader } from './plain-row.ts';
import { rejectRow, type BadRows, type LogChunk, type ScannedChunk } from './scan.ts';
import { mappedCell, type TableLayout } from './table-layout.ts';

/** Reads part of a delimited order log. Chunks are independent, so any thread may take any of them. */
export function scanTable(chunk: LogChunk, layout: TableLayout, collector: EventCollector): ScannedChunk {
  const { bytes } = chunk;
  const splitter = new CellSplitter(bytes, layout.delimiter);
  const plain = new PlainRowReader(bytes, layout, collector);
  const width = layout.headerCells.length;
  const firstLine = chunk.isFirst ? layout.headerLine + 1 : 1;
  const badRows: BadRows = { count: 0, problems: [] };
  while (splitter.next()) {
    const { line } = splitter;
    if (line < firstLine) continue;
    try {
      if (splitter.isPlain && splitter.cellCount === width && plain.read(splitter.bounds, line)) continue;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
    try {
      readAnyRow(bytes.subarray(splitter.rowStart, splitter.rowEnd), line, layout, collector);
    } catch (error) {
      if (!rejectRow(badRows, { ...problemOf(error), line }, chunk)) break;
    }
  }
  return { blocks: collector.pack(), lineCount: splitter.lineCount, badRows };
}

/** The general reader, which defines what a row means. */
function readAnyRow(bytes: Uint8Array, line: number, layout: TableLayout, collector: EventCollector): void {
  const [first, second] = splitRows(decodeNarrow(bytes), layout.delimiter);
  if (!first) return;
  const { cells } = first;
  const { headerCells, positions } = layout;
  // Files joined end to end repeat their header.
  if (layout.headerLine > 0 && cells.every((cell, index) => cell === headerCells[index])) return;
  if (second || cells.slice(headerCells.length).some((cell) => cell !== ''))
    throw extraCells(cells.length, headerCells.length);
  const named = Object.entries(positions).map(
    ([name, position = -1]) => [name, mappedCell(layout, name, cells[position] ?? '')] as const,
  );
  const row = parseCells(ORDERS_TABLE, Object.fromEntries(named));
  const momentUs = at({ column: 'time' }, () => (row.date ? parseMomentOrClockUs(row.time) : parseMomentUs(row.time)));
  const date = row.date && momentUs < DAY_US ? row.date : dateOfDayNumber(Math.floor(momentUs / DAY_US));
  collector.add(date, row.series, { ...row, timeUs: momentUs - Math.floor(momentUs / DAY_US) * DAY_US }, line);
}
