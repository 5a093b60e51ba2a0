import type { ReactNode } from 'react';
import { Page, useT } from '#renderer/ui/index.ts';

export default function EvaluationScreen(): ReactNode {
  const t = useT();
  return <Page title={t('Evaluation', '평가')} />;
}
