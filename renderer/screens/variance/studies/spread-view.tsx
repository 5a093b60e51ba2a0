import { useState, type ReactNode } from 'react';
import { JPMORGAN, NameSelect, PerformanceTable, useParts } from '#renderer/screens/variance/parts.tsx';
import { XyChart } from '#renderer/ui/charts/index.ts';
import { Card, FieldGrid, QueryView, Stat, Stats, useFormat, useRequest, useT } from '#renderer/ui/index.ts';

export function SpreadView({ names }: { names: readonly string[] }): ReactNode {
  const t = useT();
  const format = useFormat();
  const { dateAxis } = useParts();
  const [first, setFirst] = useState(names[1]);
  const [second, setSecond] = useState(names[0]);
  const explain = {
    formula: 'z = (ratio − mean) / deviation',
    note: t('Over the past year.', '최근 1년 기준입니다.'),
    rule: `${JPMORGAN}, 3.6`,
  };
  return (
    <>
      <Card>
        <FieldGrid>
          <NameSelect label={t('Long', '매수')} names={names} value={first} onChange={setFirst} />
          <NameSelect label={t('Short', '매도')} names={names} value={second} onChange={setSecond} />
        </FieldGrid>
      </Card>
      <QueryView query={useRequest('variance.spread', { first, second })}>
        {(study) => (
          <>
            <Stats>
              <Stat
                label={t('Volatility beta', '변동성 베타')}
                value={format.number(study.beta, 2)}
                note={`R² ${format.number(study.rSquared, 2)}`}
                explain={{
                  formula: 'σ₁ = a + β·σ₂',
                  note: t('Of three-month realised volatility.', '3개월 실현변동성 기준입니다.'),
                  rule: `${JPMORGAN}, 3.5`,
                }}
              />
              <Stat
                label={t('Implied ratio', '내재변동성 비율')}
                value={format.signed(study.impliedScore, 2)}
                unit="z"
                explain={explain}
              />
              <Stat
                label={t('Realised ratio', '실현변동성 비율')}
                value={format.signed(study.realisedScore, 2)}
                unit="z"
                explain={explain}
              />
              <Stat
                label={t('Gap', '차이')}
                value={format.signed(study.gap, 2)}
                unit="z"
                note={t(`Above zero, ${study.first} is rich`, `양수이면 ${study.first} 고평가`)}
                explain={explain}
              />
            </Stats>
            <XyChart
              title={`${study.first} − ${study.second}`}
              height={240}
              x={dateAxis}
              y={{ name: t('Spread', '스프레드'), unit: t('points', '%p') }}
              series={[
                { name: t('Implied', '내재변동성'), points: study.days.map((day) => [day.date, day.impliedSpread]) },
                {
                  name: t('Realised, three months', '3개월 실현변동성'),
                  points: study.days.map((day) => [day.date, day.realisedSpread]),
                },
              ]}
            />
            <PerformanceTable
              rows={[
                { ...study.outright, name: t('Long alone', '단독 매수') },
                { ...study.spread, name: t('Spread', '스프레드') },
              ]}
            />
          </>
        )}
      </QueryView>
    </>
  );
}
