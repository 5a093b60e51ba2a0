import type { ReactNode } from 'react';
import { Page, useT } from '#renderer/ui/index.ts';

export default function LiveScreen(): ReactNode {
  const t = useT();
  return <Page title={t('Live', '실시간')} />;
}
