import { z } from 'zod';
import { assess } from '#core/evaluation/assessment.ts';
import { slotSumsOf, type Ledger } from '#core/evaluation/ledger.ts';
import { compareOutcomes, withTerms, WHAT_IF_TERMS, type WhatIf } from '#core/evaluation/what-if.ts';
import { covers } from '#core/market/dates.ts';
import { Desk } from '#core/obligations/desk.ts';
import { refusal } from '#core/refusal.ts';
import { readDeskInputs, readDeskTerms } from '#db/desk.ts';
import { readSlotSums } from '#db/month-sums.ts';
import { isSimulated } from '#db/settings.ts';
import { replayedRange } from '#main/api/desk/days.ts';
import { rangeInput } from '#main/api/desk/evaluate.ts';
import { readingsInput } from '#main/api/desk/requests.ts';
import { defineRequest } from '#main/api/request.ts';
import { readSources } from './sources.ts';

/** Replays the range, within one contract year, and evaluates that year with the replayed days in place of the stored. */
export const whatIfRequest = defineRequest({
  lane: 'compute',
  input: rangeInput.extend({
    product: z.string().optional(),
    /** Cells of the contract, by column name. */
    terms: z.partialRecord(z.enum(WHAT_IF_TERMS), z.string().max(100)).default({}),
    readings: readingsInput.default({}),
  }),
  run: async ({ from, to, product, terms, readings }, { db, progress }): Promise<WhatIf & { simulated: boolean }> => {
    const actual = readSources(db, to);
    const { asOf, contractYear } = actual;
    const range = { from: from !== undefined && from > contractYear.from ? from : contractYear.from, to: asOf };
    if (range.from > asOf) {
      throw refusal(
        'empty-range',
        `There is nothing to replay after ${asOf}. Choose an earlier period.`,
        `${asOf} 이후에는 다시 계산할 자료가 없습니다. 더 이른 기간을 선택하세요.`,
      );
    }
    const stored = readDeskInputs(db, range, product);
    const contract = stored.contract.map((row) =>
      (product ?? row.product) === row.product && row.to >= range.from && row.from <= range.to
        ? withTerms(row, terms)
        : row,
    );
    const inputs = { ...stored, contract, readings: { ...stored.readings, ...readings } };
    const { days } = await replayedRange(db, inputs, range, progress, product);
    const replayed = [...days.values()].flat();
    const ledger: Ledger = {
      // The fills and the market are the same under any terms.
      ...actual.ledger,
      days: new Map(
        actual.desk.contract.products.map((name) => {
          const changed = days.get(name)?.map(({ date, status, trading }) => [date, { status, ...trading }] as const);
          return [name, new Map([...(actual.ledger.days.get(name) ?? []), ...(changed ?? [])])];
        }),
      ),
      slotSums: (period) => [
        ...readSlotSums(db, period, { ...range, product }),
        ...slotSumsOf(replayed.filter(({ date }) => covers(period, date))),
      ],
    };
    // The replay's desk knows only the range's exclusions, and the year's evaluation needs them all.
    const desk = new Desk({ ...readDeskTerms(db), contract });
    const outcomes = { actual: assess(actual), changed: assess({ ...actual, desk, ledger }) };
    return { simulated: isSimulated(db), ...compareOutcomes(range, outcomes, actual.ledger, days) };
  },
});
