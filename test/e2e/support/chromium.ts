import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** `HOGA_CHROMIUM`, else a Chromium on the PATH. With neither, Playwright uses its own. */
export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.HOGA_CHROMIUM || candidates.find((path) => existsSync(path));
}
