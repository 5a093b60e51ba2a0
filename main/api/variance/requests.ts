export const varianceRequests = {};
