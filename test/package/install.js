// Installs the committed project outside the checkout, from a tarball and from a git URL, and uses it there.
// Start it with the oldest Node that is supported: `node test/package/install.js`.
import { execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../scripts/setup.js';
import { exercise } from './exercise.js';

const scratch = mkdtempSync(join(tmpdir(), 'hoga-install-'));
const npm = (line, cwd) => execSync(`npm ${line} --loglevel=error`, { cwd, stdio: ['ignore', 'ignore', 'inherit'] });

try {
  npm(`pack --pack-destination "${scratch}"`, ROOT);
  const commit = execSync('git rev-parse HEAD', { cwd: ROOT, encoding: 'utf8' }).trim();
  const sources = {
    tarball: join(scratch, readdirSync(scratch)[0]),
    git: `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}#${commit}`,
  };
  for (const [name, source] of Object.entries(sources)) {
    const folder = join(scratch, name);
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    npm(`install "${source}"`, folder);
    await exercise(join(folder, 'node_modules/hoga/bin/hoga.js'), folder);
    console.log(`Installed from the ${name} on Node ${process.versions.node}: demo, evaluate, report and serve work.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
