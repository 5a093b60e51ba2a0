import { useEffect, type ComponentType, type ReactNode } from 'react';
import { createStore, useStore } from '#renderer/state/store.ts';
import { Loading } from '#renderer/ui/index.ts';

export interface DeferredView {
  readonly View: ComponentType;
  readonly preload: () => Promise<void>;
}

/** A view whose code loads on demand. React's `lazy` would hold each first visit back by a further 300 ms. */
export function deferredView(load: () => Promise<{ default: ComponentType }>): DeferredView {
  const loaded = createStore<{ default: ComponentType } | Error | undefined>(undefined);
  const preload = (): Promise<void> => load().then(loaded.set, loaded.set);

  function View(): ReactNode {
    const module = useStore(loaded);
    useEffect(() => void preload(), []);
    if (module instanceof Error) throw module;
    return module ? <module.default /> : <Loading />;
  }

  return { View, preload };
}
