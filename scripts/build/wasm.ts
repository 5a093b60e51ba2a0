// Compiles wasm/columns.ts into a module that core can import. A test fails when the two are out of step.
import { readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

export const WASM_MODULE_URL = new URL('../../core/formats/orders/columns-wasm.generated.ts', import.meta.url);

export async function compileWasmModule(): Promise<string> {
  const source = readFileSync(new URL('../../wasm/columns.ts', import.meta.url), 'utf8');
  const options = { optimizeLevel: 3, runtime: 'stub', enable: ['simd'], noAssert: true };
  const { error, stderr, binary } = await asc.compileString({ 'columns.ts': source }, options);
  if (error || !binary) throw new Error(stderr.toString());
  const base64 = Buffer.from(binary).toString('base64');
  return `// Written by \`npm run build:wasm\` from wasm/columns.ts.\nexport const COLUMNS_WASM_BASE64 =\n  '${base64}';\n`;
}

if (import.meta.main) writeFileSync(WASM_MODULE_URL, await compileWasmModule());
