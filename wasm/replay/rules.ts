// The rules on prices and accounts stand in core, where the planner shares them. Each answer is asked for once and kept.
import {
  ASK_FOR_LONE_BID,
  BID_FOR_LONE_ASK,
  IS_BLANK_ID,
  IS_OWN_ACCOUNT,
  PASSING_TICKS,
  TICKS_BETWEEN,
} from '../codes';

declare function answer(question: i32, a: f64, b: f64): f64;

@unmanaged
class Answer {
  /** The two numbers, as bits. */
  a!: u64;
  b!: u64;
  topic!: u64;
  value!: f64;
}

const ANSWER_BITS = 11;
const ANSWERS = memory.data(offsetof<Answer>() << ANSWER_BITS, 32);

/** Leaves room for a question's number below it. */
const ERA_STEP: u64 = 8;
let lastEra: u64 = 0;

/** Answers hold within an era: that of one replay's terms, or of one state of its market. */
function newEra(): u64 {
  return (lastEra += ERA_STEP);
}

@unmanaged
export class Rules {
  private termsEra: u64 = newEra();
  private marketEra: u64 = newEra();
  private lastOwnAccount: i32 = i32.MIN_VALUE;
  hasMarket: bool = false;

  constructor(
    public minQty: f64,
    /** An order entered before this is as good as absent. */
    public earliestEntryUs: f64,
    public takerRemainderCounts: bool,
    public ordersAddUp: bool,
    public sampledEachSecond: bool,
    public hasOneSidedExceptions: bool,
  ) {}

  changeMarket(): void {
    this.marketEra = newEra();
    this.hasMarket = true;
  }

  @inline
  isOwnAccount(account: i32): bool {
    if (account === this.lastOwnAccount) return true;
    if (this.recall(this.termsEra, IS_OWN_ACCOUNT, account, 0) === 0) return false;
    this.lastOwnAccount = account;
    return true;
  }

  isBlankId(id: f64): bool {
    return isNaN(id) || this.recall(this.termsEra, IS_BLANK_ID, id, 0) !== 0;
  }

  @inline
  passingTicks(bidE6: f64, askE6: f64): f64 {
    return this.recall(this.termsEra, PASSING_TICKS, bidE6, askE6);
  }

  ticksBetween(bidE6: f64, askE6: f64): f64 {
    return this.recall(this.termsEra, TICKS_BETWEEN, bidE6, askE6);
  }

  @inline
  bidForLoneAsk(askE6: f64): f64 {
    return this.recall(this.marketEra, BID_FOR_LONE_ASK, askE6, 0);
  }

  askForLoneBid(bidE6: f64): f64 {
    return this.recall(this.marketEra, ASK_FOR_LONE_BID, bidE6, 0);
  }

  @inline
  private recall(era: u64, question: i32, a: f64, b: f64): f64 {
    const topic = era + question;
    const aBits = reinterpret<u64>(a);
    const bBits = reinterpret<u64>(b);
    const hash = (rotl<u64>(aBits, 19) + rotl<u64>(bBits, 41) + topic) * 0x9e3779b97f4a7c15;
    const known = changetype<Answer>(ANSWERS + offsetof<Answer>() * <usize>(hash >> (64 - ANSWER_BITS)));
    if (((known.topic ^ topic) | (known.a ^ aBits) | (known.b ^ bBits)) !== 0) {
      known.value = answer(question, a, b);
      known.topic = topic;
      known.a = aBits;
      known.b = bBits;
    }
    return known.value;
  }
}
