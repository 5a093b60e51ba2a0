import type { EChartsOption } from 'echarts';
import type { ReactNode } from 'react';
import { Chart, type ChartProps } from './chart.tsx';
import { colorOf, usePalette, type ChartColor } from './palette.ts';

interface GaugeProps extends ChartProps {
  readonly value: number;
  /** The value as it is to be written, and a word for it. */
  readonly valueLabel: string;
  readonly caption: string;
  /** In rising order from 0; the last one ends the scale. */
  readonly zones: readonly { readonly upTo: number; readonly color: ChartColor }[];
}

export function Gauge({ value, valueLabel, caption, zones, ...chart }: GaugeProps): ReactNode {
  const palette = usePalette();
  const max = zones[zones.length - 1].upTo;
  const option: EChartsOption = {
    series: {
      type: 'gauge',
      max,
      startAngle: 195,
      endAngle: -15,
      center: ['50%', '66%'],
      radius: '115%',
      splitNumber: 4,
      axisLine: {
        lineStyle: { width: 12, color: zones.map(({ upTo, color }) => [upTo / max, colorOf(palette, color)]) },
      },
      axisTick: { show: false },
      splitLine: { show: false },
      axisLabel: { color: palette.muted, fontSize: 11, distance: 4 },
      pointer: {
        icon: 'triangle',
        length: 14,
        width: 12,
        offsetCenter: [0, '-76%'],
        itemStyle: { color: palette.text },
      },
      detail: {
        formatter: () => valueLabel,
        color: palette.text,
        fontSize: 32,
        fontWeight: 600,
        offsetCenter: [0, '-16%'],
      },
      title: { color: palette.muted, fontSize: 14, offsetCenter: [0, '14%'] },
      data: [{ value, name: caption }],
    },
  };
  return <Chart description={`${chart.title}: ${valueLabel}, ${caption}`} height={220} {...chart} option={option} />;
}
