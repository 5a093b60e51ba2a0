import type { Column, Explanation, Formats, Translate } from '#renderer/ui/index.ts';

interface FigureOptions {
  readonly unit?: string;
  /** Without it, as many decimals as the figure has. */
  readonly digits?: number;
  readonly explain?: Explanation;
}

/** Builds columns of figures. */
export function figureColumn<Row>(
  format: Formats,
): (header: string, value: (row: Row) => number | null | undefined, options?: FigureOptions) => Column<Row> {
  return (header, value, { digits, ...rest } = {}) => ({
    header,
    value,
    align: 'right',
    format: (figure) => (digits === undefined ? format.decimal(figure) : format.number(figure, digits)),
    ...rest,
  });
}

/** Minutes up to two hours, hours up to three days, and then days. */
export function ageText(t: Translate, format: Formats, minutes: number): string {
  if (Math.abs(minutes) < 120) return `${format.number(minutes, 0)}${t(' min', '분')}`;
  if (Math.abs(minutes) < 72 * 60) return `${format.number(minutes / 60, 1)}${t(' h', '시간')}`;
  return format.days(Math.round(minutes / (24 * 60)));
}
