import type { Standing } from '#core/obligations/standing.ts';
import { ITEMS, type Item } from './groups.ts';
import type { EvaluationRules } from './rules.ts';
import { achievementPoints, itemRatios, liquidityScoreOf, type PeriodScore, type ProductMeasures } from './score.ts';

/** One way for one product to add to a period's score. */
export interface Lever {
  readonly product: string;
  readonly item: Item | 'achievement';
  /** The product's ratio now; for achievement, its share of met days. */
  readonly ratio: number;
  /** The percentage points by which that ratio must rise for each point of score. */
  readonly costPctPerPoint: number;
  /** What the product leaves unearned on this item. */
  readonly unearnedPoints: number;
  /** The part of it that the period's remaining days can still bring. */
  readonly reachablePoints: number;
}

type Measured = ProductMeasures & { readonly standing: Standing };

function achievementLever({ product, kind, standing }: Measured, score: PeriodScore, rules: EvaluationRules): Lever[] {
  const { passed, metDays, minimumDays, marketMakingDays } = standing.soFar;
  const group = score.groups.find((candidate) => candidate.group === rules.placements[kind].achievement);
  if (passed !== false || !group) return [];
  const unearnedPoints =
    achievementPoints(rules, group.group, group.passedCount + 1, group.productCount) - group.points;
  const costPctPerPoint = (100 * (minimumDays - metDays)) / marketMakingDays / unearnedPoints;
  const reachablePoints = standing.missableDays >= 0 ? unearnedPoints : 0;
  const ratio = metDays / marketMakingDays;
  return [{ product, item: 'achievement', ratio, costPctPerPoint, unearnedPoints, reachablePoints }];
}

function liquidityLevers({ product, liquidity, standing }: Measured, score: PeriodScore): Lever[] {
  if (!liquidity) return [];
  const ratios = itemRatios(liquidity);
  const openShare = standing.remainingDays / (standing.remainingDays + standing.soFar.marketMakingDays);
  return ITEMS.flatMap((item) => {
    const scored = score.items.find((candidate) => candidate.group === liquidity.group && candidate.item === item);
    // With market figures missing, only what is unearned even at best is promised.
    const ratio = ratios[item].high;
    if (!scored || ratio > 1 - 1e-9) return [];
    const fullPoints = liquidityScoreOf(scored.maxPoints) / scored.productCount;
    const unearnedPoints = fullPoints * (1 - ratio);
    const reachablePoints = unearnedPoints * openShare;
    return { product, item, ratio, costPctPerPoint: 100 / fullPoints, unearnedPoints, reachablePoints };
  });
}

/** The cheapest first, and those that the period no longer allows last. */
export function rankLevers(products: readonly Measured[], score: PeriodScore, rules: EvaluationRules): Lever[] {
  return products
    .filter(({ passed }) => passed !== null)
    .flatMap((product) => [...achievementLever(product, score, rules), ...liquidityLevers(product, score)])
    .sort(
      (a, b) =>
        Number(a.reachablePoints === 0) - Number(b.reachablePoints === 0) ||
        a.costPctPerPoint - b.costPctPerPoint ||
        b.unearnedPoints - a.unearnedPoints,
    );
}
