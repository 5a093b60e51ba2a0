export const CORRIDOR_NAMES = ['CIV1', 'CIV2', 'CIV3', 'CIV4', 'MFIV'] as const;
export type CorridorName = (typeof CORRIDOR_NAMES)[number];

/** The risk-neutral probability that each corridor leaves out on either side. */
export const CORRIDOR_TAILS: Readonly<Record<CorridorName, number>> = {
  CIV1: 0.25,
  CIV2: 0.1,
  CIV3: 0.05,
  CIV4: 0.025,
  MFIV: 0,
};
