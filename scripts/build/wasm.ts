// Compiles the kernels of wasm/ into a module that core can import. A test fails when the two are out of step.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import { SECOND_US } from '#core/market/time.ts';
import * as causes from '#core/obligations/causes.ts';
import * as events from '#core/obligations/events/events.ts';
import * as questions from '#core/obligations/replay/questions.ts';

export const WASM_MODULE_URL = new URL('../../core/kernels.generated.ts', import.meta.url);

/** The kernels import core's numeric constants as `codes`, so that each is defined once. */
const CODES = Object.entries({ ...causes, ...events, ...questions, CAUSE_COUNT: causes.CAUSES.length, SECOND_US })
  .filter(([, value]) => typeof value === 'number')
  .map(([name, value]) => `export const ${name} = ${value};`)
  .join('\n');

function readSource(name: string): string | null {
  if (name === 'codes.ts') return CODES;
  const url = new URL(`../../wasm/${name}`, import.meta.url);
  return existsSync(url) ? readFileSync(url, 'utf8') : null;
}

async function compileKernel(name: string): Promise<string> {
  let binary;
  const flags = [
    '-O3',
    ...(process.env.DBG ? ['--debug'] : []),
    '--runtime',
    'minimal',
    '--enable',
    'simd',
    '--noAssert',
    '--use',
    'abort=',
  ];
  const { error, stderr } = await asc.main([`${name}.ts`, '--outFile', 'kernel', ...flags], {
    readFile: readSource,
    writeFile: (_, contents) => void (binary = contents),
    listFiles: () => [],
  });
  if (error || !binary) throw new Error(stderr.toString());
  return `  ${name}:\n    '${Buffer.from(binary).toString('base64')}',\n`;
}

export async function compileWasmModule(): Promise<string> {
  let kernels = '';
  for (const name of ['blocks', 'columns', 'replay']) kernels += await compileKernel(name);
  return `// Written by \`npm run build:wasm\` from the sources in wasm/.\nexport const KERNELS_BASE64 = {\n${kernels}};\n`;
}

if (import.meta.main) writeFileSync(WASM_MODULE_URL, await compileWasmModule());
