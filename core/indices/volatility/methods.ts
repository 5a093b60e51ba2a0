import { dateOfParts, type IsoDate } from '#core/market/dates.ts';
import { text, type Text } from '#core/text.ts';
import { OMISSION_LABELS } from '#core/variance/listed-strip.ts';
import { DAY_SECONDS } from './books.ts';
import { bracketTerms, taiwanTerms, vkospiTerms, type TermRule } from './roll.ts';

export const METHOD_NAMES = ['cboe', 'taiwan', 'vkospi', 'svix', 'corridor'] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

/** The indices share one strip, and differ by these. */
export interface Method {
  readonly label: Text;
  readonly chooseTerms: TermRule;
  readonly yearSeconds: (date: IsoDate) => number;
  /** How K0 is found: see `selectStrip`. */
  readonly atm: 'quoted' | 'listed';
  /** Otherwise, with day 30 outside the two terms, the nearer one stands alone. */
  readonly extrapolates: boolean;
  /** Whether strikes past the listed ones are priced by Black's formula. */
  readonly fillsWings: boolean;
  /** The weight on strikes, if it is not 1/K². */
  readonly weightOf?: (forward: number, growth: number) => (strike: number) => number;
}

const CBOE: Method = {
  label: text('Cboe VIX', 'Cboe VIX'),
  chooseTerms: bracketTerms,
  yearSeconds: () => 365 * DAY_SECONDS,
  atm: 'quoted',
  extrapolates: true,
  fillsWings: false,
};

export const METHODS: Readonly<Record<MethodName, Method>> = {
  cboe: CBOE,
  taiwan: {
    label: text('TAIWAN VIX', 'TAIWAN VIX'),
    chooseTerms: taiwanTerms,
    yearSeconds: (date) => (dateOfParts(Number(date.slice(0, 4)), 2, 29) ? 366 : 365) * DAY_SECONDS,
    atm: 'listed',
    extrapolates: false,
    fillsWings: false,
  },
  vkospi: {
    ...CBOE,
    label: text('V-KOSPI 200 (estimate)', 'V-KOSPI 200 (추정)'),
    chooseTerms: vkospiTerms,
    extrapolates: false,
    fillsWings: true,
  },
  // Martin's S0 includes reinvested dividends, which a price index does not; the discounted forward stands in for it.
  svix: { ...CBOE, label: text('SVIX', 'SVIX'), weightOf: (forward, growth) => () => (growth / forward) ** 2 },
  corridor: { ...CBOE, label: text('Corridor volatility', '코리도 변동성'), extrapolates: false },
};

export const SIDE_LABELS = {
  put: text('Put', '풋'),
  both: text('Put and call', '풋·콜 평균'),
  call: text('Call', '콜'),
};

export const LEFT_OUT_LABELS = {
  ...OMISSION_LABELS,
  'outside-corridor': text('Outside the corridor', '코리도 밖'),
};

export const FORWARD_SOURCE_LABELS = {
  parity: text('Put-call parity', '풋-콜 패리티'),
  'parity-at-limit': text('Put-call parity, as the future is at its limit', '선물이 가격제한폭에 있어 풋-콜 패리티'),
  'future-trade': text('The future’s last trade', '선물 최종 체결가'),
  'future-mid': text('The future’s mid', '선물 중간가'),
};

export const BLEND_LABELS = {
  interpolated: text('Interpolated to 30 days', '30일로 보간'),
  extrapolated: text('Extrapolated to 30 days', '30일로 외삽'),
  single: text('The term nearest 30 days, alone', '30일에 가장 가까운 만기 하나만 사용'),
};
