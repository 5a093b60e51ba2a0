import { ACCOUNT, ID_STEM_BITS, ORDER_ID, ORIG_ORDER_ID } from './codes';

export const NO_NAME = -1;

/** A field that holds a name holds its index above this many bits. */
export function nameShiftOf(fieldIndex: i32): i32 {
  if (fieldIndex === ACCOUNT) return 0;
  return fieldIndex === ORDER_ID || fieldIndex === ORIG_ORDER_ID ? ID_STEM_BITS : NO_NAME;
}
