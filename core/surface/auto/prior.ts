import { leastSquares } from '#core/numerics/least-squares.ts';
import { blackVega } from '#core/pricing/black.ts';
import type { CleanExpiry } from '#core/surface/clean-chain.ts';
import { smileOfVols } from '#core/surface/smile.ts';
import { ssviVariance, type SsviSlice } from '#core/surface/ssvi.ts';
import type { StrikeBasis } from './basis.ts';

const SAMPLE_SIZE = 24;
/** φ√θ at most √2 keeps SSVI's density positive for any ρ. */
const CURVATURE_LIMIT = 1.4;
/** A tail of this weight lies under every prior, so that no price underflows and every strike has a volatility. */
const FAINT_TAIL = 1e-13;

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
    const tail = (FAINT_TAIL * Math.min(x, 1 / x) ** 2) / (x * deviation * (1 + logMoneyness ** 2 / slice.theta) ** 2);
    return ((Math.max(smile.density(x), 0) + tail) * (1 + x) ** 3 * basis.widths[node]) / 4;
  });
}
