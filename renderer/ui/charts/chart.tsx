import type { EChartsOption } from 'echarts';
import { BarChart, CustomChart, GaugeChart, HeatmapChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  DataZoomComponent,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TooltipComponent,
  VisualMapComponent,
} from 'echarts/components';
import { init, use as register, type ECElementEvent, type EChartsCoreOption, type EChartsType } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { ImageDown } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import { useExportName } from '#renderer/state/desk.ts';
import { IconButton } from '#renderer/ui/button.tsx';
import { Explain, type Explanation } from '#renderer/ui/explain.tsx';
import { useT } from '#renderer/ui/language.ts';
import { Card } from '#renderer/ui/layout.tsx';
import { IMAGE_SCALE, saveImage } from './image.ts';
import { usePalette } from './palette.ts';
import { themeOf } from './theme.ts';

register([CanvasRenderer, LineChart, BarChart, ScatterChart, HeatmapChart, CustomChart, GaugeChart]);
register([GridComponent, TooltipComponent, LegendComponent, DataZoomComponent, VisualMapComponent]);
register([MarkLineComponent, MarkAreaComponent]);

export interface ChartProps {
  /** The heading, and the saved image's name. */
  readonly title: string;
  readonly note?: ReactNode;
  /** What the picture shows, for a screen reader. The title serves by default. */
  readonly description?: string;
  readonly explain?: Explanation;
  readonly actions?: ReactNode;
  /** Pixels or a CSS length. */
  readonly height?: number | string;
  readonly onClick?: (event: ECElementEvent) => void;
  /** Goes beneath the picture. */
  readonly children?: ReactNode;
}

interface UserView {
  zoom?: { start?: number; end?: number }[];
  selected?: Record<string, boolean>;
}

/** A card with any ECharts option in the current theme. The user's zoom and hidden series outlast a new option. */
export function Chart(props: ChartProps & { option: EChartsOption | EChartsCoreOption }): ReactNode {
  const { title, note, description = title, explain, actions, height = 280, option, children } = props;
  const t = useT();
  const palette = usePalette();
  const exportName = useExportName(title);
  const element = useRef<HTMLDivElement>(null);
  const chart = useRef<EChartsType>(null);
  const view = useRef<UserView>({});
  const click = useEffectEvent((event: ECElementEvent) => props.onClick?.(event));

  useEffect(() => {
    const instance = (chart.current = init(element.current, themeOf(palette), { locale: 'EN' }));
    instance.on('click', (event) => click(event));
    instance.on('datazoom', () => {
      const zooms = instance.getOption().dataZoom as NonNullable<UserView['zoom']>;
      view.current.zoom = zooms.map(({ start, end }) => ({ start, end }));
    });
    instance.on('legendselectchanged', (event) => void (view.current.selected = (event as UserView).selected));
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const isResized =
        Math.abs(contentRect.width - instance.getWidth()) + Math.abs(contentRect.height - instance.getHeight()) >= 1;
      if (isResized) instance.resize();
    });
    observer.observe(instance.getDom());
    return () => {
      observer.disconnect();
      instance.dispose();
    };
  }, [palette]);

  useEffect(() => chart.current?.setOption(withView(option, view.current), { notMerge: true }), [option, palette]);

  const save = (): void => {
    const drawing = chart.current?.renderToCanvas({ pixelRatio: IMAGE_SCALE, backgroundColor: palette.surface });
    if (drawing) saveImage(drawing, exportName, palette);
  };
  const tools = (
    <>
      {actions}
      {explain && <Explain title={title} {...explain} />}
      <IconButton icon={ImageDown} label={t(`Save as image: ${title}`, `${title} 이미지로 저장`)} onClick={save} />
    </>
  );
  return (
    <Card title={title} note={note} actions={tools}>
      <div ref={element} className="chart" style={{ height }} role="img" aria-label={description} />
      {children}
    </Card>
  );
}

function withView(option: EChartsCoreOption, { zoom, selected }: UserView): EChartsCoreOption {
  const listOf = (part: unknown): object[] => [part ?? []].flat();
  return {
    useUTC: true,
    ...option,
    ...(zoom && { dataZoom: listOf(option.dataZoom).map((part, index) => ({ ...part, ...zoom[index] })) }),
    ...(selected && { legend: listOf(option.legend).map((part) => ({ ...part, selected })) }),
  };
}
