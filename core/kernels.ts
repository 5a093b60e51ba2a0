import { KERNELS_BASE64 } from './kernels.generated.ts';

/** A new instance of one of the WebAssembly kernels. The caller knows the shape of its exports. */
export function loadKernel(name: keyof typeof KERNELS_BASE64, imports: WebAssembly.ModuleImports = {}): unknown {
  const code = Uint8Array.from(atob(KERNELS_BASE64[name]), (character) => character.charCodeAt(0));
  return new WebAssembly.Instance(new WebAssembly.Module(code), { [name]: imports }).exports;
}
