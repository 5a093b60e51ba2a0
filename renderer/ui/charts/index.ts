export { Chart, type ChartProps } from './chart.tsx';
export { Gauge } from './gauge.tsx';
export { HeatMap } from './heat-map.tsx';
export { colorOf, usePalette, type ChartColor, type Palette } from './palette.ts';
export { tooltipHtml } from './tooltip.ts';
export { XyChart, xyOption, type Axis, type XySeries, type XySpec } from './xy-chart.tsx';
