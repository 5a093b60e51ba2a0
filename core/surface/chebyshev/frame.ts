import { countAtOrBelow } from '#core/numerics/roots.ts';
import { clamp, weightedMedian } from '#core/numerics/statistics.ts';
import { quotedVariance } from '#core/surface/at-the-money.ts';
import type { CleanExpiry } from '#core/surface/clean-chain.ts';
import { bandsOf, type Band } from './bands.ts';
import { chebyshevBasis, MoneynessWarp, type BasisValues } from './basis.ts';
import type { ChebyshevSettings } from './settings.ts';

/** Even a sparsely quoted expiry is fitted this many at-the-money deviations to each side. */
const LEAST_DEVIATIONS = 2;
/** The variance clock runs at least this share as fast as calendar time would, so that it never stops. */
const SLOWEST_CLOCK = 0.05;

/** One maturity, and the log-moneyness range in which the series is fitted and used there. */
export interface Maturity {
  readonly years: number;
  /** The warped maturity, in [−1, 1]. */
  readonly y: number;
  /** At-the-money volatility × √years. */
  readonly deviation: number;
  readonly low: number;
  readonly high: number;
}

export interface QuotedMaturity extends Maturity {
  readonly bands: readonly Band[];
}

function interpolate(xs: readonly number[], ys: readonly number[], x: number): number {
  const next = countAtOrBelow(xs, x);
  if (next === 0 || next === xs.length) return ys[Math.max(0, next - 1)];
  return ys[next - 1] + ((ys[next] - ys[next - 1]) * (x - xs[next - 1])) / (xs[next] - xs[next - 1]);
}

function atTheMoneyVariance(expiry: CleanExpiry): number {
  const { quotes, forward, years } = expiry;
  const strikes = quotes.map(({ strike }) => strike);
  return (
    quotedVariance(expiry)?.variance ??
    interpolate(
      strikes,
      quotes.map(({ vol }) => vol),
      forward,
    ) **
      2 *
      years
  );
}

/** The coordinates of the tensor basis for one chain. Coefficients are stored by maturity mode, then strike mode. */
export class Frame {
  readonly expiries: readonly QuotedMaturity[];
  readonly warp: MoneynessWarp;
  readonly sharpness: number;
  readonly strikeDegree: number;
  readonly maturityDegree: number;
  readonly #clock: readonly number[];

  constructor(expiries: readonly CleanExpiry[], settings: ChebyshevSettings) {
    const variances: number[] = [];
    for (const [index, expiry] of expiries.entries()) {
      const growth = index === 0 ? 0 : expiry.years / expiries[index - 1].years - 1;
      variances.push(Math.max(atTheMoneyVariance(expiry), (variances.at(-1) ?? 0) * (1 + SLOWEST_CLOCK * growth)));
    }
    this.#clock = settings.clock === 'variance' ? variances : expiries.map(({ years }) => years);
    // The range never narrows, so that a thinly listed expiry borrows its wings from its neighbours.
    let [low, high] = [0, 0];
    this.expiries = expiries.map((expiry, index) => {
      const { quotes, forward, years } = expiry;
      const deviation = Math.sqrt(variances[index]);
      low = Math.min(low, -LEAST_DEVIATIONS * deviation, Math.log(quotes[0].strike / forward));
      high = Math.max(high, LEAST_DEVIATIONS * deviation, Math.log(quotes[quotes.length - 1].strike / forward));
      const bands = bandsOf(expiry).filter(({ logMoneyness }) => logMoneyness >= low && logMoneyness <= high);
      return { years, y: this.#warpClock(this.#clock[index]), deviation, low, high, bands };
    });
    const bands = this.expiries.flatMap((expiry) => expiry.bands);
    const busiest = weightedMedian(
      bands.map(({ logMoneyness }) => logMoneyness),
      bands.map(({ liquidity }) => liquidity),
    );
    const shortest = this.expiries[0].deviation;
    this.sharpness = settings.sharpness ?? 1 / (2 * shortest);
    // The sharpest feature is the first expiry's peak, so the centre may not stray from it.
    this.warp = new MoneynessWarp({
      low,
      high,
      centre: clamp(busiest, -shortest / 2, shortest / 2),
      sharpness: this.sharpness,
    });
    this.strikeDegree = settings.strikeDegree;
    this.maturityDegree = expiries.length === 1 ? 0 : settings.maturityDegree;
  }

  get size(): number {
    return (this.strikeDegree + 1) * (this.maturityDegree + 1);
  }

  across(logMoneyness: number): BasisValues {
    return this.warp.basis(logMoneyness, this.strikeDegree);
  }

  /** Derivatives are by `y`, which rises with time. */
  along(y: number): BasisValues {
    return chebyshevBasis(y, this.maturityDegree);
  }

  /** Between the first and the last expiry. */
  atWarped(y: number): Maturity {
    const column = (name: keyof Maturity): number[] => this.expiries.map((expiry) => expiry[name]);
    const blend = (name: keyof Maturity): number => interpolate(column('y'), column(name), y);
    const [first, last] = this.#clockRoots();
    const years = interpolate(this.#clock, column('years'), (first + ((last - first) * (y + 1)) / 2) ** 2);
    return { years, y, deviation: blend('deviation'), low: blend('low'), high: blend('high') };
  }

  #clockRoots(): [number, number] {
    return [Math.sqrt(this.#clock[0]), Math.sqrt(this.#clock[this.#clock.length - 1])];
  }

  /** The square root starts at time zero and not at the first expiry, where its slope would be infinite. */
  #warpClock(reading: number): number {
    const [first, last] = this.#clockRoots();
    return first === last ? 0 : (2 * (Math.sqrt(reading) - first)) / (last - first) - 1;
  }
}
