import { decodeText } from './decoding.ts';
import { detectDelimiter, splitRows, type SheetRow } from './delimited.ts';

/** A table as its cells' text, whatever encoding and separator it was saved with. Title rows are still there. */
export type Sheet = readonly SheetRow[];

export function readSheet(bytes: Uint8Array): Sheet {
  const content = decodeText(bytes);
  return [...splitRows(content, detectDelimiter(content))];
}
