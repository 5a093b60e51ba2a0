/** What the kernel asks about one or two numbers. A yes is 1 and a no 0. */
export const IS_OWN_ACCOUNT = 0;
export const IS_BLANK_ID = 1;
export const PASSING_TICKS = 2;
export const TICKS_BETWEEN = 3;
export const BID_FOR_LONE_ASK = 4;
export const ASK_FOR_LONE_BID = 5;
