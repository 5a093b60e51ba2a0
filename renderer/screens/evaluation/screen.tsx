import type { ReactNode } from 'react';
import type { Assessment } from '#core/evaluation/assessment.ts';
import { outlookBlocks } from '#core/evaluation/views/outlook.ts';
import { paymentBlocks } from '#core/evaluation/views/payments.ts';
import { penaltyBlocks } from '#core/evaluation/views/penalties.ts';
import { Muted, Page, QueryView, Tabs, useFormat, usePeriod, useRequest, useT } from '#renderer/ui/index.ts';
import { Blocks } from './blocks.tsx';
import { FiguresTab, Gaps } from './figures-tab.tsx';
import { NeedsOrders, useHasOrders } from './needs-orders.tsx';
import { ReconcileTab } from './reconcile-tab.tsx';
import { RulesTab } from './rules-tab.tsx';
import { ScoreTab } from './score-tab.tsx';
import { WhatIfTab } from './what-if-tab.tsx';

export default function EvaluationScreen(): ReactNode {
  const t = useT();
  const format = useFormat();
  const isReady = useHasOrders();
  const { range } = usePeriod();
  const query = useRequest('evaluation.assess', isReady ? { to: range.to } : null);
  const assessed = (content: (assessment: Assessment) => ReactNode): ReactNode => (
    <QueryView query={query}>
      {(assessment) => (
        <>
          <Gaps assessment={assessment} />
          {content(assessment)}
        </>
      )}
    </QueryView>
  );
  const tabs = [
    { id: 'score', label: t('Score', '성과평가'), content: assessed((all) => <ScoreTab assessment={all} />) },
    {
      id: 'payments',
      label: t('Payments', '대가'),
      content: assessed((all) => <Blocks blocks={paymentBlocks(all, t)} />),
    },
    {
      id: 'penalties',
      label: t('Penalties', '벌점'),
      content: assessed((all) => <Blocks blocks={penaltyBlocks(all, t)} />),
    },
    {
      id: 'outlook',
      label: t('Outlook', '전망'),
      content: assessed((all) => <Blocks blocks={outlookBlocks(all, t)} />),
    },
    { id: 'what-if', label: t('What-if', '가정 분석'), content: <WhatIfTab /> },
    { id: 'reconcile', label: t('Compare with KRX', '거래소 대사'), content: <ReconcileTab /> },
    {
      id: 'figures',
      label: t('Figures', '평가 자료'),
      content: <QueryView query={query}>{(all) => <FiguresTab assessment={all} />}</QueryView>,
    },
    { id: 'rules', label: t('Rules', '평가 기준'), content: <RulesTab inForce={query.data?.rules} /> },
  ];
  const standpoint = query.data && (
    <Muted>
      {t(`Contract year to ${format.date(query.data.asOf)}`, `${format.date(query.data.asOf)}까지 계약연도 누적`)}
      {query.data.provisional && t(', provisional', ', 잠정')}
    </Muted>
  );
  return (
    <Page title={t('Evaluation', '평가')} controls={standpoint} hasPeriod={isReady}>
      {isReady ? <Tabs label={t('Parts of the evaluation', '평가 항목')} tabs={tabs} /> : <NeedsOrders />}
    </Page>
  );
}
