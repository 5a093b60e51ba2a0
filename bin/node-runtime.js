import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** better-sqlite3 crashes the process on Node 20, so the version is checked before anything loads it. */
const OLDEST_MAJOR = 22;

/** The Node that the optional `node` package installs, if it did. */
export function packagedNode() {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
    return [join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node')].find(existsSync);
  } catch {
    return undefined;
  }
}

/** Calls `start`, or on an older Node runs the same command line again under the packaged one. */
export async function runOnSupportedNode(start) {
  if (Number.parseInt(process.versions.node) >= OLDEST_MAJOR) return start();
  const node = packagedNode();
  if (!node) {
    console.error(
      `Hoga needs Node ${OLDEST_MAJOR} or later, or its optional dependency "node" with that package's install script allowed.`,
    );
    process.exit(1);
  }
  const args = [...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(node, args, { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
}
