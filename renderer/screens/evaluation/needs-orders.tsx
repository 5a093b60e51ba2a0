import type { ReactNode } from 'react';
import { Empty, ImportButton, useDesk, useT } from '#renderer/ui/index.ts';

export function useHasOrders(): boolean {
  const { has } = useDesk();
  return has.contract && has.orders;
}

export function NeedsOrders(): ReactNode {
  const t = useT();
  return (
    <Empty
      title={t('There is nothing to evaluate yet', '아직 평가할 자료가 없습니다')}
      actions={<ImportButton variant="primary" />}
    >
      {t(
        'Import the contract, the series list and an order log first.',
        '먼저 계약, 종목 목록, 주문 로그를 가져오세요.',
      )}
    </Empty>
  );
}
