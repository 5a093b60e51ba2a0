import { fileURLToPath } from 'node:url';

/** A file of the reference material beside the checkout. Only `npm run verify` and the benchmarks may need it. */
export function sharedPath(relative: string): string {
  return fileURLToPath(new URL(`../../../shared/${relative}`, import.meta.url));
}
