export const LIVE_SCHEMA = '';
