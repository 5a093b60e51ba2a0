import type { E6 } from '#core/market/decimal.ts';
import { ticksBetween } from '#core/market/ticks.ts';
import { NO_FAULT, NO_ORDER, ONE_SIDED, TOO_WIDE } from '#core/obligations/causes.ts';
import type { SeriesDuty } from '#core/obligations/desk.ts';
import { passingTicks } from '#core/obligations/spread.ts';
import type { BookSide } from './book.ts';
import type { MarketState } from './market.ts';
import { askForLoneBid, bidForLoneAsk } from './one-sided.ts';
import type { Order } from './order.ts';

/** Whether a series is quoted at one instant, and if not why; with the sums over its quotes that the scores average. */
export class QuoteState {
  /** A cause's position, or `NO_FAULT` while quoted. */
  cause = NO_ORDER;
  quoteCount = 0;
  spreadPctSum = 0;
  ticksSum = 0;
  qtySum = 0;
  readonly #duty: SeriesDuty;

  constructor(duty: SeriesDuty) {
    this.#duty = duty;
  }

  update(bidSide: BookSide, askSide: BookSide, market: MarketState | undefined): void {
    const duty = this.#duty;
    const bids = bidSide.counting.orders;
    const asks = askSide.counting.orders;
    this.quoteCount = this.spreadPctSum = this.ticksSum = this.qtySum = 0;

    // Pairs widen with rank, so those that pass are one run: after any that are crossed, up to the first too wide.
    const pairCount = Math.min(bids.length, asks.length);
    let firstPassing = 0;
    let rank = 0;
    for (; rank < pairCount; rank++) {
      const bid = bids[bids.length - 1 - rank];
      const ask = asks[asks.length - 1 - rank];
      const ticks = passingTicks(duty, bid.priceE6, ask.priceE6);
      if (ticks > 0) this.#addQuote(bid.priceE6, ask.priceE6, ticks, (bid.openQty + ask.openQty) / 2);
      else if (ask.priceE6 <= bid.priceE6) firstPassing++;
      else break;
    }
    let isQuoted = firstPassing === 0 && rank > 0;

    if (duty.hasOneSidedExceptions) {
      isQuoted = this.#addLoneQuotes(asks, false, firstPassing, rank, market) || isQuoted;
      if (market) isQuoted = this.#addLoneQuotes(bids, true, firstPassing, rank, market) || isQuoted;
    }
    this.cause = isQuoted ? NO_FAULT : this.#causeOfLoss(bidSide, askSide, market);
  }

  #addQuote(bidE6: E6, askE6: E6, ticks: number, qty: number): void {
    this.quoteCount++;
    this.spreadPctSum += ((askE6 - bidE6) / bidE6) * 100;
    this.ticksSum += ticks;
    this.qtySum += qty;
  }

  /** Adds the orders outside the passing pairs that may stand alone, and says whether any order may. */
  #addLoneQuotes(
    orders: readonly Order[],
    isBid: boolean,
    pairedFrom: number,
    pairedTo: number,
    market: MarketState | undefined,
  ): boolean {
    const duty = this.#duty;
    let rank = 0;
    for (; rank < orders.length; rank++) {
      const { priceE6, openQty } = orders[orders.length - 1 - rank];
      const bidE6 = isBid ? priceE6 : bidForLoneAsk(duty, market, priceE6);
      const askE6 = isBid ? askForLoneBid(duty, market, priceE6) : priceE6;
      if (bidE6 === 0 || askE6 === 0) break;
      if (rank < pairedFrom || rank >= pairedTo)
        this.#addQuote(bidE6, askE6, ticksBetween(duty.ladder, bidE6, askE6), openQty);
    }
    return rank > 0;
  }

  /** The nearest thing to a quote names the cause: an order's fault is blamed where mending it would have mattered. */
  #causeOfLoss(bidSide: BookSide, askSide: BookSide, market: MarketState | undefined): number {
    const duty = this.#duty;
    const bid = bestResting(bidSide);
    const ask = bestResting(askSide);
    if (ask && ask.fault !== NO_FAULT && bidForLoneAsk(duty, market, ask.priceE6) > 0) return ask.fault;
    if (bid && bid.fault !== NO_FAULT && askForLoneBid(duty, market, bid.priceE6) > 0) return bid.fault;
    if (!bid || !ask) return bid || ask ? ONE_SIDED : NO_ORDER;
    const countingBid = bidSide.counting.best;
    const countingAsk = askSide.counting.best;
    if (!countingBid) return bid.fault;
    if (!countingAsk) return ask.fault;
    // Both sides count but stand too wide. That is a better order's fault only if its failing came last.
    const spoiler = passingTicks(duty, countingBid.priceE6, ask.priceE6) > 0 ? ask : bid;
    const cameLast = spoiler.changedBy > Math.max(countingBid.enteredBy, countingAsk.enteredBy);
    const mattered = spoiler === ask || passingTicks(duty, bid.priceE6, ask.priceE6) > 0;
    return cameLast && mattered ? spoiler.fault : TOO_WIDE;
  }
}

/** The best-priced order, counting or not; at one price, one that counts. */
function bestResting({ counting, faulty }: BookSide): Order | undefined {
  const sound = counting.best;
  const flawed = faulty.best;
  if (!sound || !flawed) return sound ?? flawed;
  return flawed.priceE6 !== sound.priceE6 && counting.outranks(flawed, sound) ? flawed : sound;
}
