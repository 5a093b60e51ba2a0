import type { ReactNode } from 'react';
import type { Tone } from './badges.tsx';
import { Explain, type Explanation } from './explain.tsx';
import { NO_VALUE } from './formats.ts';

interface StatProps {
  readonly label: string;
  readonly value: ReactNode;
  readonly unit?: string;
  /** A line beneath the figure. Where there is a tone, say here in words what it means. */
  readonly note?: ReactNode;
  readonly tone?: Tone;
  readonly explain?: Explanation;
}

export function Stat({ label, value, unit, note, tone, explain }: StatProps): ReactNode {
  return (
    <div className="stat" role="group" aria-label={label}>
      <div className="stat-label">
        {label}
        {explain && <Explain title={label} {...explain} />}
      </div>
      <div className="stat-value">
        <strong data-tone={tone}>{value}</strong>
        {unit && value !== NO_VALUE && <span> {unit}</span>}
      </div>
      {note && <div className="stat-note">{note}</div>}
    </div>
  );
}

/** A strip of headline figures. */
export function Stats({ children }: { children: ReactNode }): ReactNode {
  return <div className="stats">{children}</div>;
}
