const MOST_CHANGE = 0.025;
const BREACHES_TO_PUBLISH = 4;

export type PublicationStatus = 'published' | 'withheld' | 'released' | 'repeated';

/** TAIFEX's index filter and exceptions (sections 4 and 5), through one day. */
export class IndexFilter {
  #published: number | undefined;
  #breaches = 0;

  /** `calculated` is `undefined` where the index cannot be calculated, which also ends a run of breaches. */
  publish(calculated: number | undefined): { published: number | undefined; status: PublicationStatus } {
    const before = this.#published;
    // The margin keeps a change of exactly 2.5% from breaching by binary rounding.
    const isBreach =
      calculated !== undefined && before !== undefined && Math.abs(calculated / before - 1) > MOST_CHANGE + 1e-12;
    this.#breaches = isBreach ? (this.#breaches + 1) % BREACHES_TO_PUBLISH : 0;
    if (calculated === undefined) return { published: before, status: 'repeated' };
    if (this.#breaches > 0) return { published: before, status: 'withheld' };
    this.#published = calculated;
    return { published: calculated, status: isBreach ? 'released' : 'published' };
  }
}
