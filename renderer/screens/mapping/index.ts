export { MappingPanel } from './panel.tsx';
