import { format } from 'echarts/core';

export type TooltipLine = readonly [label: string, value: string, color?: string];

/** ECharts inserts a formatter's result as HTML. Build it here, where every piece is escaped. */
export function tooltipHtml(title: string, lines: readonly TooltipLine[]): string {
  const escape = format.encodeHTML;
  const rows = lines.map(([label, value, color]) => {
    const swatch = color ? `<i style="background:${escape(color)}"></i>` : '';
    return `<div>${swatch}<span>${escape(label)}</span><b>${escape(value)}</b></div>`;
  });
  return `<div class="chart-tooltip"><strong>${escape(title)}</strong>${rows.join('')}</div>`;
}
