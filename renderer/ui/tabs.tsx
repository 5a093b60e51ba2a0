import { Suspense, useId, type KeyboardEvent, type ReactNode } from 'react';
import { useRouteParam } from '#renderer/state/route.ts';
import { Loading } from './states.tsx';

export interface Tab {
  readonly id: string;
  readonly label: string;
  /** Mounted only while its tab is open. */
  readonly content: ReactNode;
}

interface TabsProps {
  readonly label: string;
  readonly tabs: readonly Tab[];
  /** The route parameter that holds the open tab. */
  readonly param?: string;
}

export function Tabs({ label, tabs, param = 'tab' }: TabsProps): ReactNode {
  const id = useId();
  const [openId, setOpenId] = useRouteParam(param);
  const open = tabs.find((tab) => tab.id === openId) ?? tabs[0];
  const move = (event: KeyboardEvent): void => {
    const index = tabs.indexOf(open);
    const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const next = tabs[(target + tabs.length) % tabs.length];
    setOpenId(next.id);
    document.getElementById(`${id}-${next.id}`)?.focus();
  };
  return (
    <div className="stack">
      <div className="tabs" role="tablist" aria-label={label} onKeyDown={move}>
        {tabs.map((tab) => (
          <button
            key={tab.id}
            id={`${id}-${tab.id}`}
            type="button"
            role="tab"
            aria-selected={tab === open}
            aria-controls={id}
            tabIndex={tab === open ? 0 : -1}
            onClick={() => setOpenId(tab.id)}
          >
            {tab.label}
          </button>
        ))}
      </div>
      <div key={open.id} id={id} className="stack" role="tabpanel" aria-labelledby={`${id}-${open.id}`}>
        <Suspense fallback={<Loading />}>{open.content}</Suspense>
      </div>
    </div>
  );
}
