import type { ReactNode } from 'react';
import type { Assessment } from '#core/evaluation/assessment.ts';
import { PERIOD_LABELS } from '#core/evaluation/periods.ts';
import { mainPeriod } from '#core/evaluation/views/penalties.ts';
import { periodScoreBlocks, scoreBlocks } from '#core/evaluation/views/score.ts';
import { Row, Segmented, useRouteParam, useT } from '#renderer/ui/index.ts';
import { Blocks } from './blocks.tsx';

export function ScoreTab({ assessment }: { assessment: Assessment }): ReactNode {
  const t = useT();
  const [chosen, choose] = useRouteParam('period');
  const { periods } = assessment;
  const period = periods.find(({ id }) => id === chosen) ?? mainPeriod(assessment);
  return (
    <>
      <Blocks blocks={scoreBlocks(assessment, t)} />
      {periods.length > 1 && (
        <Row>
          <Segmented
            label={t('Performance period', '성과평가 기간')}
            value={period.id}
            onChange={choose}
            options={periods.map(({ id }) => ({ value: id, label: PERIOD_LABELS[id] }))}
          />
        </Row>
      )}
      <Blocks blocks={periodScoreBlocks(assessment, period, t)} />
    </>
  );
}
