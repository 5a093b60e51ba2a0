// Tabs of the Surface screen.
export { BlackScholesPanel } from './black-scholes-panel.tsx';
export { DensityPanel } from './density-panel.tsx';
