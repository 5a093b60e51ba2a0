import type { ReactNode } from 'react';
import { measureLabelOf } from '#core/indices/measures.ts';
import { DataTable, useFormat, useT, type Column } from '#renderer/ui/index.ts';
import type { Study } from './answers.ts';

type Regression = Study['regressions'][number];
type Summary = Study['summary'][number];

export function RegressionTable({
  study,
  title,
  rows,
}: {
  study: Study;
  title: string;
  rows: readonly Regression[];
}): ReactNode {
  const t = useT();
  const format = useFormat();
  if (rows.length === 0) return null;
  const digits = (count: number) => (value: number) => format.number(value, count);
  const sorter = t(measureLabelOf(study.sortedBy));
  const symbols = rows[0].predictors.length === 1 ? ['α', 'β'] : ['α', 'β1', 'β2'];
  const errors = { all: 'RMSE', low: t('Low', '저'), medium: t('Medium', '중'), high: t('High', '고') };
  return (
    <DataTable
      title={title}
      note={t(
        `Newey-West t-statistics with ${study.hacLags} lags; RMSE out of sample, and by tercile of ${sorter}`,
        `시차 ${study.hacLags}의 Newey-West t 통계량, 표본 외 RMSE와 ${sorter} 3분위별 RMSE`,
      )}
      rows={rows}
      columns={[
        {
          header: t('Predictors', '예측변수'),
          value: ({ predictors }) => predictors.map((name) => t(measureLabelOf(name))).join(' + '),
        },
        ...symbols.flatMap((symbol, at): Column<Regression>[] => [
          { header: symbol, value: (row) => row.coefficients[at], format: digits(3) },
          { header: `t(${symbol})`, value: (row) => row.tStatistics[at], format: digits(1) },
        ]),
        { header: t('Adj. R²', '수정 R²'), unit: '%', value: (row) => 100 * row.adjustedRSquared, format: digits(1) },
        ...(['all', 'low', 'medium', 'high'] as const).map((part): Column<Regression> => ({
          header: errors[part],
          unit: '%',
          value: (row) => row.rmsePct[part],
          format: digits(2),
        })),
      ]}
    />
  );
}

export function SummaryTables({ summary }: Pick<Study, 'summary'>): ReactNode {
  const t = useT();
  const format = useFormat();
  const figure = (header: string, value: (row: Summary) => number, unit?: string): Column<Summary> => ({
    header,
    unit,
    value,
    format: (number) => format.number(number, unit ? 2 : 3),
  });
  const nameColumn: Column<Summary> = { header: t('Measure', '지표'), value: ({ name }) => t(measureLabelOf(name)) };
  return (
    <>
      <DataTable
        title={t('Moments and persistence', '적률과 자기상관')}
        rows={summary}
        columns={[
          nameColumn,
          figure(t('Mean', '평균'), (row) => 100 * row.mean, '%'),
          figure(t('Deviation', '표준편차'), (row) => 100 * row.standardDeviation, '%'),
          figure(t('Skewness', '왜도'), (row) => row.skewness),
          figure(t('Excess kurtosis', '초과 첨도'), (row) => row.excessKurtosis),
          ...[1, 21, 63].map((lag, at) => figure(`ρ(${lag})`, (row) => row.autocorrelations[at])),
        ]}
      />
      <DataTable
        title={t('Correlations', '상관계수')}
        rows={summary}
        columns={[nameColumn, ...summary.map(({ name }, at) => figure(name, (row) => row.correlations[at]))]}
      />
    </>
  );
}
