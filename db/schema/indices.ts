export const INDICES_SCHEMA = '';
