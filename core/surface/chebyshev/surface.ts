import { dot } from '#core/numerics/cholesky.ts';
import { countAtOrBelow, findRoot } from '#core/numerics/roots.ts';
import { clamp, linearSpace } from '#core/numerics/statistics.ts';
import { refusal } from '#core/refusal.ts';
import type { ExpiryTerms } from '#core/surface/clean-chain.ts';
import { joinSmiles, termsAt } from '#core/surface/join.ts';
import { powerTailSmile } from '#core/surface/power-tail-smile.ts';
import type { Smile, Surface } from '#core/surface/surface.ts';
import { unitIntrinsic } from './bands.ts';
import type { Frame } from './frame.ts';
import { highestTail, tailFrom, type Tail, type UnitPoint } from './tails.ts';
import { collapse } from './tensor-rows.ts';

/** Below this share of the forward, a time value is within the series' own ripple. */
const LEAST_TIME_VALUE = 1e-6;

/** The smile of a curve given by log-moneyness for a forward of 1. */
export function smileOfUnitCurve(terms: ExpiryTerms, curve: Curve): Smile {
  const { forward } = terms;
  return powerTailSmile(terms, {
    outOfMoneyPrice: (strike) => forward * curve(Math.log(strike / forward)).price,
    density: (strike) => curve(Math.log(strike / forward)).density / forward,
  });
}

type Curve = (logMoneyness: number) => UnitPoint;
type SeriesCurve = (logMoneyness: number) => UnitPoint & { readonly slope: number };

function seriesAt(frame: Frame, coefficients: Float64Array, y: number): SeriesCurve {
  const series = collapse(coefficients, frame.along(y).value);
  return (logMoneyness) => {
    const basis = frame.across(logMoneyness);
    const strike = Math.exp(logMoneyness);
    const slope = dot(basis.slope, series);
    return {
      price: dot(basis.value, series) - unitIntrinsic(logMoneyness),
      slope: logMoneyness < 0 ? slope + strike : slope,
      density: (dot(basis.curvature, series) - slope) / (strike * strike),
    };
  };
}

/** The tail that takes over at `limit`, or sooner if the series sinks into its own ripple. */
function tailTowards({ warp }: Frame, series: SeriesCurve, limit: number): Tail {
  const excess = (logMoneyness: number): number => series(logMoneyness).price - LEAST_TIME_VALUE;
  const steps = linearSpace(warp.toUnit(0), warp.toUnit(limit), 65).map((x) => warp.fromUnit(x));
  const sunk = steps.findIndex((step) => excess(step) < 0);
  if (sunk === 0) {
    throw refusal(
      'no-time-value',
      'The Chebyshev series leaves no time value at the money. Raise its degrees or use another model.',
      '체비쇼프 급수의 등가격 시간가치가 없습니다. 차수를 높이거나 다른 모형을 사용하세요.',
    );
  }
  const edge = sunk < 0 ? limit : (findRoot(excess, steps[sunk - 1], steps[sunk], 1e-10) ?? steps[sunk - 1]);
  const { price, slope } = series(edge);
  return tailFrom(edge, price, slope);
}

interface ListedCurve {
  readonly curve: Curve;
  /** The log-moneyness at which the left and the right tail begin. */
  readonly edges: readonly number[];
}

function listedCurves(frame: Frame, coefficients: Float64Array): ListedCurve[] {
  const earlier: Tail[][] = [[], []];
  return frame.expiries.map(({ y, low, high }) => {
    const series = seriesAt(frame, coefficients, y);
    const [left, right] = [low, high].map((limit, side) => {
      const own = tailTowards(frame, series, limit);
      const below = earlier[side].filter((tail) => highestTail([tail], own.edge).price <= own.price);
      earlier[side].push(own);
      return [own, ...below];
    });
    const curve: Curve = (logMoneyness) => {
      if (logMoneyness < left[0].edge) return highestTail(left, logMoneyness);
      return logMoneyness > right[0].edge ? highestTail(right, logMoneyness) : series(logMoneyness);
    };
    return { curve, edges: [left[0].edge, right[0].edge] };
  });
}

/** The series where both neighbours use it, and beyond that the mixture of the two that meets it. */
function curveBetween(series: Curve, early: ListedCurve, late: ListedCurve): Curve {
  const edges = [Math.max(early.edges[0], late.edges[0]), Math.min(early.edges[1], late.edges[1])];
  const shares = edges.map((edge) => {
    const [from, to] = [early.curve(edge).price, late.curve(edge).price];
    return from === to ? 0 : clamp((series(edge).price - from) / (to - from), 0, 1);
  });
  return (logMoneyness) => {
    const inner = logMoneyness >= edges[0] && logMoneyness <= edges[1] ? series(logMoneyness) : undefined;
    if (inner && inner.price > 0) return inner;
    const share = shares[logMoneyness < 0 ? 0 : 1];
    const [from, to] = [early.curve(logMoneyness), late.curve(logMoneyness)];
    return {
      price: (1 - share) * from.price + share * to.price,
      density: (1 - share) * from.density + share * to.density,
    };
  };
}

/** The series from the first expiry to the last, continued in time as every other model is. */
export function chebyshevSurface(frame: Frame, coefficients: Float64Array, terms: readonly ExpiryTerms[]): Surface {
  const listed = listedCurves(frame, coefficients);
  const joined = joinSmiles(listed.map(({ curve }, index) => smileOfUnitCurve(terms[index], curve)));
  const { expiryYears } = joined;
  return {
    expiryYears,
    smile(years) {
      const next = countAtOrBelow(expiryYears, years);
      if (next === 0 || next === listed.length || expiryYears[next - 1] === years) return joined.smile(years);
      const series = seriesAt(frame, coefficients, frame.atYears(years).y);
      return smileOfUnitCurve(termsAt(terms, years), curveBetween(series, listed[next - 1], listed[next]));
    },
  };
}
