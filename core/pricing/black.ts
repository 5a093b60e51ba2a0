import { millsRatio, normalCdf, normalPdf, SQRT_TWO_PI } from '#core/numerics/normal.ts';

export type OptionRight = 'call' | 'put';

/** A European option on a forward. Forward and strike are above zero. */
export interface ForwardOption {
  readonly right: OptionRight;
  readonly forward: number;
  readonly strike: number;
  readonly years: number;
  /** 1 by default, which gives undiscounted prices. */
  readonly discount?: number;
}

/** A European option on a spot price. Rates are continuously compounded decimals. */
export interface SpotOption {
  readonly right: OptionRight;
  readonly spot: number;
  readonly strike: number;
  readonly years: number;
  readonly rate: number;
  readonly dividendYield?: number;
}

/** Derivatives per unit: vega per 1.00 of volatility, rho per 1.00 of rate, theta per year that passes. */
export interface Greeks {
  readonly price: number;
  readonly delta: number;
  readonly gamma: number;
  readonly vega: number;
  readonly theta: number;
  readonly rho: number;
  readonly vanna: number;
  readonly volga: number;
}

const RECIPROCALS = Float64Array.from({ length: 14 }, (_, n) => 1 / n);

/** |ln(K/F)|, without the rounding of the quotient near the money. */
export function logDistance(forward: number, strike: number): number {
  return Math.log1p(Math.abs(strike - forward) / Math.min(strike, forward));
}

/**
 * An out-of-the-money price over its derivative by total deviation: M(h - t) - M(h + t) for Mills' ratio M,
 * with h = |ln(K/F)| / deviation and t = deviation / 2. Where the two terms cancel, their series in t is summed.
 */
export function priceOverVega(h: number, t: number): number {
  if (t > 0.1 || h * t > 1) return millsRatio(h - t) - millsRatio(h + t);
  let even = millsRatio(h);
  let odd = 1 - h * even;
  let total = odd;
  let power = 1;
  for (let n = 2; n < 14; n += 2) {
    even = (even - h * odd) * RECIPROCALS[n];
    odd = (odd - h * even) * RECIPROCALS[n + 1];
    power *= t * t;
    total += odd * power;
    if (power < 1e-14) break;
  }
  return 2 * t * total;
}

/**
 * Undiscounted price of the put below the forward and of the call from it on, accurate however small it is.
 * `deviation` is the total standard deviation, volatility × √years.
 */
export function blackOutOfMoney(forward: number, strike: number, deviation: number): number {
  if (deviation === 0) return 0;
  const h = logDistance(forward, strike) / deviation;
  const t = deviation / 2;
  const ceiling = Math.min(forward, strike);
  if (t > h + 1) return ceiling * (1 - normalPdf(t - h) * (millsRatio(t - h) + millsRatio(t + h)));
  return h - t > 40 ? 0 : ceiling * normalPdf(h - t) * priceOverVega(h, t);
}

export function intrinsicValue(right: OptionRight, forward: number, strike: number): number {
  return Math.max(right === 'call' ? forward - strike : strike - forward, 0);
}

/** Black's (1976) price. */
export function blackPrice({ right, forward, strike, years, discount = 1 }: ForwardOption, vol: number): number {
  return discount * (intrinsicValue(right, forward, strike) + blackOutOfMoney(forward, strike, vol * Math.sqrt(years)));
}

export function blackD1(forward: number, strike: number, deviation: number): number {
  return Math.log(forward / strike) / deviation + deviation / 2;
}

/** Undiscounted, per 1.00 of volatility; the same for calls and puts. */
export function blackVega(forward: number, strike: number, years: number, vol: number): number {
  const d1 = blackD1(forward, strike, vol * Math.sqrt(years));
  return (forward * Math.exp(-0.5 * d1 * d1) * Math.sqrt(years)) / SQRT_TWO_PI;
}

/** The lognormal density per unit of strike, whose mean is the forward. */
export function blackDensity(forward: number, strike: number, deviation: number): number {
  return normalPdf(blackD1(forward, strike, deviation) - deviation) / (strike * deviation);
}

export function forwardOptionOf({
  right,
  spot,
  strike,
  years,
  rate,
  dividendYield = 0,
}: SpotOption): Required<ForwardOption> {
  const forward = spot * Math.exp((rate - dividendYield) * years);
  return { right, forward, strike, years, discount: Math.exp(-rate * years) };
}

/** Black-Scholes-Merton price and Greeks. Volatility and time are above zero. */
export function blackScholes(option: SpotOption, vol: number): Greeks {
  const { spot, strike, years, rate, dividendYield = 0 } = option;
  const onForward = forwardOptionOf(option);
  const sign = option.right === 'call' ? 1 : -1;
  const deviation = vol * Math.sqrt(years);
  const d1 = blackD1(onForward.forward, strike, deviation);
  const d2 = d1 - deviation;
  const dividendDiscount = Math.exp(-dividendYield * years);
  const delta = sign * dividendDiscount * normalCdf(sign * d1);
  const borrowed = sign * strike * onForward.discount * normalCdf(sign * d2);
  const vega = spot * dividendDiscount * normalPdf(d1) * Math.sqrt(years);
  return {
    price: blackPrice(onForward, vol),
    delta,
    gamma: (dividendDiscount * normalPdf(d1)) / (spot * deviation),
    vega,
    theta: (-vega * vol) / (2 * years) - rate * borrowed + dividendYield * spot * delta,
    rho: years * borrowed,
    vanna: (-vega * d2) / (spot * deviation),
    volga: (vega * d1 * d2) / vol,
  };
}
