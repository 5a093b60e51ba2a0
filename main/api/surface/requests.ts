import { z } from 'zod';
import { writeCsv } from '#core/formats/tables/csv-writer.ts';
import { progressStage } from '#core/progress.ts';
import { problemOf, refusal } from '#core/refusal.ts';
import { simulateChain } from '#core/simulation/option-market.ts';
import { auditSurface } from '#core/surface/audit/fit.ts';
import { auditQuotes } from '#core/surface/audit/quotes.ts';
import type { CleanChain, CleanExpiry } from '#core/surface/clean-chain.ts';
import { MODEL_NAMES } from '#core/surface/model-names.ts';
import { MODELS } from '#core/surface/models.ts';
import { pricePoints } from '#core/surface/points.ts';
import { fittedExpiries, reportFit } from '#core/surface/report.ts';
import { quoteRows, smileCurve, volGrid } from '#core/surface/views.ts';
import { quoted } from '#core/text.ts';
import { listChains } from '#db/chains.ts';
import { write } from '#db/database.ts';
import { listFits, readFittedExpiries, storeFit } from '#db/surface-fits.ts';
import { downloadOf } from '#main/api/download.ts';
import { defineRequest, isoDate, noInput } from '#main/api/request.ts';
import { fitFile } from './fit-file.ts';
import { fitStoredChain, modelInput, storedFitInput } from './fitted.ts';

const smileInput = storedFitInput.extend({ expiry: z.string() });

function expiryLabelled({ expiries }: CleanChain, label: string): CleanExpiry {
  const expiry = expiries.find((candidate) => candidate.label === label);
  if (expiry) return expiry;
  throw refusal(
    'no-such-expiry',
    `The chain has no expiry ${quoted(label)}.`,
    `체인에 ${quoted(label)} 만기가 없습니다.`,
  );
}

export const surfaceRequests = {
  'surface.fitFile': fitFile,

  'surface.catalog': defineRequest({
    lane: 'query',
    input: noInput,
    run: (_, { db }) => ({
      chains: listChains(db),
      models: MODEL_NAMES.map((name) => {
        const { label, summary, defaults, settings } = MODELS[name];
        return { name, label, summary, defaults, settings };
      }),
    }),
  }),

  'surface.template': defineRequest({
    lane: 'query',
    input: noInput,
    run() {
      const date = '2026-11-05';
      const recipe = {
        seed: 1,
        date,
        spot: 750,
        expiries: ['2026-12-10', '2027-01-14'],
        strikes: [700, 725, 750, 775, 800],
      };
      const rows = simulateChain(recipe).quotes.map(({ expiry, strike, right, bid, ask, volume, openInterest }) => [
        ...[date, expiry, strike, right, bid, ask, undefined, volume, openInterest, recipe.spot],
      ]);
      const header = [
        'date',
        'expiry',
        'strike',
        'right',
        'bid',
        'ask',
        'price',
        'volume',
        'open_interest',
        'underlying',
      ];
      return downloadOf('option-chain-template.csv', 'text/csv', writeCsv([header, ...rows]));
    },
  }),

  /** The fit of a stored chain, beside the fit stored for the chain before it. */
  'surface.fit': defineRequest({
    lane: 'compute',
    input: storedFitInput,
    run(input, context) {
      const { chain, clean, choice, fit } = fitStoredChain(context, input.chainId, input);
      const stored = listFits(context.db, chain.underlying, choice.model);
      const previous = stored.findLast(({ date }) => date < chain.asOf.date);
      const own = stored.find(({ chainId }) => chainId === input.chainId);
      return {
        chainId: input.chainId,
        ...choice,
        ...reportFit(clean, fit),
        isStored: JSON.stringify(own?.settings) === JSON.stringify(choice.settings),
        previous: previous ? { ...previous, expiries: readFittedExpiries(context.db, previous) } : null,
      };
    },
  }),

  'surface.grid': defineRequest({
    lane: 'compute',
    input: storedFitInput.extend({ halfWidth: z.number().min(0.01).max(0.9), lastDays: z.number().min(1) }),
    run: (input, context) =>
      volGrid(fitStoredChain(context, input.chainId, input).fit.surface, input.halfWidth, input.lastDays),
  }),

  'surface.smile': defineRequest({
    lane: 'compute',
    input: smileInput,
    run(input, context) {
      const { clean, fit } = fitStoredChain(context, input.chainId, input);
      const expiry = expiryLabelled(clean, input.expiry);
      const { label, forward } = expiry;
      return { label, forward, quotes: quoteRows(expiry, fit.surface), curve: smileCurve(expiry, fit.surface) };
    },
  }),

  'surface.price': defineRequest({
    lane: 'compute',
    input: storedFitInput.extend({ expiry: isoDate, strike: z.number().positive() }),
    run(input, context) {
      const { clean, fit } = fitStoredChain(context, input.chainId, input);
      return pricePoints(clean, fit.surface, [input])[0];
    },
  }),

  'surface.audit': defineRequest({
    lane: 'compute',
    input: storedFitInput,
    run(input, context) {
      const { clean, fit } = fitStoredChain(context, input.chainId, input);
      return {
        fit: auditSurface(fit.surface, context.progress),
        quotes: auditQuotes(clean),
        dropped: clean.dropped.filter(({ reason }) => reason !== 'in-the-money'),
      };
    },
  }),

  /** One model's line in the comparison. A model that cannot fit the chain is a result too. */
  'surface.score': defineRequest({
    lane: 'compute',
    input: storedFitInput,
    run(input, context) {
      try {
        const fitting = { ...context, progress: progressStage(context.progress, 0, 0.8) };
        const { clean, fit } = fitStoredChain(fitting, input.chainId, input);
        const { quotesUsed, insideSpread, volRmse, failures } = reportFit(clean, fit);
        const { violations, points, worst } = auditSurface(fit.surface, progressStage(context.progress, 0.8, 1));
        const counts = { fitted: fittedExpiries(clean, fit).length, failed: failures.length };
        const audit = { violations, points, worst: Math.max(...Object.values(worst)) };
        return { score: { quotesUsed, insideSpread, volRmse, ...counts, ...audit }, problem: null };
      } catch (error) {
        const problem = problemOf(error);
        if (problem.code === 'cancelled') throw error;
        return { score: null, problem };
      }
    },
  }),

  'surface.history': defineRequest({
    lane: 'query',
    input: z.object({ underlying: z.string(), model: modelInput.shape.model }),
    run: ({ underlying, model }, { db }) => listFits(db, underlying, model),
  }),

  /** Stores a model's fits of these chains. One that it cannot fit is named, and the others are kept. */
  'surface.keep': defineRequest({
    lane: 'write',
    input: modelInput.extend({ chainIds: z.array(z.int()).min(1) }),
    run({ chainIds, ...given }, { db, progress }) {
      const problems = chainIds.flatMap((chainId, index) => {
        try {
          const stage = progressStage(progress, index / chainIds.length, (index + 1) / chainIds.length);
          const { clean, choice, fit } = fitStoredChain({ db, progress: stage }, chainId, given);
          write(db, () => storeFit(db, chainId, choice, reportFit(clean, fit)));
          return [];
        } catch (error) {
          const problem = problemOf(error);
          if (problem.code === 'cancelled' || chainIds.length === 1) throw error;
          return problem;
        }
      });
      return { storedCount: chainIds.length - problems.length, problems };
    },
  }),
};
