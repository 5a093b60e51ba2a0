import { median } from '#core/numerics/statistics.ts';
import { unitIntrinsic } from './bands.ts';
import { convexityOf, type GridNode, type GridSlice } from './collocation.ts';
import type { SquareRow } from './data-term.ts';
import type { Frame } from './frame.ts';
import type { ChebyshevSettings } from './settings.ts';
import type { Slice } from './tensor-rows.ts';

/** The diagonal (1 + k² + l²)² of the spectral ridge, (6.1). */
export function ridgeDiagonal({ size, strikeDegree }: Frame): Float64Array {
  const width = strikeDegree + 1;
  return Float64Array.from(
    { length: size },
    (_, index) => (1 + (index % width) ** 2 + Math.floor(index / width) ** 2) ** 2,
  );
}

/** Whether a mode belongs to the top third of its degree. */
export function isHighMode(mode: number, degree: number): boolean {
  return 3 * mode > 2 * degree;
}

/**
 * ∫ (∂ρ/∂z)² dz for the density ρ of z = m / deviation. The paper's H⁻¹ norm would make ripples cheap and the main
 * hump dear, so this is its inverse, the H¹ seminorm.
 */
function densityRoughness({ nodes, deviation }: GridSlice, weight: number): SquareRow[] {
  const densities = nodes.map((node) =>
    convexityOf(node).map((value) => value * deviation * Math.exp(-node.logMoneyness)),
  );
  return nodes.slice(1).map((node, index) => ({
    across: densities[index + 1].map((value, k) => value - densities[index][k]),
    target: 0,
    weight: (weight * deviation) / (node.logMoneyness - nodes[index].logMoneyness),
  }));
}

/** The slice's own high strike modes, where the paper takes a cosine transform of coefficients that are a spectrum already. */
function highModes(degree: number, weight: number): SquareRow[] {
  const modes = Array.from({ length: degree + 1 }, (_, mode) => mode);
  return modes
    .filter((mode) => isHighMode(mode, degree))
    .map((mode) => ({ across: Float64Array.from(modes, (k) => Number(k === mode)), target: 0, weight }));
}

/** The short-end nodes that lie outside the at-the-money tube of §10.1. */
export function anchoredNodes(slice: GridSlice, { shortDays, tubeDeviations }: ChebyshevSettings): GridNode[] {
  if (slice.years > shortDays / 365) return [];
  return slice.nodes.filter(({ logMoneyness }) => Math.abs(logMoneyness) >= tubeDeviations * slice.deviation);
}

/** Density smoothing (6.2), the intrinsic anchor and calendar flattening (6.3), and the taper (6.4). */
export function regularisers(
  frame: Frame,
  grid: readonly GridSlice[],
  settings: ChebyshevSettings,
): Slice<SquareRow>[] {
  const perSquaredSpread = median(frame.expiries[0].bands.map(({ spread }) => spread)) ** -2;
  return grid.flatMap((slice) => {
    const shortness = settings.shortDays / 365 / slice.years;
    const taper = settings.taperWeight * Math.min(1, 2 - 1 / shortness) * perSquaredSpread;
    const anchored = anchoredNodes(slice, settings);
    const onPrices = [
      ...densityRoughness(slice, settings.densityWeight * Math.min(1, shortness)),
      ...highModes(frame.strikeDegree, taper),
      ...anchored.map(({ value, logMoneyness }) => ({
        across: value,
        target: unitIntrinsic(logMoneyness),
        weight: settings.anchorWeight * perSquaredSpread,
      })),
    ];
    const onSlopes = anchored.map(({ value }) => ({
      across: value,
      target: 0,
      weight: settings.flatteningWeight * perSquaredSpread,
    }));
    // Not in the paper. Between sparse expiries nothing else keeps the series from bending at will.
    const bends = slice.nodes.map(({ value }) => ({
      across: value,
      target: 0,
      weight: settings.maturityWeight / slice.deviation ** 2,
    }));
    return [
      { time: slice.time.curvature, rows: bends.filter(({ weight }) => weight > 0) },
      { time: slice.time.value, rows: onPrices.filter(({ weight }) => weight > 0) },
      { time: slice.time.slope, rows: onSlopes.filter(({ weight }) => weight > 0) },
    ];
  });
}
