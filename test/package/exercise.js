import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Runs `demo`, `evaluate`, `report` and `serve` of an installed Hoga, given as the script that Node should start. */
export async function exercise(script, folder) {
  const env = { ...process.env, HOGA_DATA_DIR: folder };
  const common = ['--db', join(folder, 'check.db')];
  const hoga = (...args) =>
    execFileSync(process.execPath, [script, ...args, ...common], { cwd: folder, env, maxBuffer: 2 ** 28 });
  hoga('demo', '--today', '2026-03-31');
  assert.equal(JSON.parse(hoga('evaluate', '--json')).products.length, 30);
  for (const [ending, start] of Object.entries({ pdf: '%PDF', xlsx: 'PK', html: '<!doctype html>' })) {
    hoga('report', '--month', '2026-03', '--lang', 'ko', '--out', `report.${ending}`);
    assert(readFileSync(join(folder, `report.${ending}`), 'latin1').startsWith(start), ending);
  }
  const server = spawn(process.execPath, [script, 'serve', ...common], {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const address = new URL(String((await once(server.stdout, 'data'))[0]).trim());
    assert.match(await (await fetch(address)).text(), /<title>Hoga/);
    const body = JSON.stringify({ id: '1', name: 'desk.overview', input: {} });
    const reply = await (await fetch(new URL(`/api${address.search}`, address), { method: 'POST', body })).json();
    assert.equal(reply.value.products.length, 30);
  } finally {
    server.kill();
    await once(server, 'exit');
  }
}
