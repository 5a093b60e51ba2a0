export const HIGH_BITS: u64 = 0x8080808080808080;

/** The high bit of each of 64 bytes, the first byte's lowest. */
export function highBitsOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = i8x16.bitmask(a) | (i8x16.bitmask(b) << 16);
  return (<u64>(<u32>low)) | ((<u64>(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16))) << 32);
}
