import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { Refusal, type Problem } from '#core/refusal.ts';
import { workerUrl } from '#main/paths.ts';
import { runCrunchTask, type CrunchInput, type CrunchName, type CrunchOutput } from './crunch-tasks.ts';

/** Beyond this the one thread that reads and stores cannot keep them fed. */
export const CRUNCHER_COUNT = Math.min(4, availableParallelism());

/** Each thread has its next task waiting, so that it never idles while its last result is being stored. */
export const TASKS_IN_FLIGHT = 2 * CRUNCHER_COUNT;

/** An idle thread gives its memory back after this long. */
const IDLE_MS = 10_000;

interface Pending {
  resolve(output: unknown): void;
  reject(error: Error): void;
}

type Answer = { output: unknown; problem?: undefined } | { problem: Problem };

class Cruncher {
  readonly pending: Pending[] = [];
  #worker: Worker | undefined;
  #idleTimer: NodeJS.Timeout | undefined;

  start(): Worker {
    return (this.#worker ??= this.#spawn());
  }

  run(name: CrunchName, input: unknown): Promise<unknown> {
    const worker = this.start();
    clearTimeout(this.#idleTimer);
    worker.ref();
    worker.postMessage({ name, input });
    return new Promise((resolve, reject) => this.pending.push({ resolve, reject }));
  }

  #spawn(): Worker {
    const worker = new Worker(workerUrl('crunch-worker'));
    const retire = (error: Error): void => {
      if (this.#worker !== worker) return;
      this.#worker = undefined;
      for (const task of this.pending.splice(0)) task.reject(error);
      void worker.terminate();
    };
    const rest = (): void => {
      worker.unref();
      this.#idleTimer = setTimeout(retire, IDLE_MS, new Error('Idle.')).unref();
    };
    worker.on('error', retire).on('exit', () => retire(new Error('A calculating thread stopped.')));
    worker.on('message', (answer: Answer) => {
      if (this.#worker !== worker) return;
      // A task that was refused part way has left its state in the thread, which therefore goes too.
      if (answer.problem) return retire(new Refusal(answer.problem));
      this.pending.shift()?.resolve(answer.output);
      if (this.pending.length === 0) rest();
    });
    rest();
    return worker;
  }
}

const crunchers = Array.from({ length: CRUNCHER_COUNT }, () => new Cruncher());

/** Lets the threads load while the caller is still busy with what comes before a large job. */
export function startCrunchers(): void {
  for (const cruncher of crunchers) cruncher.start();
}

/**
 * Runs a task for each input and yields the outputs in order, taking inputs only as threads come free.
 * Small jobs are quicker on the calling thread, so `isLarge` decides.
 */
export async function* crunchAll<Name extends CrunchName>(
  name: Name,
  inputs: AsyncIterable<CrunchInput<Name>> | Iterable<CrunchInput<Name>>,
  isLarge: boolean,
): AsyncGenerator<CrunchOutput<Name>> {
  const running: Promise<CrunchOutput<Name>>[] = [];
  for await (const input of inputs) {
    if (!isLarge) {
      yield runCrunchTask(name, input);
      continue;
    }
    const freest = crunchers.reduce((a, b) => (b.pending.length < a.pending.length ? b : a));
    const output = freest.run(name, input) as Promise<CrunchOutput<Name>>;
    // Its failure is thrown when its turn comes, or not at all if the caller has already given up.
    output.catch(() => undefined);
    if (running.push(output) >= TASKS_IN_FLIGHT) yield await running.splice(0, 1)[0];
  }
  for (const output of running) yield await output;
}
