import type { ReactNode } from 'react';
import { FORWARD_SOURCE_LABELS, LEFT_OUT_LABELS, SIDE_LABELS } from '#core/indices/volatility/labels.ts';
import { XyChart } from '#renderer/ui/charts/index.ts';
import { Columns, DataTable, useFormat, useT } from '#renderer/ui/index.ts';
import type { Term } from './answers.ts';

interface Props {
  readonly terms: readonly Term[];
}

export function StrikeChart({ terms }: Props): ReactNode {
  const t = useT();
  const format = useFormat();
  return (
    <Columns widths={terms.map(() => 1)}>
      {terms.map(({ expiry, strikes, forward }, index) => (
        <XyChart
          key={expiry}
          title={t(`Each strike’s part, ${expiry}`, `행사가격별 기여도, ${expiry}`)}
          x={{ name: t('Strike', '행사가격'), unit: t('pt', '포인트') }}
          y={{ name: t('Share of the variance', '분산 중 비중'), format: (share) => format.percent(share, 1) }}
          note={t('The line is the forward', '점선은 선도가격')}
          marks={[{ x: forward }]}
          series={[
            {
              name: t('Share', '비중'),
              type: 'bar',
              color: index,
              points: strikes.filter(({ leftOut }) => leftOut === null).map(({ strike, share }) => [strike, share]),
            },
          ]}
        />
      ))}
    </Columns>
  );
}

export function TermTable({ terms }: Props): ReactNode {
  const t = useT();
  const format = useFormat();
  const digits = (count: number) => (value: number) => format.number(value, count);
  return (
    <DataTable
      title={t('Terms', '만기별 산출 내역')}
      rows={terms}
      columns={[
        { header: t('Expiry', '만기'), value: (term) => term.expiry },
        { header: t('Days', '잔존일'), value: (term) => term.days, format: digits(3) },
        { header: t('Rate', '금리'), unit: '%', value: (term) => 100 * term.rate, format: digits(3) },
        { header: t('Forward', '선도가격'), value: (term) => term.forward, format: digits(2) },
        { header: t('Forward from', '선도가격 출처'), value: (term) => t(FORWARD_SOURCE_LABELS[term.forwardSource]) },
        { header: 'K0', value: (term) => term.k0, format: format.decimal },
        { header: t('Strikes used', '사용 행사가격'), value: (term) => term.usedCount },
        { header: t('Variance', '분산'), value: (term) => term.variance, format: digits(8) },
        { header: t('Weight', '가중치'), value: (term) => term.weight, format: digits(4) },
      ]}
    />
  );
}

export function StrikeTable({ terms }: Props): ReactNode {
  const t = useT();
  const format = useFormat();
  return (
    <DataTable
      title={t('Strikes', '행사가격별 내역')}
      maxHeight={420}
      rows={terms.flatMap(({ expiry, strikes }) => strikes.map((part) => ({ expiry, ...part })))}
      columns={[
        { header: t('Expiry', '만기'), value: (row) => row.expiry },
        { header: t('Strike', '행사가격'), value: (row) => row.strike, format: format.decimal },
        { header: t('Option', '옵션'), value: (row) => t(SIDE_LABELS[row.side]) },
        {
          header: t('Price', '가격'),
          unit: t('pt', '포인트'),
          value: (row) => row.price,
          format: (price) => format.number(price, 3),
        },
        { header: 'ΔK', value: (row) => row.width, format: (width) => format.number(width, 2) },
        {
          header: t('Variance', '분산 기여분'),
          value: (row) => row.contribution,
          format: (part) => format.number(part, 8),
        },
        {
          header: t('Share', '비중'),
          unit: '%',
          value: (row) => 100 * row.share,
          format: (pct) => format.number(pct, 3),
        },
        {
          header: t('Treatment', '처리'),
          value: ({ leftOut, isFilled }) =>
            leftOut
              ? `${t('Left out', '제외')}: ${t(LEFT_OUT_LABELS[leftOut])}`
              : isFilled
                ? t('Model price', '모형 가격')
                : t('Used', '사용'),
        },
      ]}
    />
  );
}
