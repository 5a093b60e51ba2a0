// Compiles the kernels of wasm/ into a module that core can import. A test fails when the two are out of step.
import { readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

export const WASM_MODULE_URL = new URL('../../core/kernels.generated.ts', import.meta.url);

async function compileKernel(name: string): Promise<string> {
  const source = readFileSync(new URL(`../../wasm/${name}.ts`, import.meta.url), 'utf8');
  const options = { optimizeLevel: 3, runtime: 'stub', enable: ['simd'], noAssert: true };
  const { error, stderr, binary } = await asc.compileString({ [`${name}.ts`]: source }, options);
  if (error || !binary) throw new Error(stderr.toString());
  return `  ${name}:\n    '${Buffer.from(binary).toString('base64')}',\n`;
}

export async function compileWasmModule(): Promise<string> {
  const kernels = (await compileKernel('blocks')) + (await compileKernel('columns'));
  return `// Written by \`npm run build:wasm\` from the sources in wasm/.\nexport const KERNELS_BASE64 = {\n${kernels}};\n`;
}

if (import.meta.main) writeFileSync(WASM_MODULE_URL, await compileWasmModule());
