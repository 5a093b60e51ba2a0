import type { ReactNode } from 'react';
import { Page, useT } from '#renderer/ui/index.ts';

export default function VarianceScreen(): ReactNode {
  const t = useT();
  return <Page title={t('Variance', '분산 스왑')} />;
}
