import { useEffect, type ReactNode } from 'react';
import { PeriodPicker } from './period-picker.tsx';

interface Parent {
  readonly children?: ReactNode;
}

interface PageProps extends Parent {
  readonly title: string;
  /** Controls beside the title that choose what the page shows. */
  readonly controls?: ReactNode;
  /** Buttons at the right end. */
  readonly actions?: ReactNode;
  /** Shows the shared period picker; read it with `usePeriod`. */
  readonly hasPeriod?: boolean;
}

/** The root of every screen: a fixed header above a scrolling column. */
export function Page({ title, controls, actions, hasPeriod, children }: PageProps): ReactNode {
  useEffect(() => void (document.title = `${title} · Hoga`), [title]);
  return (
    <div className="page">
      <header className="page-header">
        <h1>{title}</h1>
        {controls}
        <div className="page-actions">
          {hasPeriod && <PeriodPicker />}
          {actions}
        </div>
      </header>
      <div className="page-body" tabIndex={0} role="group" aria-label={title}>
        {children}
      </div>
    </div>
  );
}

interface CardProps extends Parent {
  readonly title?: ReactNode;
  readonly note?: ReactNode;
  readonly actions?: ReactNode;
}

export function Card({ title, note, actions, children }: CardProps): ReactNode {
  return (
    <section className="card">
      {(title || actions) && <CardHeader title={title} note={note} actions={actions} />}
      <div className="card-body">{children}</div>
    </section>
  );
}

export function CardHeader({ title, note, actions }: Omit<CardProps, 'children'>): ReactNode {
  return (
    <div className="card-header">
      {title && <h2>{title}</h2>}
      {note && <span className="card-note">{note}</span>}
      <div className="card-actions">{actions}</div>
    </div>
  );
}

export function Stack({ children }: Parent): ReactNode {
  return <div className="stack">{children}</div>;
}

/** Things side by side, wrapping. Fields with labels above them line up best at the `end`. */
export function Row({ align = 'center', children }: Parent & { align?: 'center' | 'end' }): ReactNode {
  return (
    <div className="row" data-align={align}>
      {children}
    </div>
  );
}

/** Columns by weight, such as `[2, 1]`; a string is a CSS width, such as `'320px'`. They stack in a narrow window. */
export function Columns({ widths = [1, 1], children }: Parent & { widths?: readonly (number | string)[] }): ReactNode {
  const tracks = widths.map((width) => (typeof width === 'number' ? `minmax(0, ${width}fr)` : width));
  return (
    <div className="columns" style={{ gridTemplateColumns: tracks.join(' ') }}>
      {children}
    </div>
  );
}

/** Fields in as many equal columns as fit. */
export function FieldGrid({ children }: Parent): ReactNode {
  return <div className="field-grid">{children}</div>;
}

export function Muted({ children }: Parent): ReactNode {
  return <span className="muted">{children}</span>;
}

export type Fact = readonly [label: string, value: ReactNode];

/** Labels with their values, one pair a line. */
export function Facts({ items }: { items: readonly Fact[] }): ReactNode {
  return (
    <dl className="facts">
      {items.map(([label, value], index) => (
        <div key={index}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
