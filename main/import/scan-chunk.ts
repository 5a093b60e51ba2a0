import type { ScannedLog } from '#core/formats/logs/journal.ts';
import { scanLog, type LogTask } from '#core/formats/logs/log-format.ts';
import { EventCollector } from '#core/obligations/events/collector.ts';

let collector: EventCollector | undefined;

/** Scans whole lines of an order log in any format, reusing this thread's memory. */
export function scanChunk(task: LogTask): ScannedLog {
  const used = collector ?? new EventCollector();
  // A scan that fails part way leaves its events in the collector.
  collector = undefined;
  const scanned = scanLog(task, used);
  collector = used;
  return scanned;
}
