import type { ReactNode } from 'react';
import { useFormat, useT } from './language.ts';

/** Verdicts keep clear of red and blue, which mean a price's rise and fall. */
export type Tone = 'neutral' | 'info' | 'good' | 'warn' | 'bad';

const MARKS: Partial<Record<Tone, string>> = { good: '✓', warn: '!', bad: '✕' };

interface BadgeProps {
  readonly tone?: Tone;
  /** Replaces the tone's own mark. */
  readonly mark?: string;
  readonly children: ReactNode;
}

export function Badge({ tone = 'neutral', mark = MARKS[tone], children }: BadgeProps): ReactNode {
  return (
    <span className="badge" data-tone={tone}>
      {mark && <span className="mark" data-mark={mark} aria-hidden />}
      {children}
    </span>
  );
}

/** Met or not; `null` is not judged. */
export function Verdict({ passed }: { passed: boolean | null }): ReactNode {
  const t = useT();
  if (passed === null) return <Badge>{t('Not evaluated', '평가 제외')}</Badge>;
  return <Badge tone={passed ? 'good' : 'bad'}>{passed ? t('Met', '충족') : t('Not met', '미충족')}</Badge>;
}

/** A price move in the Korean habit: red up, blue down. */
export function Change({
  value,
  digits = 2,
  unit = '',
}: {
  value: number | null | undefined;
  digits?: number;
  unit?: string;
}): ReactNode {
  const shown = useFormat().signed(value, digits);
  const direction = { '+': 'up', '-': 'down' }[shown[0]];
  return (
    <span className="change" data-direction={direction}>
      {shown}
      {typeof value === 'number' && unit}
    </span>
  );
}

interface MeterProps {
  readonly label: string;
  /** From 0 to 1, as is `threshold`. */
  readonly share: number;
  readonly threshold?: number;
  readonly tone?: Tone;
}

/** A small bar with a tick at its threshold. Write the figure beside it. */
export function Meter({ label, share, threshold, tone = 'info' }: MeterProps): ReactNode {
  const along = (value: number): string => `${Math.min(1, Math.max(0, value)) * 100}%`;
  return (
    <span className="meter" data-tone={tone} role="img" aria-label={label} title={label}>
      <span className="meter-fill" style={{ width: along(share) }} />
      {threshold !== undefined && <span className="meter-tick" style={{ left: along(threshold) }} />}
    </span>
  );
}
