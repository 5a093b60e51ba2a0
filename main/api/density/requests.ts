export const densityRequests = {};
