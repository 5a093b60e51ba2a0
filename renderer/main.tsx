import './ui/styles/index.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { prefetchRequest, queryClient } from './api/hooks.ts';
import { App } from './shell/app.tsx';
import { SCREENS } from './shell/screens.ts';
import { currentRoute } from './state/route.ts';

// The host starts a thread and opens the database while the font and the first screen's code load.
prefetchRequest('desk.state', {});
prefetchRequest('host.state', {});
void SCREENS[currentRoute().screen].preload();

// A canvas keeps whatever font it was drawn with, so the bundled one must be there first.
await document.fonts.load('1em Pretendard').catch(() => undefined);

createRoot(document.getElementById('root') as HTMLElement).render(
  <QueryClientProvider client={queryClient}>
    <App />
  </QueryClientProvider>,
);
