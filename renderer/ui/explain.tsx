import { Info } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import { useT } from './language.ts';
import { Facts, type Fact } from './layout.tsx';

export interface Explanation {
  readonly formula?: string;
  readonly inputs?: readonly Fact[];
  /** The rule or paper that the figure comes from. */
  readonly rule?: string;
  readonly note?: ReactNode;
}

/** A small button that opens a figure's formula, inputs and rule. */
export function Explain({ title, formula, inputs, rule, note }: Explanation & { title: string }): ReactNode {
  const t = useT();
  const id = useId();
  const [isOpen, setOpen] = useState(false);
  const label = t(`Explain: ${title}`, `${title} 설명`);
  return (
    <div className="explain" onClick={(event) => event.stopPropagation()}>
      <button type="button" popoverTarget={id} aria-label={label} title={label}>
        <Info aria-hidden />
      </button>
      <div
        id={id}
        className="popover"
        popover="auto"
        role="dialog"
        aria-label={title}
        onBeforeToggle={(event) => setOpen(event.newState === 'open')}
      >
        {isOpen && (
          <div className="stack">
            <strong>{title}</strong>
            {formula && <p className="formula">{formula}</p>}
            {inputs && <Facts items={inputs} />}
            {note && <div>{note}</div>}
            {rule && (
              <small className="muted">
                {t('Source', '근거')}: {rule}
              </small>
            )}
          </div>
        )}
      </div>
    </div>
  );
}
