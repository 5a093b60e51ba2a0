export const liveRequests = {};
