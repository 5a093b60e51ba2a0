import { DAY_US, SECOND_US } from '#core/market/time.ts';
import { CAUSES, NO_FAULT, type Cause } from '#core/obligations/causes.ts';
import type { SeriesDuty } from '#core/obligations/desk.ts';
import type { EventRows } from '#core/obligations/events/events.ts';
import type { Interval } from '#core/obligations/intervals.ts';
import type { Readings } from '#core/obligations/readings.ts';
import { addUpByPrice } from './added-up.ts';
import { OwnBook } from './book.ts';
import { FillTotals } from './fills.ts';
import type { MarketState } from './market.ts';
import { QuoteState } from './quote-state.ts';

export interface LostStretch extends Interval {
  readonly cause: Cause;
}

/** Sums over the duty time replayed so far. Those of the quotes weight each by its microseconds. */
export class Tally {
  quotedUs = 0;
  /** By a cause's position. */
  readonly lostUs = new Float64Array(CAUSES.length);
  firstQuotedUs = Infinity;
  quoteUs = 0;
  spreadPctSum = 0;
  ticksSum = 0;
  qtySum = 0;
}

export interface ReplayOptions {
  /** In time order. Like the events, it may grow between calls. */
  readonly market?: readonly MarketState[];
  readonly fills?: FillTotals;
  readonly keepsStretches?: boolean;
}

/** Plays one series' events against its duty. It can stop at any time and go on, so live and batch share it. */
export class SeriesReplay {
  readonly duty: SeriesDuty;
  readonly book: OwnBook;
  readonly tally = new Tally();
  readonly stretches: LostStretch[] = [];
  /** The events applied so far. */
  eventCount = 0;
  readonly #readings: Readings;
  readonly #events: EventRows;
  readonly #market: readonly MarketState[];
  readonly #keepsStretches: boolean;
  readonly #state: QuoteState;
  #isStateCurrent = true;
  #marketCount = 0;
  #nowUs = 0;
  #intervalIndex = 0;

  constructor(duty: SeriesDuty, readings: Readings, events: EventRows, options: ReplayOptions = {}) {
    const earliestEntryUs = readings.earlyOrdersCount ? 0 : duty.window.fromUs;
    const terms = {
      accounts: duty.accounts,
      minQty: duty.minQty,
      earliestEntryUs,
      takerRemainderCounts: readings.takerRemainderCounts,
    };
    this.book = new OwnBook(events, terms, options.fills ?? new FillTotals());
    this.duty = duty;
    this.#readings = readings;
    this.#events = events;
    this.#market = options.market ?? [];
    this.#keepsStretches = options.keepsStretches ?? false;
    this.#state = new QuoteState(duty);
  }

  /** How far time has been accounted for. An event appended with an earlier time takes effect only from here. */
  get nowUs(): number {
    return this.#nowUs;
  }

  /** Why the series is not quoted after the events applied so far, or `undefined` if it is. */
  get cause(): Cause | undefined {
    return CAUSES[this.#currentState().cause];
  }

  /** Applies what happens up to and including `untilUs`, and accounts for the time before it. */
  runTo(untilUs = DAY_US): this {
    const events = this.#events;
    const market = this.#market;
    const isSampled = this.#readings.sampledEachSecond;
    for (;;) {
      const eventUs = this.eventCount < events.length ? events.timeUs(this.eventCount) : Infinity;
      const marketUs = this.#marketCount < market.length ? market[this.#marketCount].timeUs : Infinity;
      const exactUs = eventUs < marketUs ? eventUs : marketUs;
      // A sample stands for the second that follows it, so a change shows from the next whole second.
      const nextUs = isSampled ? Math.ceil(exactUs / SECOND_US) * SECOND_US : exactUs;
      if (nextUs > untilUs) break;
      this.#accountUpTo(nextUs);
      if (eventUs === exactUs) this.book.apply(this.eventCount++);
      else this.#marketCount++;
      this.#isStateCurrent = false;
    }
    this.#accountUpTo(untilUs);
    return this;
  }

  #currentState(): QuoteState {
    if (this.#isStateCurrent) return this.#state;
    const { bids, asks } = this.book;
    const market = this.#marketCount > 0 ? this.#market[this.#marketCount - 1] : undefined;
    const { minQty } = this.duty;
    if (this.#readings.ordersAddUp)
      this.#state.update(addUpByPrice(bids, 1, minQty), addUpByPrice(asks, -1, minQty), market);
    else this.#state.update(bids, asks, market);
    this.#isStateCurrent = true;
    return this.#state;
  }

  #accountUpTo(untilUs: number): void {
    if (untilUs <= this.#nowUs) return;
    const { intervals } = this.duty;
    for (; this.#intervalIndex < intervals.length; this.#intervalIndex++) {
      const interval = intervals[this.#intervalIndex];
      const fromUs = interval.fromUs > this.#nowUs ? interval.fromUs : this.#nowUs;
      const toUs = interval.toUs < untilUs ? interval.toUs : untilUs;
      if (toUs > fromUs) this.#account(fromUs, toUs);
      if (interval.toUs > untilUs) break;
    }
    this.#nowUs = untilUs;
  }

  #account(fromUs: number, toUs: number): void {
    const { tally } = this;
    const state = this.#currentState();
    const spanUs = toUs - fromUs;
    tally.quoteUs += state.quoteCount * spanUs;
    tally.spreadPctSum += state.spreadPctSum * spanUs;
    tally.ticksSum += state.ticksSum * spanUs;
    tally.qtySum += state.qtySum * spanUs;
    if (state.cause === NO_FAULT) {
      if (tally.quotedUs === 0) tally.firstQuotedUs = fromUs;
      tally.quotedUs += spanUs;
    } else {
      tally.lostUs[state.cause] += spanUs;
      if (this.#keepsStretches) this.#keepStretch({ fromUs, toUs, cause: CAUSES[state.cause] });
    }
  }

  #keepStretch(stretch: LostStretch): void {
    const last = this.stretches.at(-1);
    const continues = last?.toUs === stretch.fromUs && last.cause === stretch.cause;
    if (continues) this.stretches[this.stretches.length - 1] = { ...last, toUs: stretch.toUs };
    else this.stretches.push(stretch);
  }
}
