import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { nodePath, ROOT } from './setup.js';

const PACKAGE = join(ROOT, 'node_modules', 'electron');
const DOWNLOAD_TIMEOUT_MS = 5 * 60_000;

export function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Electron's executable, if it is here already. Importing the package to ask would start a download. */
export function installedElectron() {
  const pathFile = join(PACKAGE, 'path.txt');
  const { ELECTRON_OVERRIDE_DIST_PATH: folder = join(PACKAGE, 'dist') } = process.env;
  const names = { win32: 'electron.exe', darwin: 'Electron.app/Contents/MacOS/Electron' };
  const name = existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : (names[process.platform] ?? 'electron');
  return [join(folder, name)].find(existsSync);
}

export function downloadElectron() {
  spawnSync(nodePath(), [join(PACKAGE, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_TIMEOUT_MS });
  return installedElectron();
}
