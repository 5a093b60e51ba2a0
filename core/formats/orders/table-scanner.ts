import { decodeNarrow } from '#core/formats/tables/decoding.ts';
import { splitRows } from '#core/formats/tables/delimited.ts';
import { extraCells, parseCells } from '#core/formats/tables/table.ts';
import { dateOfDayNumber } from '#core/market/dates.ts';
import { DAY_US } from '#core/market/time.ts';
import type { EventCollector } from '#core/obligations/events/collector.ts';
import { at, problemOf } from '#core/refusal.ts';
import { ColumnScanner } from './column-scanner.ts';
import { ORDERS_TABLE } from './columns.ts';
import { parseMomentOrClockUs, parseMomentUs } from './moments.ts';
import { plainColumns, takePlainRows } from './plain-rows.ts';
import { rowBoundsAt, type RowBounds } from './row-bounds.ts';
import { rejectRow, type BadRows, type LogChunk, type ScannedChunk } from './scan.ts';
import { mappedCell, type TableLayout } from './table-layout.ts';

let sharedScanner: ColumnScanner | undefined;

/** Reads part of a delimited order log. Chunks are independent, so any thread may take any of them. */
export function scanTable(chunk: LogChunk, layout: TableLayout, collector: EventCollector): ScannedChunk {
  const { bytes } = chunk;
  const scanner = (sharedScanner ??= new ColumnScanner());
  scanner.open(bytes, layout.delimiter, layout.headerCells.length, plainColumns(layout, collector));
  const badRows: BadRows = { count: 0, problems: [] };
  const boundsAt = (start: number): RowBounds => rowBoundsAt(bytes, start, layout.delimiter.charCodeAt(0));
  let goesOn = true;
  const readSlowly = (start: number, line: number): RowBounds => {
    const bounds = boundsAt(start);
    try {
      readAnyRow(bytes.subarray(start, bounds.end), line, layout, collector);
    } catch (error) {
      goesOn = rejectRow(badRows, { ...problemOf(error), line }, chunk);
    }
    return bounds;
  };

  let position = 0;
  let line = 1;
  while (position < bytes.length && goesOn) {
    const isData = !chunk.isFirst || line > layout.headerLine;
    const rowCount = isData ? scanner.scan(position) : 0;
    for (let index = 0; (index = takePlainRows(scanner, index, rowCount, line, collector)) < rowCount; index++) {
      readSlowly(scanner.windowStart + scanner.rows[index * scanner.rowNumbers], line + index);
    }
    const { next, lineCount } =
      rowCount > 0
        ? { next: scanner.position, lineCount: rowCount }
        : isData
          ? readSlowly(position, line)
          : boundsAt(position);
    position = next;
    line += lineCount;
  }
  return { blocks: collector.pack(), lineCount: line - 1, badRows };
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
