import { lastExtureRecordEnd } from '#core/formats/exture/records.ts';
import { scanExture, type ExtureFormat } from '#core/formats/exture/scanner.ts';
import { lastFixMessageEnd } from '#core/formats/fix/messages.ts';
import { scanFix, type FixFormat } from '#core/formats/fix/scanner.ts';
import type { LogChunk } from '#core/formats/orders/scan.ts';
import type { TableLayout } from '#core/formats/orders/table-layout.ts';
import { scanTable } from '#core/formats/orders/table-scanner.ts';
import type { EventCollector } from '#core/obligations/events/collector.ts';
import { Journal, type Rulings, type ScannedLog } from './journal.ts';

/** How to read one order log. Plain data. */
export type LogFormat = FixFormat | ExtureFormat | { readonly type: 'table'; readonly layout: TableLayout };

export interface LogTask {
  readonly chunk: LogChunk;
  readonly format: LogFormat;
  readonly rulings?: Rulings;
}

export function scanLog({ chunk, format, rulings }: LogTask, collector: EventCollector): ScannedLog {
  if (format.type === 'fix') return scanFix(chunk, format, new Journal(collector, rulings));
  if (format.type === 'exture') return scanExture(chunk, new Journal(collector, rulings));
  return { ...scanTable(chunk, format.layout, collector), fingerprints: new Float64Array(0), trades: [], counts: {} };
}

/** Where a log without line breaks can be cut: after its last whole message. 0 where it has none. */
export function lastMessageEnd(format: LogFormat, bytes: Uint8Array): number {
  if (format.type === 'table') return 0;
  return format.type === 'fix' ? lastFixMessageEnd(bytes) : lastExtureRecordEnd(bytes);
}
