import './ui/styles/index.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { queryClient } from './api/hooks.ts';
import { App } from './shell/app.tsx';

// A canvas keeps whatever font it was drawn with, so the bundled one must be there first.
await document.fonts.load('1em Pretendard').catch(() => undefined);

createRoot(document.getElementById('root') as HTMLElement).render(
  <QueryClientProvider client={queryClient}>
    <App />
  </QueryClientProvider>,
);
