import { scanLog, type LogTask } from '#core/formats/logs/log-format.ts';
import type { LogChunk, ScannedChunk } from '#core/formats/orders/scan.ts';
import type { TableLayout } from '#core/formats/orders/table-layout.ts';
import { scanTable, TableScan } from '#core/formats/orders/table-scanner.ts';
import type { DayPlan } from '#core/obligations/desk.ts';
import { EventCollector } from '#core/obligations/events/collector.ts';
import { judgeDay, type DayResult, type SeriesData } from '#core/obligations/judge-day.ts';
import { piecesOfRange, type FileRange } from '#main/import/file-ranges.ts';

const collector = new EventCollector();

export interface DayWork {
  readonly plan: DayPlan;
  readonly data: readonly SeriesData[];
}

function scanTableRange({
  range,
  layout,
  stopsEarly,
}: {
  range: FileRange;
  layout: TableLayout;
  stopsEarly: boolean;
}): ScannedChunk {
  const scan = new TableScan({ isFirst: range.start === 0, stopsEarly }, layout, collector);
  for (const bytes of piecesOfRange(range)) scan.read(bytes);
  return scan.finish();
}

/** The calculations that are spread over the cores. They take and give plain data, and never touch the store. */
export const CRUNCH_TASKS = {
  scanTable: ({ chunk, layout }: { chunk: LogChunk; layout: TableLayout }) => scanTable(chunk, layout, collector),
  scanTableRange,
  scanLog: (task: LogTask) => scanLog(task, collector),
  judge: (work: readonly DayWork[]): DayResult[] => work.map(({ plan, data }) => judgeDay(plan, data)),
};

export type CrunchName = keyof typeof CRUNCH_TASKS;
export type CrunchInput<Name extends CrunchName> = Parameters<(typeof CRUNCH_TASKS)[Name]>[0];
export type CrunchOutput<Name extends CrunchName> = ReturnType<(typeof CRUNCH_TASKS)[Name]>;

export function runCrunchTask<Name extends CrunchName>(name: Name, input: CrunchInput<Name>): CrunchOutput<Name> {
  return (CRUNCH_TASKS[name] as (input: CrunchInput<Name>) => CrunchOutput<Name>)(input);
}
