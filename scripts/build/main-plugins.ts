import type { Plugin } from 'vite';

export const mainPlugins: Plugin[] = [];
