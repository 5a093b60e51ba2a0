import type { ScannedChunk } from '#core/formats/orders/scan.ts';
import type { TableLayout } from '#core/formats/orders/table-layout.ts';
import { TableScan } from '#core/formats/orders/table-scanner.ts';
import { EventCollector } from '#core/obligations/events/collector.ts';
import { piecesOfRange, type FileRange } from './file-ranges.ts';

export interface RangeTask {
  readonly range: FileRange;
  readonly layout: TableLayout;
  readonly stopsEarly: boolean;
}

const collector = new EventCollector();

/** Reads and scans a part of a delimited order log. */
export function scanRange({ range, layout, stopsEarly }: RangeTask): ScannedChunk {
  const scan = new TableScan({ isFirst: range.start === 0, stopsEarly }, layout, collector);
  for (const bytes of piecesOfRange(range)) scan.read(bytes);
  return scan.finish();
}
