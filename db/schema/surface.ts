export const SURFACE_SCHEMA = '';
