import { useLayoutEffect, useRef, useState, type ComponentProps, type ReactNode, type RefCallback } from 'react';
import { usePalette, type Palette } from './palette.ts';

/** Draws in CSS pixels. */
export type Paint = (context: CanvasRenderingContext2D, palette: Palette) => void;

interface DrawingProps extends ComponentProps<'canvas'> {
  readonly width: number;
  readonly height: number;
  readonly paint: Paint;
}

export function sizedContext(
  canvas: HTMLCanvasElement,
  [width, height]: readonly number[],
  scale: number,
): CanvasRenderingContext2D {
  canvas.width = Math.round(width * scale);
  canvas.height = Math.round(height * scale);
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.scale(scale, scale);
  return context;
}

/** A plain canvas, for marks too many for the document. What it shows must also be reachable as text. */
export function Drawing({ width, height, paint, ...rest }: DrawingProps): ReactNode {
  const palette = usePalette();
  const ref = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (ref.current) paint(sizedContext(ref.current, [width, height], devicePixelRatio), palette);
  }, [width, height, paint, palette]);
  return <canvas ref={ref} aria-hidden style={{ display: 'block', flex: 'none', width, height }} {...rest} />;
}

/** A ref for an element, and that element's inner width as it changes. */
export function useWidth(): [RefCallback<HTMLElement>, number] {
  const [width, setWidth] = useState(0);
  const [ref] = useState((): RefCallback<HTMLElement> => (element) => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    if (element) observer.observe(element);
    return () => observer.disconnect();
  });
  return [ref, width];
}

export function paintAt(left: number, top: number, paint: Paint): Paint {
  return (context, palette) => {
    context.save();
    context.translate(left, top);
    paint(context, palette);
    context.restore();
  };
}

/** One line of text in a box, narrowed if it is too long. */
export function textPainter(words: string, width: number, height: number): Paint {
  return (context, palette) => {
    Object.assign(context, { font: `12px ${palette.font}`, textBaseline: 'middle', fillStyle: palette.text });
    context.fillText(words, 0, height / 2, width);
  };
}
