import { yearsToDate, type CleanChain, type CleanExpiry } from '#core/surface/clean-chain.ts';
import type { Surface } from '#core/surface/surface.ts';
import { selectStrip, stripVariance, type StripQuote } from '#core/variance/listed-strip.ts';
import { Market } from './market.ts';

/** So short a time that the forward is the spot price. */
const INSTANT_YEARS = 1e-6;

/** Annualised variance from the cleaned mids alone. Parity gives each strike its other side. */
export function quotedVariance({ quotes, forward, years }: CleanExpiry): number {
  const at = (price: number): StripQuote => ({ bid: price, ask: price });
  const strikes = quotes.map(({ strike, mid }) => ({
    strike,
    call: at(mid + Math.max(forward - strike, 0)),
    put: at(mid + Math.max(strike - forward, 0)),
  }));
  return stripVariance(selectStrip(strikes, forward), years, 1).variance;
}

/** Only the expiries that the surface rests on count as listed. */
export function chainMarket(chain: CleanChain, surface: Surface, mayExtrapolate = false): Market {
  const fitted = chain.expiries.filter(({ years }) => surface.expiryYears.includes(years));
  return new Market({
    date: chain.asOf.date,
    spot: chain.spot ?? surface.smile(INSTANT_YEARS).forward,
    surface,
    mayExtrapolate,
    yearsTo: (date) => yearsToDate(chain, date),
    listed: fitted.map((listed) => ({
      expiry: listed.expiry,
      years: listed.years,
      strikes: listed.quotes.map(({ strike }) => strike),
      quotedVariance: () => quotedVariance(listed),
    })),
  });
}
