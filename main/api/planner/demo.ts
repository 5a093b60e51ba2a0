import type { DemoLoader } from '#main/api/data/demo.ts';

export const loadPlannerDemo: DemoLoader = () => undefined;
