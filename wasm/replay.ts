// AssemblyScript, compiled by `npm run build:wasm`. What core/obligations/replay/kernel.ts calls to replay a series.
import { EVENT_BYTES } from './codes';
import { RankedOrders } from './replay/book-side';
import { Event } from './replay/event';
import { Replay } from './replay/replay';
import { Rules } from './replay/rules';

declare function takeOrder(
  side: i32,
  account: i32,
  orderType: i32,
  priceE6: f64,
  openQty: f64,
  fault: i32,
  enteredBy: i32,
  changedBy: i32,
): void;

declare function takeTally(
  quotedUs: f64,
  firstQuotedUs: f64,
  quoteUs: f64,
  spreadPctSum: f64,
  ticksSum: f64,
  qtySum: f64,
): void;

/** The caller copies events here, few enough at a time to stay in the processor's cache. */
export const WINDOW_EVENTS = 512;
export const WINDOW = memory.data(WINDOW_EVENTS * EVENT_BYTES, EVENT_BYTES);

export function open(
  minQty: f64,
  earliestEntryUs: f64,
  takerRemainderCounts: bool,
  ordersAddUp: bool,
  sampledEachSecond: bool,
  hasOneSidedExceptions: bool,
  keepsStretches: bool,
  expectedEventCount: i32,
): Replay {
  return new Replay(
    new Rules(minQty, earliestEntryUs, takerRemainderCounts, ordersAddUp, sampledEachSecond, hasOneSidedExceptions),
    keepsStretches,
    expectedEventCount,
  );
}

export function close(replay: Replay): void {
  replay.free();
}

/** Applies the window's events from `start`, up to `end` or the first one after `lastUs`, and gives their number. */
export function play(replay: Replay, start: i32, end: i32, lastUs: f64): i32 {
  let index = start;
  for (; index < end; index++) {
    const event = changetype<Event>(WINDOW + EVENT_BYTES * index);
    if (event.timeUs > lastUs) break;
    replay.apply(event);
  }
  return index - start;
}

export function changeMarket(replay: Replay, timeUs: f64): void {
  replay.changeMarket(timeUs);
}

export function accountUpTo(replay: Replay, untilUs: f64): void {
  replay.accountUpTo(untilUs);
}

export function cause(replay: Replay): i32 {
  return replay.currentState().cause;
}

export function lostUs(replay: Replay, cause: i32): f64 {
  return replay.lostUsBy(cause);
}

export function giveTally(replay: Replay): void {
  takeTally(replay.quotedUs, replay.firstQuotedUs, replay.quoteUs, replay.spreadPctSum, replay.ticksSum, replay.qtySum);
}

function giveRanked(orders: RankedOrders): void {
  for (let rank = 0; rank < orders.length; rank++) {
    const order = orders.at(rank);
    takeOrder(
      order.side,
      order.account,
      order.orderType,
      order.priceE6,
      order.openQty,
      order.fault,
      order.enteredBy,
      order.changedBy,
    );
  }
}

export function giveRestingOrders(replay: Replay): void {
  giveRanked(replay.book.asks.counting);
  giveRanked(replay.book.asks.faulty);
  giveRanked(replay.book.bids.counting);
  giveRanked(replay.book.bids.faulty);
}
