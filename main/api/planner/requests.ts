export const plannerRequests = {};
