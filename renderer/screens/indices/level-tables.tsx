import type { ReactNode } from 'react';
import { ADJUSTMENT_LABELS, CHANGE_LABELS, SECTOR_LABELS } from '#core/indices/kospi200/labels.ts';
import { Change, DataTable, useFormat, useT } from '#renderer/ui/index.ts';
import type { Level } from './answers.ts';

export function MemberTable({ members }: Pick<Level, 'members'>): ReactNode {
  const t = useT();
  const format = useFormat();
  const digits = (count: number) => (value: number) => format.number(value, count);
  return (
    <DataTable
      title={t('Members', '구성종목')}
      maxHeight={420}
      rows={members}
      columns={[
        { header: t('Code', '종목코드'), value: (row) => row.code },
        { header: t('Name', '종목명'), value: (row) => row.name },
        { header: t('Sector', '산업군'), value: ({ sector }) => sector && t(SECTOR_LABELS[sector]) },
        { header: t('Close', '종가'), unit: t('₩', '원'), value: (row) => row.close, format: digits(0) },
        { header: t('Index shares', '지수반영주식수'), value: (row) => row.shares, format: digits(0) },
        { header: t('Free float', '유동비율'), unit: '%', value: (row) => 100 * row.freeFloat, format: digits(0) },
        { header: t('Cap factor', 'CAP 비율'), value: (row) => row.capFactor, format: digits(4) },
        { header: t('Weight', '비중'), unit: '%', value: (row) => 100 * row.weight, format: digits(3) },
        {
          header: t('Move', '기여도'),
          unit: t('pt', '포인트'),
          value: (row) => row.contribution,
          cell: (row) => <Change value={row.contribution} digits={3} />,
        },
      ]}
    />
  );
}

export function ChangeTable({ changes }: Pick<Level, 'changes'>): ReactNode {
  const t = useT();
  return (
    <DataTable
      title={t('Changes of members', '구성종목 변경')}
      maxHeight={320}
      rows={changes}
      empty={t('None so far', '아직 없습니다')}
      columns={[
        { header: t('Date', '일자'), value: (row) => row.date },
        { header: t('Stock', '종목'), value: (row) => `${row.code} ${row.name}` },
        { header: t('Change', '구분'), value: (row) => (row.enters ? t('Enters', '편입') : t('Leaves', '제외')) },
        {
          header: t('Cause', '사유'),
          value: ({ cause }) => (cause === 'list' ? t('New list', '정기변경') : t(CHANGE_LABELS[cause])),
        },
      ]}
    />
  );
}

export function AdjustmentTable({ adjustments }: Pick<Level, 'adjustments'>): ReactNode {
  const t = useT();
  const format = useFormat();
  const explain = {
    formula: t(
      'new base = base × (market value + Σ amounts) / market value',
      '새 기준시가총액 = 기준시가총액 × (비교시가총액 + Σ 변동액) / 비교시가총액',
    ),
    note: t('So the level moves with prices only.', '그래서 지수는 주가 변동에만 반응합니다.'),
  };
  return (
    <DataTable
      title={t('Adjustments of the base', '기준시가총액 수정')}
      maxHeight={320}
      rows={adjustments}
      empty={t('None so far', '아직 없습니다')}
      columns={[
        { header: t('Date', '일자'), value: (row) => row.date },
        { header: t('Code', '종목코드'), value: (row) => row.code },
        { header: t('Cause', '사유'), value: (row) => t(ADJUSTMENT_LABELS[row.cause]) },
        {
          header: t('Amount', '변동액'),
          unit: t('₩ billion', '십억 원'),
          value: (row) => row.amount / 1e9,
          format: (billions) => format.signed(billions, 1),
          explain,
        },
      ]}
    />
  );
}
