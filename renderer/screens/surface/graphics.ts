/** How WebGL is drawn here. Remote desktops and virtual machines often have only `software`, which takes a second to start. */
export type Graphics = 'card' | 'software' | 'none';

const SOFTWARE_RENDERERS = /SwiftShader|llvmpipe|Basic Render|Software/i;

let known: Graphics | undefined;

function probe(): Graphics {
  const context = document.createElement('canvas').getContext('webgl');
  if (!context) return 'none';
  const name = context.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER;
  return SOFTWARE_RENDERERS.test(String(context.getParameter(name))) ? 'software' : 'card';
}

export function graphics(): Graphics {
  return (known ??= probe());
}
