import { NO_FAULT, NO_ORDER, ONE_SIDED, TOO_WIDE } from '../codes';
import { BookSide, RankedOrders } from './book-side';
import { Rules } from './rules';

/** Whether a series is quoted at one instant, and if not why; with the sums over its quotes that the scores average. */
@unmanaged
export class QuoteState {
  /** A cause's position, or `NO_FAULT` while quoted. */
  cause: i32 = NO_ORDER;
  quoteCount: f64 = 0;
  spreadPctSum: f64 = 0;
  ticksSum: f64 = 0;
  qtySum: f64 = 0;

  constructor(private rules: Rules) {}

  update(bidSide: BookSide, askSide: BookSide): void {
    const rules = this.rules;
    const bids = bidSide.counting;
    const asks = askSide.counting;
    this.quoteCount = this.spreadPctSum = this.ticksSum = this.qtySum = 0;

    // Pairs widen with rank, so those that pass are one run: after any that are crossed, up to the first too wide.
    const pairCount = min(bids.length, asks.length);
    let firstPassing = 0;
    let rank = 0;
    for (; rank < pairCount; rank++) {
      const bid = bids.at(rank);
      const ask = asks.at(rank);
      const ticks = rules.passingTicks(bid.priceE6, ask.priceE6);
      if (ticks > 0) this.addQuote(bid.priceE6, ask.priceE6, ticks, (bid.openQty + ask.openQty) / 2);
      else if (ask.priceE6 <= bid.priceE6) firstPassing++;
      else break;
    }
    let isQuoted = firstPassing === 0 && rank > 0;

    if (rules.hasOneSidedExceptions) {
      if (this.addLoneQuotes(asks, false, firstPassing, rank)) isQuoted = true;
      if (rules.hasMarket && this.addLoneQuotes(bids, true, firstPassing, rank)) isQuoted = true;
    }
    this.cause = isQuoted ? NO_FAULT : this.causeOfLoss(bidSide, askSide);
  }

  private addQuote(bidE6: f64, askE6: f64, ticks: f64, qty: f64): void {
    this.quoteCount++;
    this.spreadPctSum += ((askE6 - bidE6) / bidE6) * 100;
    this.ticksSum += ticks;
    this.qtySum += qty;
  }

  /** Adds the orders outside the passing pairs that may stand alone, and says whether any order may. */
  @inline
  private addLoneQuotes(orders: RankedOrders, isBid: bool, pairedFrom: i32, pairedTo: i32): bool {
    const rules = this.rules;
    let rank = 0;
    for (; rank < orders.length; rank++) {
      const order = orders.at(rank);
      const bidE6 = isBid ? order.priceE6 : rules.bidForLoneAsk(order.priceE6);
      const askE6 = isBid ? rules.askForLoneBid(order.priceE6) : order.priceE6;
      if (bidE6 === 0 || askE6 === 0) break;
      if (rank < pairedFrom || rank >= pairedTo)
        this.addQuote(bidE6, askE6, rules.ticksBetween(bidE6, askE6), order.openQty);
    }
    return rank > 0;
  }

  /** The nearest thing to a quote names the cause: an order's fault is blamed where mending it would have mattered. */
  private causeOfLoss(bidSide: BookSide, askSide: BookSide): i32 {
    const rules = this.rules;
    const bid = bidSide.bestResting;
    const ask = askSide.bestResting;
    if (ask && ask.fault !== NO_FAULT && rules.bidForLoneAsk(ask.priceE6) > 0) return ask.fault;
    if (bid && bid.fault !== NO_FAULT && rules.askForLoneBid(bid.priceE6) > 0) return bid.fault;
    if (!bid) return ask ? ONE_SIDED : NO_ORDER;
    if (!ask) return ONE_SIDED;
    const countingBid = bidSide.counting.best;
    const countingAsk = askSide.counting.best;
    if (!countingBid) return bid.fault;
    if (!countingAsk) return ask.fault;
    // Both sides count but stand too wide. That is a better order's fault only if its failing came last.
    const spoiler = rules.passingTicks(countingBid.priceE6, ask.priceE6) > 0 ? ask : bid;
    const cameLast = spoiler.changedBy > max(countingBid.enteredBy, countingAsk.enteredBy);
    const mattered = spoiler === ask || rules.passingTicks(bid.priceE6, ask.priceE6) > 0;
    return cameLast && mattered ? spoiler.fault : TOO_WIDE;
  }
}
