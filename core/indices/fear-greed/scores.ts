import { clamp } from '#core/numerics/statistics.ts';
import { WINDOWS, type InputName, type Inputs } from './inputs.ts';
import { PART_WEIGHTS, PARTS, type Part } from './model.ts';

/** For each input, the number of its observations up to the day being scored. */
export type Counts = Readonly<Record<InputName, number>>;

/** The figures between the inputs and the five scores. */
export interface Working {
  readonly kospi: number;
  readonly kospiMean5: number;
  readonly kospiMean20: number;
  readonly kospiMean125: number;
  readonly foreignNet: number;
  readonly individualNet: number;
  readonly institutionNet: number;
  readonly putCallRatio: number;
  readonly vkospi: number;
  readonly vkospiMean20: number;
  readonly yieldPct: number;
  readonly yieldMean20Pct: number;
  /** Of the rate itself, in won; the population's, with divisor n. */
  readonly usdkrwDeviation: number;
}

/** The deviation of the exchange rate, in won, that counts as neutral. */
const USUAL_USDKRW_DEVIATION = 15;

function sumOfLatest(values: readonly number[], count: number, window: number): number {
  let total = 0;
  for (let index = count - 1; index >= count - window; index--) total += values[index];
  return total;
}

/** Every input must have its whole window. */
export function workingOf(inputs: Inputs, counts: Counts): Working {
  const latest = (name: InputName): number => inputs[name].columns[0][counts[name] - 1];
  const mean = (name: InputName, window = WINDOWS[name]): number =>
    sumOfLatest(inputs[name].columns[0], counts[name], window) / window;
  const [foreignNet, individualNet, institutionNet] = inputs.flows.columns.map((flows) =>
    sumOfLatest(flows, counts.flows, WINDOWS.flows),
  );
  const usdkrwMean = mean('usdkrw');
  const rates = inputs.usdkrw.columns[0].slice(counts.usdkrw - WINDOWS.usdkrw, counts.usdkrw);
  return {
    kospi: latest('kospi'),
    kospiMean5: mean('kospi', 5),
    kospiMean20: mean('kospi', 20),
    kospiMean125: mean('kospi'),
    foreignNet,
    individualNet,
    institutionNet,
    putCallRatio: mean('putCall'),
    vkospi: latest('vkospi'),
    vkospiMean20: mean('vkospi'),
    yieldPct: latest('ktb10y'),
    yieldMean20Pct: mean('ktb10y'),
    usdkrwDeviation: Math.sqrt(rates.reduce((total, rate) => total + (rate - usdkrwMean) ** 2, 0) / rates.length),
  };
}

function grossFlow({ foreignNet, individualNet, institutionNet }: Working): number {
  return Math.abs(foreignNet) + Math.abs(individualNet) + Math.abs(institutionNet);
}

/** The input, if any, that would have a formula divide by zero. */
export function zeroDivisorOf(working: Working): InputName | undefined {
  return grossFlow(working) === 0 ? 'flows' : working.yieldMean20Pct === 0 ? 'ktb10y' : undefined;
}

function toScale(score: number): number {
  return clamp(score, 0, 100);
}

/**
 * The source's formulas. Its prose differs twice, and is not followed: it calls a put/call ratio of 1 neutral, which
 * scores 66.7, and it counts a calm exchange rate as fear, which the formula counts as greed.
 */
export function scoresOf(working: Working): Record<Part, number> {
  const abovePct = (mean: number): number => (working.kospi / mean - 1) * 100;
  const momentum =
    abovePct(working.kospiMean5) * 0.5 + abovePct(working.kospiMean20) * 0.3 + abovePct(working.kospiMean125) * 0.2;
  const gross = grossFlow(working);
  const sentiment = (working.foreignNet / gross) * 0.6 - (working.individualNet / gross) * 0.4;
  const yieldChange = (working.yieldPct - working.yieldMean20Pct) / working.yieldMean20Pct;
  const safeHaven = -yieldChange * 50 + (working.usdkrwDeviation / USUAL_USDKRW_DEVIATION - 1) * 30;
  return {
    priceScore: toScale(50 + momentum * 2),
    sentimentScore: toScale(50 + sentiment * 100),
    putCallScore: toScale(100 - ((working.putCallRatio - 0.5) / 1.5) * 100),
    volatilityScore: toScale(100 - ((working.vkospi / working.vkospiMean20 - 0.8) / 0.7) * 100),
    safeHavenScore: toScale(50 - safeHaven),
  };
}

export function weightedScore(components: Readonly<Record<Part, number>>): number {
  return PARTS.reduce((total, part) => total + components[part] * PART_WEIGHTS[part], 0);
}
