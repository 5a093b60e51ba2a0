import type { DateRange } from '#core/market/dates.ts';
import { progressStage } from '#core/progress.ts';
import { refusal } from '#core/refusal.ts';
import { during } from '#db/database.ts';
import { hasImports } from '#db/imports.ts';
import { isSimulated, markSimulated } from '#db/settings.ts';
import { loadDeskDemo } from '#main/api/desk/demo.ts';
import { refreshResults } from '#main/api/desk/refresh.ts';
import { loadEvaluationDemo } from '#main/api/evaluation/demo.ts';
import { loadSurfaceDemo } from '#main/api/surface/demo.ts';
import { loadPlannerDemo } from '#main/api/planner/demo.ts';
import { loadIndicesDemo } from '#main/api/indices/demo.ts';
import { loadVarianceDemo } from '#main/api/variance/demo.ts';
import type { Context } from '#main/api/request.ts';

/** Stores one subject's simulated data for the contract year to date. It runs inside the demo's transaction. */
export type DemoLoader = (context: Context, yearToDate: DateRange) => void | Promise<void>;

const MARKET_LOADERS = [loadEvaluationDemo, loadSurfaceDemo, loadPlannerDemo, loadIndicesDemo, loadVarianceDemo];

/** Fills an empty database with the simulated desk and market. One that holds them already is left as it is. */
export async function loadDemo(context: Context, yearToDate: DateRange): Promise<void> {
  const { db } = context;
  const stage = (from: number, to: number): Context => ({
    ...context,
    progress: progressStage(context.progress, from, to),
  });
  await during(db, 'write', async () => {
    if (isSimulated(db)) return;
    if (hasImports(db)) {
      throw refusal(
        'database-in-use',
        'This database holds real data, which simulated data must not be mixed with. Name another file.',
        '실제 데이터가 있는 데이터베이스에는 모의 데이터를 넣을 수 없습니다. 다른 파일을 지정하세요.',
        { file: db.name },
      );
    }
    markSimulated(db);
    await loadDeskDemo(stage(0, 0.4), yearToDate);
    await refreshResults(stage(0.4, 0.7));
    const stepShare = 0.3 / MARKET_LOADERS.length;
    for (const [index, load] of MARKET_LOADERS.entries()) {
      await load(stage(0.7 + index * stepShare, 0.7 + (index + 1) * stepShare), yearToDate);
    }
    await refreshResults(stage(1, 1));
  });
}
