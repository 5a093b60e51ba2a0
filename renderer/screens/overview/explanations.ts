import { RISK_LABELS } from '#core/obligations/standing.ts';
import type { Explanation, Translate } from '#renderer/ui/index.ts';

export function explanationsOf(
  t: Translate,
): Record<'risk' | 'metDays' | 'minimum' | 'missable' | 'penalty' | 'noData', Explanation> {
  const rule = t('KRX, 별표 4 (criteria for market-making performance)', '한국거래소 별표 4 시장조성실적 평가 기준');
  return {
    risk: {
      inputs: [
        [t(RISK_LABELS.lost), t('Meeting every day left is not enough', '남은 날을 모두 충족해도 미달')],
        [t(RISK_LABELS.behind), t('Fails at the rate so far', '지금 추세로는 미달')],
        [t(RISK_LABELS.tight), t('Passes by under 5 days at that rate', '지금 추세로 여유 5일 미만')],
        [t(RISK_LABELS.unknown), t('Under 5 market-making days', '시장조성일수 5일 미만')],
        [t(RISK_LABELS.safe), t('Passes by 5 days or more', '지금 추세로 여유 5일 이상')],
        [t(RISK_LABELS.secured), t('Passes even if every day left fails', '남은 날을 모두 놓쳐도 충족')],
      ],
      note: t(
        'Judged over the contract period, whichever period is shown.',
        '표시 기간과 관계없이 계약기간 전체로 판단합니다.',
      ),
    },
    metDays: {
      formula: t('met + relieved + waived as met', '충족일 + 구제일 + 이행 간주 면제일'),
      note: t(
        'Out of the market-making days so far, which also count failed days. The tick on the bar is the period rate.',
        '분모는 미충족일을 더한 지금까지의 시장조성일수이고, 막대의 눈금은 기간의무이행률입니다.',
      ),
      rule,
    },
    minimum: {
      formula: t(
        'market-making days so far × period rate, rounded up',
        '지금까지의 시장조성일수 × 기간의무이행률 (올림)',
      ),
      rule,
    },
    missable: {
      formula: t(
        "met days + days left − minimum at the period's end, at most the days left",
        '의무이행일수 + 남은 일수 − 기간 말 최소의무이행일수 (남은 일수 이내)',
      ),
      note: t('Below zero, the product can no longer pass.', '0보다 작으면 더 이상 충족할 수 없습니다.'),
      rule,
    },
    penalty: {
      formula: t('for a shortfall of s ≥ 1 days: min(7, ⌊s ÷ 10⌋ + 1)', '미달일수 s ≥ 1일 때: min(7, ⌊s ÷ 10⌋ + 1)'),
      note: t(
        "Points are counted over period 2, from the contract's start to the end of November. Until then this is an estimate, at the rate so far. Evaluation adds the points for short sales.",
        '벌점은 계약 시작일부터 11월 말까지인 기간2로 산정하며, 그 전에는 지금까지의 충족률이 이어진다고 본 추정치입니다. 공매도 벌점은 평가 화면에서 더합니다.',
      ),
      rule,
    },
    noData: {
      note: t(
        'The days that can still be missed if every day without data counts as failed, as KRX would count it.',
        '거래소 방식대로 자료 없는 날을 모두 미충족으로 볼 때의 여유 일수입니다.',
      ),
    },
  };
}
