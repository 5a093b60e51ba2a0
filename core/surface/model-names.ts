/** Apart from the registry, so that the command line can list them without loading a model. */
export const MODEL_NAMES = ['auto', 'fengler', 'lvg', 'sabr', 'svi', 'chebyshev', 'heston'] as const;

export type ModelName = (typeof MODEL_NAMES)[number];
