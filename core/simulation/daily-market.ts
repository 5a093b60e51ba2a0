import { measureSeriesName, type Measure } from '#core/indices/measures.ts';
import type { DailySeries } from '#core/market/daily-series.ts';
import type { IsoDate } from '#core/market/dates.ts';
import { clamp } from '#core/numerics/statistics.ts';
import { Random } from './random.ts';

export interface DailyMarketRecipe {
  readonly seed: number;
  /** Trading days, in order. */
  readonly dates: readonly IsoDate[];
  /** Closes of KOSPI 200 and of its volatility index that the path must pass through, such as those of stored chains. */
  readonly closes?: ReadonlyMap<IsoDate, number>;
  readonly volatilities?: ReadonlyMap<IsoDate, number>;
}

const DAY_YEARS = 1 / 252;
const LONG_VOL = 0.19;
/** The implied index over the true volatility: the premium that sellers of options earn. */
const PREMIUM = 1.12;

/** Each measure over the volatility index, about as in Andersen and Bondarenko's first table. */
const MEASURE_RATIOS: Readonly<Record<Measure, number>> = {
  CIV1: 0.73,
  CIV2: 0.87,
  CIV3: 0.92,
  CIV4: 0.95,
  MFIV: 1,
  BSIV: 0.9,
  CBOE: 1,
  TAIWAN: 1,
  VKOSPI: 1,
  SVIX: 0.96,
};

function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}

/** Scales a positive path through the pinned values; the log of the scale is linear between them and level outside. */
function pinned(
  values: readonly number[],
  dates: readonly IsoDate[],
  pins: ReadonlyMap<IsoDate, number> = new Map(),
): number[] {
  const knots = dates.flatMap((date, day) => {
    const pin = pins.get(date);
    return pin === undefined ? [] : { day, scale: pin / values[day] };
  });
  return values.map((value, day) => {
    const before = knots.findLast((knot) => knot.day <= day) ?? knots.at(0);
    const after = knots.find((knot) => knot.day >= day) ?? before;
    if (!before || !after) return value;
    const share = after.day === before.day ? 0 : (day - before.day) / (after.day - before.day);
    return value * before.scale * (after.scale / before.scale) ** share;
  });
}

/** A path around zero that keeps `persistence` of its value from day to day. */
function wandering(shocks: readonly number[], persistence: number, stepSize: number): number[] {
  let level = 0;
  return shocks.map((shock) => (level = persistence * level + stepSize * shock));
}

/** KOSPI 200 under stochastic volatility, with the flows, rates and implied measures that move with it. */
export function simulateDailyMarket({ seed, dates, closes, volatilities }: DailyMarketRecipe): DailySeries[] {
  const random = new Random(seed);
  const noise = (): number[] => dates.map(() => random.normal());
  const shocks = noise();
  const against = (correlation: number): number[] =>
    shocks.map((shock) => correlation * shock + Math.sqrt(1 - correlation ** 2) * random.normal());
  const fear = wandering(noise(), 0.9, 0.02);
  const implied = pinned(
    wandering(against(-0.65), 0.98, 0.052).map(
      (logVol, day) => 100 * PREMIUM * LONG_VOL * Math.exp(logVol + fear[day]),
    ),
    dates,
    volatilities,
  );
  const dayVol = (day: number): number =>
    (implied[Math.max(0, day - 1)] / 100 / PREMIUM) * Math.sqrt(DAY_YEARS) * Math.exp(-fear[day]);
  let level = 350;
  const index = pinned(
    shocks.map((shock, day) => (level *= Math.exp(0.08 * DAY_YEARS + dayVol(day) * shock))),
    dates,
    closes,
  );
  const foreign = wandering(against(0.6), 0.45, 3e11);
  const institution = wandering(against(0.3), 0.3, 2e11);
  const calls = wandering(noise(), 0.7, 0.15).map((logSize) => 900_000 * Math.exp(logSize));
  const putRatios = wandering(against(-0.5), 0.75, 0.11).map((logRatio) => 1.08 * Math.exp(logRatio));
  const series = (name: string, decimals: number, values: readonly number[]): DailySeries => ({
    name,
    dates,
    values: values.map((value) => rounded(value, decimals)),
  });
  const measures = Object.entries(MEASURE_RATIOS).map(([measure, ratio]) => {
    // A narrow corridor carries less of the wings' premium, which says nothing about what will be realised.
    const wingShare = clamp((1 - ratio) / 0.27, 0, 1);
    const values = implied.map((vol, day) => ratio * vol * Math.exp(-wingShare * fear[day] + 0.004 * random.normal()));
    return series(measureSeriesName('KOSPI200', measure as Measure), 4, values);
  });
  return [
    series('KOSPI200', 2, index),
    series('VKOSPI', 2, implied),
    series(
      'KOSPI',
      2,
      wandering(noise(), 0.99, 0.001).map((gap, day) => 7.3 * index[day] * Math.exp(gap)),
    ),
    series('FOREIGN_NET', 0, foreign),
    series('INSTITUTION_NET', 0, institution),
    series(
      'INDIVIDUAL_NET',
      0,
      foreign.map((flow, day) => -flow - institution[day] + 3e10 * random.normal()),
    ),
    series('CALL_VOLUME', 0, calls),
    series(
      'PUT_VOLUME',
      0,
      calls.map((volume, day) => volume * putRatios[day]),
    ),
    series(
      'KTB10Y',
      3,
      wandering(against(0.15), 0.99, 0.04).map((gap) => 3.3 + gap),
    ),
    series(
      'CD91',
      2,
      wandering(noise(), 0.995, 0.006).map((gap) => 3 + gap),
    ),
    series(
      'USDKRW',
      1,
      wandering(against(-0.4), 0.99, 7).map((gap) => 1380 + gap),
    ),
    series(
      measureSeriesName('KOSPI200', 'RV5'),
      10,
      dates.map((_, day) => dayVol(day) ** 2 * Math.exp(0.35 * random.normal() - 0.06)),
    ),
    ...measures,
  ];
}
