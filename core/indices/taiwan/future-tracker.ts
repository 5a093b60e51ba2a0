import type { FutureState } from '#core/indices/volatility/books.ts';
import { changesQuote, type Tick } from './ticks.ts';

/** Follows one future through the intervals, for the forward of TAIFEX's appendix 5. */
export class FutureTracker {
  #quote: Pick<Tick, 'bid' | 'ask'> | undefined;
  #limitUp: number | undefined;
  #limitDown: number | undefined;
  #trade: number | undefined;
  #sawLimitQuote = false;
  #sawOtherQuote = false;
  #isAtLimit = false;

  observe(tick: Tick): void {
    this.#limitUp = tick.limitUp ?? this.#limitUp;
    this.#limitDown = tick.limitDown ?? this.#limitDown;
    this.#trade = tick.trade ?? this.#trade;
    if (!changesQuote(tick)) return;
    this.#quote = tick;
    this.#noteQuote();
  }

  /** Ends an interval. A whole interval at the limit turns to parity, and only a whole one clear of it turns back. */
  close(): FutureState {
    if (this.#sawLimitQuote !== this.#sawOtherQuote) this.#isAtLimit = this.#sawLimitQuote;
    const state = { last: this.#trade, bid: this.#quote?.bid, ask: this.#quote?.ask, isAtLimit: this.#isAtLimit };
    this.#trade = undefined;
    this.#sawLimitQuote = this.#sawOtherQuote = false;
    this.#noteQuote();
    return state;
  }

  #noteQuote(): void {
    if (!this.#quote) return;
    const { bid = 0, ask = 0 } = this.#quote;
    if (bid >= (this.#limitUp ?? Infinity) || (ask > 0 && ask <= (this.#limitDown ?? 0))) this.#sawLimitQuote = true;
    else this.#sawOtherQuote = true;
  }
}
