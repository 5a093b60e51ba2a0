import type { Axis } from '#renderer/ui/charts/index.ts';
import type { Column, Explanation, Formats, Translate } from '#renderer/ui/index.ts';

type Share = number | null | undefined;

/** A decimal as percent or volatility points. */
export function inPoints(share: Share): number | null {
  return typeof share === 'number' ? 100 * share : null;
}

/** A column of decimals, shown as percent or points. */
export function pointsColumn<Row>(
  format: Formats,
  header: string,
  unit: '%' | '%p',
  shareOf: (row: Row) => Share,
  explain?: Explanation,
): Column<Row> {
  return { header, unit, value: (row) => inPoints(shareOf(row)), format: (value) => format.number(value, 2), explain };
}

export function volAxis(t: Translate): Axis {
  return { name: t('Implied volatility', '내재변동성'), unit: '%' };
}

export function strikeAxis(t: Translate): Axis {
  return { name: t('Strike', '행사가격'), unit: t('points', '포인트') };
}

export function daysAxis(t: Translate): Axis {
  return { name: t('Time to expiry', '잔존기간'), unit: t('days', '일') };
}

const EXPLANATIONS = {
  atmVol: (t: Translate) => ({
    formula: 'σ(K = F)',
    note: t(
      'Black volatility at the forward. Between expiries, total variance at the money is all but linear in time.',
      '선도가격에서의 블랙 변동성입니다. 만기 사이에서는 등가격 총분산을 시간에 대해 거의 선형으로 잇습니다.',
    ),
  }),
  riskReversal: (t: Translate) => ({
    formula: 'σ(25Δ call) − σ(25Δ put)',
    note: t(
      'Deltas are on the forward, N(d₁). Below zero, puts are dearer.',
      '델타는 선도 기준 N(d₁)입니다. 음수이면 풋이 더 비쌉니다.',
    ),
  }),
  butterfly: (t: Translate) => ({
    formula: '(σ(25Δ call) + σ(25Δ put)) / 2 − σ(F)',
    note: t('How much the smile curves.', '스마일이 휘어진 정도입니다.'),
  }),
  insideSpread: (t: Translate) => ({
    formula: t(
      'quotes with bid ≤ fit ≤ ask / two-sided quotes',
      '매수호가 ≤ 적합값 ≤ 매도호가인 호가 수 / 양방향 호가 수',
    ),
    note: t(
      'Out-of-the-money options only. A chain of settlement prices has no spreads.',
      '외가격 옵션만 셉니다. 정산가격만 있는 체인에는 스프레드가 없습니다.',
    ),
  }),
  volRmse: (t: Translate) => ({
    formula: '√mean((σ fit − σ mid)²)',
    note: t(
      'Unweighted, so wide quotes in the wings count in full.',
      '가중치를 두지 않으므로 스프레드가 넓은 외가격 호가도 그대로 반영됩니다.',
    ),
  }),
  forward: (t: Translate) => ({
    formula: 'C − P = D (F − K)',
    note: t(
      'Put-call parity, by a regression that ignores stale quotes. Short expiries take their rate from longer ones.',
      '낡은 호가를 배제하는 회귀로 풋-콜 패리티에서 구합니다. 단기 만기의 금리는 장기 만기를 참고합니다.',
    ),
  }),
  forwardVol: (t: Translate) => ({
    formula: '√((σ₂² T₂ − σ₁² T₁) / (T₂ − T₁))',
    note: t('At the money, from the expiry before.', '직전 만기부터의 등가격 변동성입니다.'),
  }),
  violations: (t: Translate) => ({
    formula: t('breach > 10⁻⁹ × forward', '위반 폭 > 10⁻⁹ × 선도가격'),
    note: t(
      'Prices on a grid that the fit has not seen: 0.3 to 1.7 times the forward, before, at, between and after the expiries. Dates are compared at equal K/F.',
      '적합에 쓰지 않은 격자의 가격으로 점검합니다. 선도가격의 0.3~1.7배, 각 만기와 그 사이·전후가 대상이며 만기 간 비교는 같은 K/F에서 합니다.',
    ),
  }),
};

export function explain(figure: keyof typeof EXPLANATIONS, t: Translate): Explanation {
  return EXPLANATIONS[figure](t);
}
