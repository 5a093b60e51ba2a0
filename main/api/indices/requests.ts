export const indicesRequests = {};
