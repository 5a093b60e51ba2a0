// For any spelling that the kernel does not read itself, it asks the caller once and remembers.

/** The number that a column's bytes stand for. */
declare function resolve(column: i32, part: i32, start: usize, length: i32): f64;

const SLOT_BITS = 15;
const SLOT_COUNT = 1 << SLOT_BITS;
const MAX_ENTRIES = SLOT_COUNT / 2;
const MAX_KEY_BYTES = 40;
const ENTRY_BYTES = 64;

/** The bytes between the key's first and last word follow these fields. */
@unmanaged
class Entry {
  first!: u64;
  last!: u64;
  /** The key's length, part and column. */
  tag!: u64;
  value!: f64;

  @inline
  differsFrom(first: u64, last: u64, tag: i32): bool {
    return ((this.first ^ first) | (this.last ^ last) | (this.tag ^ tag)) !== 0;
  }

  hasMiddleOf(start: usize, length: i32): bool {
    for (let offset = 8; offset < length - 8; offset += 8) {
      if (load<u64>(start + offset) !== load<u64>(changetype<usize>(this) + offset, 24)) return false;
    }
    return true;
  }
}

// A slot holds an entry's number. Entries lie side by side, which keeps them in the cache; number 0 matches no key.
const SLOTS = memory.data(2 * SLOT_COUNT, ENTRY_BYTES);
const ENTRIES = memory.data(ENTRY_BYTES * (MAX_ENTRIES + 1), ENTRY_BYTES);

let entryCount = 0;

export function forgetSpellings(): void {
  memory.fill(SLOTS, 0, 2 * SLOT_COUNT);
  entryCount = 0;
}

function entryIn(slot: i32): Entry {
  return changetype<Entry>(ENTRIES + ENTRY_BYTES * <usize>load<u16>(SLOTS + 2 * slot));
}

/** Goes on from a slot that may hold another key, or none. */
function search(firstSlot: i32, first: u64, last: u64, tag: i32, start: usize): f64 {
  const length = tag >> 8;
  let slot = firstSlot;
  for (; entryIn(slot).tag !== 0; slot = (slot + 1) & (SLOT_COUNT - 1)) {
    const known = entryIn(slot);
    if (!known.differsFrom(first, last, tag) && known.hasMiddleOf(start, length)) return known.value;
  }
  const value = resolve(tag & 15, (tag >> 4) & 7, start, length);
  if (length > MAX_KEY_BYTES) return value;
  store<u16>(SLOTS + 2 * slot, ++entryCount);
  const entry = entryIn(slot);
  entry.first = first;
  entry.last = last;
  entry.tag = tag;
  entry.value = value;
  memory.copy(changetype<usize>(entry) + offsetof<Entry>(), start + 8, MAX_KEY_BYTES - 8);
  if (entryCount === MAX_ENTRIES) forgetSpellings();
  return value;
}

export class Spellings {
  @inline
  static valueOf(column: i32, part: i32, start: usize, end: usize): f64 {
    const length = <i32>(end - start);
    const first = load<u64>(start) & select<u64>(u64.MAX_VALUE, ((<u64>1) << (8 * length)) - 1, length >= 8);
    const last = select<u64>(load<u64>(end - 8), 0, length > 8);
    const tag = (length << 8) | (part << 4) | column | 0x80;
    const hash = ((first + tag) * 0x2545f491 + rotl<u64>(last, 23)) * 0x9e3779b97f4a7;
    const slot = <i32>(hash >> (64 - SLOT_BITS));
    const entry = entryIn(slot);
    return entry.differsFrom(first, last, tag) || length > 16 ? search(slot, first, last, tag, start) : entry.value;
  }
}
