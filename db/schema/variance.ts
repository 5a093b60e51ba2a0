export const VARIANCE_SCHEMA = '';
