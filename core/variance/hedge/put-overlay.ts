/** A long variance swap and short puts (Allen, Einchcomb and Granger, section 3.10). Volatilities are in points. */
export interface OverlayTerms {
  readonly vegaNotional: number;
  readonly strike: number;
  /** The realised volatility at which the pair is to break even after a rally. */
  readonly targetVol: number;
  readonly spot: number;
  readonly putStrike: number;
  readonly putPremium: number;
}

export interface PutOverlay extends OverlayTerms {
  /** The money's worth of the underlying to sell puts on. */
  readonly putNotional: number;
  readonly breakevens: readonly { readonly level: number; readonly vol: number }[];
}

export function putOverlay(terms: OverlayTerms, finalLevels: readonly number[]): PutOverlay {
  const { vegaNotional, strike, targetVol, spot, putStrike, putPremium } = terms;
  const varianceGap = strike ** 2 - targetVol ** 2;
  return {
    ...terms,
    putNotional: (vegaNotional * varianceGap * spot) / (2 * strike * putPremium),
    breakevens: finalLevels.map((level) => ({
      level,
      vol: Math.sqrt(targetVol ** 2 + (varianceGap * Math.max(putStrike - level, 0)) / putPremium),
    })),
  };
}
