import type { DemoLoader } from '#main/api/data/demo.ts';

export const loadSurfaceDemo: DemoLoader = () => undefined;
