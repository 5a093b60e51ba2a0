import type { ReactNode } from 'react';
import { Page, useT } from '#renderer/ui/index.ts';

export default function SurfaceScreen(): ReactNode {
  const t = useT();
  return <Page title={t('Surface', '변동성 곡면')} />;
}
