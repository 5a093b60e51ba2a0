import type { ReactNode } from 'react';
import { Page, useT } from '#renderer/ui/index.ts';

export default function ReportsScreen(): ReactNode {
  const t = useT();
  return <Page title={t('Reports', '보고서')} />;
}
