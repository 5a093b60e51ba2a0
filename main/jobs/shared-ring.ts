import { TASKS_IN_FLIGHT } from './crunch.ts';

/**
 * Memory that threads share, for the inputs of `crunchAll`: a message would copy them twice, into fresh pages each time.
 * A buffer is handed out again `TASKS_IN_FLIGHT` turns later, by which time its task has been answered.
 */
export class SharedRing {
  readonly #buffers: Uint8Array[] = [];
  #turn = 0;

  next(sizeBytes: number): Uint8Array {
    const place = this.#turn++ % TASKS_IN_FLIGHT;
    if ((this.#buffers.at(place)?.length ?? -1) < sizeBytes) {
      this.#buffers[place] = new Uint8Array(new SharedArrayBuffer(2 * sizeBytes));
    }
    return this.#buffers[place].subarray(0, sizeBytes);
  }
}
