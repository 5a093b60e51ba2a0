/** What the forecast study regresses: volatility, its logarithm or its square. */
export const STUDY_FORMS = ['volatility', 'log', 'variance'] as const;
export type StudyForm = (typeof STUDY_FORMS)[number];
