import { DAY_US, SECOND_US } from '#core/market/time.ts';
import { ByteLookup, readDigits, UNREAD } from './byte-fields.ts';
import { parseMomentUs } from './moments.ts';

const COLON = 0x3a;
const POINT = 0x2e;
const ZERO = 0x30;
const ANY_MOMENT = '2000-01-01 00:00:00';

/** Reads `…HH:MM:SS.ffffff` with an optional zone. All before the seconds is parsed once a minute, in any spelling. */
export class MomentReader {
  readonly #bytes: Uint8Array;
  readonly #minutes: ByteLookup;
  readonly #zones: ByteLookup;
  /** Where the colon before the seconds stood in the last cell. */
  #colonOffset = 16;

  constructor(bytes: Uint8Array, parse: (cell: string) => number) {
    this.#bytes = bytes;
    this.#minutes = new ByteLookup(bytes, (minute) =>
      /^[^:]*\d:\d\d$/.test(minute) ? parse(`${minute.trim()}:00`) : UNREAD,
    );
    this.#zones = new ByteLookup(bytes, (zone) =>
      /^ ?(Z|[-+]\d\d:?\d\d)$/.test(zone) ? parseMomentUs(ANY_MOMENT + zone) - parseMomentUs(ANY_MOMENT) : UNREAD,
    );
  }

  read(start: number, end: number): number {
    const bytes = this.#bytes;
    let colon = start + this.#colonOffset;
    if (bytes[colon] !== COLON || bytes[colon - 3] !== COLON || colon + 3 > end) {
      colon = start;
      while (colon < end && bytes[colon] !== COLON) colon++;
      colon += 3;
      if (colon + 3 > end || bytes[colon] !== COLON) return UNREAD;
      this.#colonOffset = colon - start;
    }
    const seconds = readDigits(bytes, colon + 1, colon + 3);
    if (seconds > 59) return UNREAD;
    let position = colon + 3;
    let fractionUs = 0;
    if (position + 1 < end && bytes[position] === POINT) {
      let digitCount = 0;
      for (position++; position < end && (bytes[position] - ZERO) >>> 0 <= 9; position++) {
        if (digitCount++ < 6) fractionUs = fractionUs * 10 + bytes[position] - ZERO;
      }
      for (; digitCount < 6; digitCount++) fractionUs *= 10;
    }
    const momentUs = this.#minutes.get(start, colon) + seconds * SECOND_US + fractionUs;
    if (position === end) return momentUs;
    return momentUs < DAY_US ? UNREAD : momentUs + this.#zones.get(position, end);
  }
}
