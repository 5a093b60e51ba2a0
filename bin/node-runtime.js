import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** Below this Node-API version, which came with Node 22.14, better-sqlite3 crashes the process as it loads. */
const OLDEST_NODE_API = 10;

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
  if (Number(process.versions.napi) >= OLDEST_NODE_API) return start();
  const node = packagedNode();
  if (!node) {
    console.error(
      `Hoga needs Node 22.14 or later, or its optional dependency "node" with that package's install script allowed.`,
    );
    process.exit(1);
  }
  const args = [...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(node, args, { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
}
