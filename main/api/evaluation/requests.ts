export const evaluationRequests = {};
