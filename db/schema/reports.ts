export const REPORTS_SCHEMA = '';
