import type { CleanExpiry, CleanQuote } from '#core/surface/clean-chain.ts';
import { priceTolerance } from '#core/surface/vol-quotes.ts';

/** No spread counts as narrower than this share of the forward. */
const LEAST_SPREAD = 1e-7;

/** Where an out-of-the-money price should lie, as a share of the forward. An offer alone has no `bid`. */
export interface Band {
  readonly logMoneyness: number;
  readonly bid: number | undefined;
  readonly ask: number;
  readonly spread: number;
  readonly liquidity: number;
}

/** The undiscounted call less its time value, for a forward of 1. */
export function unitIntrinsic(logMoneyness: number): number {
  return Math.max(-Math.expm1(logMoneyness), 0);
}

/** Bid and ask. A settlement price is far less certain than its last digit, and gets a band to match. */
export function boundsOf(expiry: CleanExpiry, quote: CleanQuote): [number, number] {
  if (quote.hasSpread) return [quote.bid, quote.ask];
  const tolerance = Math.min(priceTolerance(expiry, quote), quote.mid);
  return [quote.mid - tolerance, quote.mid + tolerance];
}

/** The quotes of an expiry by rising strike, then those lone offers that no offer nearer the money undercuts. */
export function bandsOf(expiry: CleanExpiry): Band[] {
  const { forward, quotes, offers } = expiry;
  const band = (strike: number, bid: number | undefined, ask: number, liquidity: number): Band => ({
    logMoneyness: Math.log(strike / forward),
    bid: bid === undefined ? undefined : bid / forward,
    ask: ask / forward,
    spread: Math.max((ask - (bid ?? 0)) / forward, LEAST_SPREAD),
    liquidity,
  });
  const binding = offers.filter(
    ({ strike, ask }) =>
      !offers.some((other) => other.ask <= ask && (other.strike - strike) * (forward - other.strike) > 0),
  );
  return [
    ...quotes.map((quote) =>
      band(quote.strike, ...boundsOf(expiry, quote), 1 + Math.sqrt(quote.volume) + 0.1 * Math.sqrt(quote.openInterest)),
    ),
    ...binding.map(({ strike, ask }) => band(strike, undefined, ask, 0)),
  ];
}

/** How far a price lies outside its band, in spreads. */
export function missOf({ bid = -Infinity, ask, spread }: Band, price: number): number {
  return Math.max(bid - price, price - ask, 0) / spread;
}
