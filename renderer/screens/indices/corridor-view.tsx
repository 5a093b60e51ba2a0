import type { ReactNode } from 'react';
import { CORRIDOR_NAMES, CORRIDOR_TAILS } from '#core/indices/volatility/corridor-names.ts';
import { XyChart } from '#renderer/ui/charts/index.ts';
import { Columns, DataTable, useFormat, useT } from '#renderer/ui/index.ts';
import type { IndexAnswer } from './answers.ts';

export function CorridorView({ corridor }: { corridor: NonNullable<IndexAnswer['corridor']> }): ReactNode {
  const t = useT();
  const format = useFormat();
  const twoDigits = (value: number): string => format.number(value, 2);
  const { measures, barrierCurve } = corridor;
  return (
    <Columns>
      <DataTable
        title={t('Corridors', '코리도별 변동성')}
        rows={CORRIDOR_NAMES.map((name) => ({ name, ...measures[name] }))}
        columns={[
          { header: t('Measure', '지표'), value: (row) => row.name },
          {
            header: t('Tail', '꼬리'),
            unit: '%',
            value: (row) => 100 * CORRIDOR_TAILS[row.name],
            format: format.decimal,
          },
          { header: t('Lower', '하한'), value: (row) => row.lower, format: twoDigits },
          { header: t('Upper', '상한'), value: (row) => row.upper, format: twoDigits },
          { header: t('Value', '값'), unit: t('pt', '포인트'), value: (row) => row.value, format: twoDigits },
          { header: t('÷ MFIV', '÷ MFIV'), value: (row) => row.ratio, format: (ratio) => format.number(ratio, 3) },
        ]}
      />
      <XyChart
        title={t('Barrier volatility', '배리어 변동성')}
        explain={{
          formula: 'BVAR(B) = (2/T) ∫ e^(rT) · Q(K)/K² dK,  K ≤ B;   U(p) = BVAR(H⁻¹(p)) / MFIV²',
          rule: t('Andersen and Bondarenko (2007), equations 8 and 9', 'Andersen·Bondarenko (2007), 식 8·9'),
        }}
        x={{
          name: t('Probability of ending below the barrier', '배리어 아래에서 끝날 확률'),
          format: (share) => format.percent(share, 0),
          min: 0,
          max: 1,
        }}
        y={{ name: t('Volatility', '변동성'), unit: t('pt', '포인트') }}
        y2={{ name: 'U(p)', min: 0, max: 1, format: twoDigits }}
        series={[
          {
            name: t('Below the barrier', '배리어 이하'),
            points: barrierCurve.map(({ probability, volatility }) => [probability, volatility]),
          },
          {
            name: 'U(p)',
            isOnRight: true,
            isDashed: true,
            points: barrierCurve.map(({ probability, share }) => [probability, share]),
          },
        ]}
      />
    </Columns>
  );
}
