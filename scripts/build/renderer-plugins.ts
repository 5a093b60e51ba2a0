import type { Plugin } from 'vite';

export const rendererPlugins: Plugin[] = [];
