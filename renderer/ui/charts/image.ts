import { saveBlob } from '#renderer/api/files.ts';
import type { Palette } from './palette.ts';

export const IMAGE_SCALE = 2;

const MARGIN_PX = 16 * IMAGE_SCALE;
const TITLE_PX = 14 * IMAGE_SCALE;

/** Saves a drawing as a PNG under its title, which must travel with it since it says whether the data is simulated. */
export function saveImage(drawing: HTMLCanvasElement, title: string, palette: Palette): void {
  const canvas = document.createElement('canvas');
  const top = 2 * MARGIN_PX + TITLE_PX;
  canvas.width = drawing.width + 2 * MARGIN_PX;
  canvas.height = drawing.height + top + MARGIN_PX;
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.fillStyle = palette.surface;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(drawing, MARGIN_PX, top);
  context.fillStyle = palette.text;
  context.font = `600 ${TITLE_PX}px ${palette.font}`;
  context.fillText(title, MARGIN_PX, MARGIN_PX + TITLE_PX, drawing.width);
  canvas.toBlob((blob) => blob && saveBlob(`${title}.png`, blob));
}
