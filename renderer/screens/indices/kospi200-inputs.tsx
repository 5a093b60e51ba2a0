import type { ReactNode } from 'react';
import { Empty, ImportButton, TemplateButton, useT } from '#renderer/ui/index.ts';

/** What the level and the review need, for a database that lacks it. */
export function MissingInputs({ title }: { title: string }): ReactNode {
  const t = useT();
  const actions = (
    <>
      <ImportButton variant="primary" />
      <TemplateButton table="stock-profiles">{t('Profile template', '종목 정보 양식')}</TemplateButton>
      <TemplateButton table="kospi200-constituents">{t('Constituent template', '구성종목 양식')}</TemplateButton>
    </>
  );
  return (
    <Empty title={title} actions={actions}>
      {t(
        'Import KRX’s daily stock listings (전종목 시세), stock profiles with sector and free float, a list of constituents, and a KOSPI 200 close to start from.',
        'KRX 전종목 시세, 산업군과 유동주식비율이 있는 종목 정보, 구성종목 목록, 그리고 출발점이 될 코스피 200 종가를 가져오세요.',
      )}
    </Empty>
  );
}
