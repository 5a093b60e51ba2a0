import type { ReactNode } from 'react';
import type { InputName } from '#core/indices/fear-greed/inputs.ts';
import { PART_LABELS, PART_WEIGHTS, PARTS, type Part } from '#core/indices/fear-greed/model.ts';
import {
  DataTable,
  Explain,
  Meter,
  Row,
  useFormat,
  useT,
  type Fact,
  type Formats,
  type Translate,
} from '#renderer/ui/index.ts';
import type { FearGreed } from './answers.ts';

const FORMULAS: Readonly<Record<Part, string>> = {
  priceScore: '50 + 200 · [0.5 (P/MA5 − 1) + 0.3 (P/MA20 − 1) + 0.2 (P/MA125 − 1)]',
  sentimentScore: '50 + 100 · (0.6 F − 0.4 I) / (|F| + |I| + |N|)',
  putCallScore: '100 − 100 · (R − 0.5) / 1.5',
  volatilityScore: '100 − 100 · (V/MA20 − 0.8) / 0.7',
  safeHavenScore: '50 + 50 · (Y/MA20 − 1) − 30 · (σ/15 − 1)',
};

const PART_INPUTS: Readonly<Record<Part, readonly InputName[]>> = {
  priceScore: ['kospi'],
  sentimentScore: ['flows'],
  putCallScore: ['putCall'],
  volatilityScore: ['vkospi'],
  safeHavenScore: ['ktb10y', 'usdkrw'],
};

function factsOf({ working }: FearGreed, t: Translate, format: Formats): Record<Part, Fact[]> {
  const fact = (label: string, value: number, digits = 2): Fact => [label, format.number(value, digits)];
  return {
    priceScore: [
      fact('P', working.kospi),
      fact('MA5', working.kospiMean5),
      fact('MA20', working.kospiMean20),
      fact('MA125', working.kospiMean125),
    ],
    sentimentScore: [
      fact(t('F: foreigners, 20 days', 'F: 외국인 20일 순매수'), working.foreignNet, 0),
      fact(t('I: individuals', 'I: 개인'), working.individualNet, 0),
      fact(t('N: institutions', 'N: 기관'), working.institutionNet, 0),
    ],
    putCallScore: [fact(t('R: mean ratio of 5 days', 'R: 5일 평균 비율'), working.putCallRatio, 4)],
    volatilityScore: [fact('V', working.vkospi), fact('MA20', working.vkospiMean20)],
    safeHavenScore: [
      fact(t('Y: 10-year yield (%)', 'Y: 국고채 10년 (%)'), working.yieldPct, 3),
      fact('MA20', working.yieldMean20Pct, 3),
      fact(t('σ: USD/KRW, 20 days (won)', 'σ: 원/달러 20일 표준편차 (원)'), working.usdkrwDeviation),
    ],
  };
}

export function PartsTable({ reading }: { reading: FearGreed }): ReactNode {
  const t = useT();
  const format = useFormat();
  const { components, contributions, windows } = reading;
  const facts = factsOf(reading, t, format);
  const oneDigit = (value: number): string => format.number(value, 1);
  const nameCell = (part: Part): ReactNode => (
    <Row>
      {t(PART_LABELS[part])}
      <Explain
        title={t(PART_LABELS[part])}
        formula={FORMULAS[part]}
        inputs={facts[part]}
        note={t('Held between 0 and 100.', '0에서 100 사이로 제한합니다.')}
      />
    </Row>
  );
  return (
    <DataTable
      title={t('The five parts', '다섯 가지 구성 요소')}
      rows={PARTS}
      columns={[
        { header: t('Part', '구성 요소'), value: (part) => t(PART_LABELS[part]), cell: nameCell },
        { header: t('Score', '점수'), value: (part) => components[part], format: oneDigit },
        {
          header: t('Fear → greed', '공포 → 탐욕'),
          cell: (part) => <Meter label={t(PART_LABELS[part])} share={components[part] / 100} threshold={0.5} />,
        },
        { header: t('Weight', '가중치'), unit: '%', value: (part) => 100 * PART_WEIGHTS[part], format: format.decimal },
        { header: t('Points', '기여도'), value: (part) => contributions[part], format: oneDigit },
        {
          header: t('Data to', '자료 기준일'),
          value: (part) => PART_INPUTS[part].map((input) => windows[input].to).sort()[0],
        },
      ]}
    />
  );
}
