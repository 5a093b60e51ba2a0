export { FogPanel } from './fog-panel.tsx';
export { HestonPanel } from './heston-panel.tsx';
export { PlannerPanel } from './planner-panel.tsx';
