import { leastSquares } from '#core/numerics/least-squares.ts';
import { blackVega } from '#core/pricing/black.ts';
import type { CleanExpiry } from '#core/surface/clean-chain.ts';
import { smileOfVols } from '#core/surface/smile.ts';
import { ssviVariance, type SsviSlice } from '#core/surface/ssvi.ts';
import type { StrikeBasis } from './basis.ts';

const SAMPLE_SIZE = 24;
/** φ√θ at most √2 keeps SSVI's density positive for any ρ. */
const CURVATURE_LIMIT = 1.4;
/** Under every prior lies a faint exponential tail, for far quotes to lift. Its decay is per deviation and per ln(K/F). */
const FAINT_TAIL = { weight: 1e-10, decayPerDeviation: 0.5, decay: 3 };
/** No density underflows, so every strike has a price and a volatility. */
const LEAST_DENSITY = 1e-200;

function sliceOf([logDeviation, rho, curvature]: readonly number[]): SsviSlice {
  const theta = Math.exp(2 * logDeviation);
  return { theta, rho, phi: curvature / Math.sqrt(theta * Math.max(1, theta)) };
}

/** A rough three-parameter smile. The fit starts from it, and follows its shape where there are no quotes. */
export function roughSmile({ quotes, forward, years }: CleanExpiry): SsviSlice {
  const stride = Math.ceil(quotes.length / SAMPLE_SIZE);
  const sample = quotes
    .filter((_, index) => index % stride === 0)
    .map(({ strike, vol, bid, ask }) => ({
      logMoneyness: Math.log(strike / forward),
      logDeviation: Math.log(vol * Math.sqrt(years)),
      error: 0.02 + (ask - bid) / (2 * vol * blackVega(forward, strike, years, vol)),
    }));
  const nearest = sample.reduce((a, b) => (Math.abs(b.logMoneyness) < Math.abs(a.logMoneyness) ? b : a));
  const { parameters } = leastSquares({
    residuals(trial) {
      const slice = sliceOf(trial);
      const misses = sample.map(({ logMoneyness, logDeviation, error }) =>
        Math.asinh((Math.log(ssviVariance(slice, logMoneyness)) / 2 - logDeviation) / error),
      );
      // With one or two quotes, these settle the shape: as flat as they allow.
      return [...misses, 0.05 * trial[1], 0.05 * trial[2]];
    },
    start: [nearest.logDeviation, -0.5, 0.7],
    lower: [-14, -0.9, 0],
    upper: [2, 0.9, CURVATURE_LIMIT],
    iterationLimit: 25,
    tolerance: 1e-3,
  });
  return sliceOf(parameters);
}

/** The rough smile's distribution on the basis, not yet balanced. */
export function priorMasses(basis: StrikeBasis, slice: SsviSlice): Float64Array {
  const smile = smileOfVols({ years: 1, forward: 1, discount: 1 }, (x) => Math.sqrt(ssviVariance(slice, Math.log(x))));
  const deviation = Math.sqrt(slice.theta);
  return basis.logNodes.map((logMoneyness, node) => {
    const x = Math.exp(logMoneyness);
    const decay = FAINT_TAIL.decayPerDeviation / deviation + FAINT_TAIL.decay;
    const tail = (FAINT_TAIL.weight * Math.exp(-decay * Math.abs(logMoneyness))) / (x * deviation);
    return ((Math.max(smile.density(x), LEAST_DENSITY) + tail) * (1 + x) ** 3 * basis.widths[node]) / 4;
  });
}
