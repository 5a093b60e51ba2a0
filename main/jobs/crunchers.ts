import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { Refusal, type Problem } from '#core/refusal.ts';
import { workerUrl } from '#main/paths.ts';
import type { CrunchInput, CrunchName, CrunchOutput } from './crunch-tasks.ts';

/** Beyond this the one thread that reads and stores cannot keep them fed. */
const MOST_CRUNCHERS = 4;

/** An idle thread gives its memory back after this long. */
const IDLE_MS = 10_000;

interface Pending {
  readonly name: CrunchName;
  /** Settles with the task, and never fails. */
  readonly ending: Promise<unknown>;
  resolve(output: unknown): void;
  reject(error: Error): void;
}

type Answer = { output: unknown; fields?: undefined } | { error: Error; fields: { problem?: Problem } };

/** A thread that calculates. It starts when it is needed. */
export class Cruncher {
  readonly #pending: Pending[] = [];
  #worker: Worker | undefined;
  #idleTimer: NodeJS.Timeout | undefined;

  get taskCount(): number {
    return this.#pending.length;
  }

  get nextAnswer(): Promise<unknown> | undefined {
    return this.#pending.at(0)?.ending;
  }

  /** When it has answered all its present tasks. */
  get lastAnswer(): Promise<unknown> | undefined {
    return this.#pending.at(-1)?.ending;
  }

  isBusyWith(name: CrunchName): boolean {
    return this.#pending.some((task) => task.name === name);
  }

  /** Ends the thread, and fails its tasks. */
  stop(error: Error): void {
    clearTimeout(this.#idleTimer);
    void this.#worker?.terminate();
    this.#worker = undefined;
    for (const task of this.#pending.splice(0)) task.reject(error);
  }

  /** Called early, this lets the thread load a task while the caller is still preparing its inputs. */
  start(name: CrunchName): Worker {
    return (this.#worker ??= this.#spawn(name));
  }

  run<Name extends CrunchName>(name: Name, input: CrunchInput<Name>): Promise<CrunchOutput<Name>> {
    const worker = this.start(name);
    clearTimeout(this.#idleTimer);
    worker.ref();
    worker.postMessage({ name, input });
    const { promise: output, resolve, reject } = Promise.withResolvers<CrunchOutput<Name>>();
    // Its failure is thrown when its turn comes, or not at all if the caller has already given up.
    this.#pending.push({ name, ending: output.catch(() => undefined), resolve, reject });
    return output;
  }

  #spawn(name: CrunchName): Worker {
    const worker = new Worker(workerUrl('crunch-worker'), { workerData: name });
    const retire = (error: Error): void => {
      if (this.#worker === worker) this.stop(error);
    };
    const rest = (): void => {
      worker.unref();
      this.#idleTimer = setTimeout(retire, IDLE_MS, new Error('Idle.')).unref();
    };
    worker.on('error', retire).on('exit', () => retire(new Error('A calculating thread stopped.')));
    worker.on('message', (answer: Answer) => {
      if (this.#worker !== worker) return;
      const task = this.#pending.shift();
      if (!answer.fields) task?.resolve(answer.output);
      else if (answer.fields.problem) task?.reject(new Refusal(answer.fields.problem));
      else task?.reject(Object.assign(answer.error, answer.fields));
      if (this.#pending.length === 0) rest();
    });
    rest();
    return worker;
  }
}

/** One for each core. */
export const CRUNCHERS = Array.from({ length: Math.min(MOST_CRUNCHERS, availableParallelism()) }, () => new Cruncher());

/** Takes the single long tasks: hashing a file, and copying a commit into the database. */
export const CHORE_CRUNCHER = CRUNCHERS[0];
