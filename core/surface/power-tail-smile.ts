import type { ExpiryTerms } from './clean-chain.ts';
import { smileOfPrices, volOfPrice } from './smile.ts';
import type { Smile } from './surface.ts';

/** A share of the option's ceiling, just clear of where doubles lose their digits. */
const SMALLEST_PRICE = 1e-280;

/**
 * The smile of a model whose prices are positive everywhere but fall as a steep power of the strike.
 * Where they underflow, the volatility is the one that gives the smallest price a double can hold.
 */
export function powerTailSmile(terms: ExpiryTerms, curve: Pick<Smile, 'outOfMoneyPrice' | 'density'>): Smile {
  const price = (strike: number): number => curve.outOfMoneyPrice(strike);
  return {
    ...smileOfPrices(terms, price, (strike) => curve.density(strike)),
    vol: (strike) =>
      volOfPrice(terms, strike, Math.max(price(strike), SMALLEST_PRICE * Math.min(strike, terms.forward))),
  };
}
