import type { EChartsOption } from 'echarts';
import type { ReactNode } from 'react';
import { Chart, type ChartProps } from './chart.tsx';
import { usePalette } from './palette.ts';
import { tooltipHtml } from './tooltip.ts';
import { axisTitle, writeValue, type Axis } from './xy-chart.tsx';

interface HeatMapProps extends ChartProps {
  readonly x: Axis & { readonly labels: readonly string[] };
  readonly y: Axis & { readonly labels: readonly string[] };
  readonly value: Axis;
  /** One row for each `y` label, from the bottom up. */
  readonly rows: readonly (readonly (number | null)[])[];
  /** Centres the colours on zero. */
  readonly isSigned?: boolean;
}

export function HeatMap({ x, y, value, rows, isSigned, ...chart }: HeatMapProps): ReactNode {
  const palette = usePalette();
  const cells = rows.flatMap((row, rowIndex) =>
    row.flatMap((cell, column) => (cell === null ? [] : [[column, rowIndex, cell]])),
  );
  const first = cells.at(0)?.[2] ?? 0;
  const least = cells.reduce((extreme, cell) => Math.min(extreme, cell[2]), first);
  const most = cells.reduce((extreme, cell) => Math.max(extreme, cell[2]), first);
  const reach = Math.max(-least, most);
  const [min, max] = isSigned ? [-reach, reach] : [least, most];
  const option: EChartsOption = {
    grid: { top: 28, right: 84 },
    xAxis: { type: 'category', data: [...x.labels], name: axisTitle(x), nameLocation: 'middle', nameGap: 26 },
    yAxis: { type: 'category', data: [...y.labels], name: axisTitle(y), nameGap: 12, nameTextStyle: { align: 'left' } },
    visualMap: {
      min,
      max,
      text: [writeValue(value, max), writeValue(value, min)],
      formatter: (shown) => writeValue(value, Number(shown)),
      inRange: { color: [...(isSigned ? palette.diverging : palette.ramp)] },
      right: 0,
      top: 'middle',
      itemWidth: 10,
    },
    tooltip: {
      formatter: (hovered) => {
        const [column, row, cell] = cells[[hovered].flat()[0].dataIndex];
        return tooltipHtml(`${value.name} ${writeValue(value, cell)}`, [
          [axisTitle(x), x.labels[column]],
          [axisTitle(y), y.labels[row]],
        ]);
      },
    },
    series: { type: 'heatmap', data: cells, progressive: 0 },
  };
  return <Chart {...chart} option={option} />;
}
