import { during } from '#db/database.ts';
import { loadIndicesDemo } from '#main/api/indices/demo.ts';
import { loadSurfaceDemo } from '#main/api/surface/demo.ts';
import { loadVarianceDemo } from '#main/api/variance/demo.ts';

export const MARKET_DEMO_DAYS = { from: '2026-01-01', to: '2026-12-18' };

/** The demo's chains, daily series and variance book, without its order logs. */
export function loadMarketDemo(db) {
  return during(db, 'write', async () => {
    for (const load of [loadSurfaceDemo, loadIndicesDemo, loadVarianceDemo])
      await load({ db, progress: () => {} }, MARKET_DEMO_DAYS);
  });
}
