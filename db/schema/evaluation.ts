export const EVALUATION_SCHEMA = '';
