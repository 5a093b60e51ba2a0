import type { ReactNode } from 'react';
import { STATUS_LABELS, type DayStatus } from '#core/obligations/verdicts.ts';
import { Badge } from './badges.tsx';
import { useT } from './language.ts';

export const STATUS_LOOKS = {
  met: { tone: 'good', mark: '✓' },
  relieved: { tone: 'warn', mark: '△' },
  failed: { tone: 'bad', mark: '✕' },
  waived_met: { tone: 'good', mark: '○' },
  waived_removed: { tone: 'neutral', mark: '○' },
  excluded: { tone: 'neutral', mark: '–' },
  no_data: { tone: 'warn', mark: '?' },
} as const satisfies Record<DayStatus, object>;

/** A product's verdict for one day. */
export function StatusBadge({ status }: { status: DayStatus }): ReactNode {
  return <Badge {...STATUS_LOOKS[status]}>{useT()(STATUS_LABELS[status])}</Badge>;
}
