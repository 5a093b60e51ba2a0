import { progressStage } from '#core/progress.ts';
import { problemOf, type Problem } from '#core/refusal.ts';
import type { OptionChain } from '#core/surface/chain.ts';
import { labelled } from '#core/surface/model.ts';
import { DEFAULT_CHOICE } from '#core/surface/models.ts';
import { reportFit } from '#core/surface/report.ts';
import { spanOf } from '#core/market/dates.ts';
import { sumBy } from '#core/collections.ts';
import { storeChain } from '#db/chains.ts';
import type { ImportSummary } from '#db/imports.ts';
import { storeFit } from '#db/surface-fits.ts';
import type { Context } from '#main/api/request.ts';
import { fitChain } from './fitted.ts';

/** Stores chains with their default fits. A chain that cannot be fitted is kept, since an index may still use it. */
export function storeChains(
  { db, progress }: Context,
  importId: number,
  chains: readonly OptionChain[],
): ImportSummary {
  const warnings: Problem[] = [];
  for (const [index, chain] of chains.entries()) {
    const chainId = storeChain(db, importId, chain);
    try {
      const stage = progressStage(progress, index / chains.length, (index + 1) / chains.length);
      const { clean, choice, fit } = fitChain(chain, DEFAULT_CHOICE, stage);
      storeFit(db, chainId, choice, reportFit(clean, fit));
    } catch (error) {
      const { code, message } = problemOf(error);
      if (code === 'cancelled' || code === 'too-large') throw error;
      warnings.push({ code, message: labelled(`${chain.underlying} ${chain.asOf.date}`, message) });
    }
  }
  return {
    rowCount: sumBy(chains, ({ quotes }) => quotes.length),
    dates: spanOf(chains.map(({ asOf }) => ({ from: asOf.date, to: asOf.date }))),
    warnings,
  };
}
