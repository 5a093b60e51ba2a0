export const reportsRequests = {};
