// echarts-gl ships no types.
declare module 'echarts-gl/charts' {
  export const SurfaceChart: typeof import('echarts/charts').LineChart;
}

declare module 'echarts-gl/components' {
  export const Grid3DComponent: typeof import('echarts/components').GridComponent;
}
