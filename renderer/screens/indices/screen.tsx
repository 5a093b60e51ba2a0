import type { ReactNode } from 'react';
import { Page, useT } from '#renderer/ui/index.ts';

export default function IndicesScreen(): ReactNode {
  const t = useT();
  return <Page title={t('Indices', '지수')} />;
}
