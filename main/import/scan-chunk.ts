import type { ScannedLog } from '#core/formats/logs/journal.ts';
import { scanLog, type LogTask } from '#core/formats/logs/log-format.ts';
import { withCollector } from './thread-collector.ts';

/** Scans whole lines of an order log in any format. */
export function scanChunk(task: LogTask): ScannedLog {
  return withCollector((collector) => scanLog(task, collector));
}
