import type { Plugin } from 'vite';

const COMPILED_EXPRESSION = "new Function('width', 'height', 'dpr', 'return ' + exprRes[1])";

/**
 * Reads the sizes in a compositor's graph, such as `[width * dpr / 2, height * dpr / 2]`: products and quotients, alone
 * or in a list. This function's source is copied into the bundle, so it may use nothing from outside itself.
 */
export function sizeFunction(expression: string): (width: number, height: number, dpr?: number) => number | number[] {
  return (width, height, dpr) => {
    const names: Record<string, number | undefined> = { width, height, dpr };
    const sizes = expression.split(',').map((term) => {
      let size = 1;
      for (const [, operator, operand] of term.matchAll(/([*/]?)\s*([\w.]+)/g)) {
        const value = names[operand] ?? Number(operand);
        size = operator === '/' ? size / value : size * value;
      }
      return size;
    });
    return expression.includes('[') ? sizes : sizes[0];
  };
}

/** The 3-D surface's library compiles those sizes with `new Function`, which the content security policy forbids. */
const clayglWithoutEval: Plugin = {
  name: 'claygl-without-eval',
  transform(code, id) {
    if (!/claygl[\\/]src[\\/]createCompositor\.js$/.test(id)) return undefined;
    if (!code.includes(COMPILED_EXPRESSION))
      this.error('claygl no longer compiles its sizes where this plugin expects.');
    return { code: code.replace(COMPILED_EXPRESSION, () => `(${sizeFunction.toString()})(exprRes[1])`), map: null };
  },
};

export const rendererPlugins: Plugin[] = [clayglWithoutEval];
