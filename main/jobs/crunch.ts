import { setImmediate } from 'node:timers/promises';
import { loadCrunchTask, type CrunchInput, type CrunchName, type CrunchOutput } from './crunch-tasks.ts';
import { CRUNCHERS } from './crunchers.ts';
import { SharedBytes } from './shared-bytes.ts';

/** Each thread has its next task waiting, so that it never idles while its last result is being stored. */
export const TASKS_IN_FLIGHT = 2 * CRUNCHERS.length;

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
      const run = await loadCrunchTask(name);
      yield await Promise.resolve<CrunchOutput<Name>>(run(input));
      continue;
    }
    const freest = CRUNCHERS.reduce((a, b) => (b.pending.length < a.pending.length ? b : a));
    if (running.push(freest.run(name, input)) >= TASKS_IN_FLIGHT) yield await running.splice(0, 1)[0];
  }
  for (const output of running) yield await output;
}

/** The threads that `crunchBeside` uses. The caller has the remaining core. */
export const HELPERS = CRUNCHERS.slice(1);

/** Enough to keep a helper busy while the caller loads and runs a task of its own. */
const TASKS_PER_HELPER = 3;

/**
 * As `crunchAll`, for short tasks with small outputs: the caller takes each one that finds the helpers busy.
 * An input is loaded when its turn comes, with its bytes in memory that the threads share.
 */
export async function* crunchBeside<Name extends CrunchName>(
  name: Name,
  loaders: Iterable<(memory: SharedBytes) => CrunchInput<Name>>,
  isLarge: boolean,
): AsyncGenerator<CrunchOutput<Name>> {
  const run = await loadCrunchTask(name);
  const spare: SharedBytes[] = [];
  const outputs: { output: CrunchOutput<Name> | Promise<CrunchOutput<Name>>; isDone: boolean }[] = [];
  for (const load of loaders) {
    const memory = spare.pop() ?? new SharedBytes();
    const helper = HELPERS.find(({ pending }) => isLarge && pending.length < TASKS_PER_HELPER);
    const task = { output: helper ? helper.run(name, load(memory)) : run(load(memory)), isDone: false };
    const end = (): void => {
      task.isDone = true;
      spare.push(memory.clear());
    };
    Promise.resolve(task.output).then(end, end);
    outputs.push(task);
    await setImmediate();
    while (outputs[0]?.isDone) yield await outputs.splice(0, 1)[0].output;
  }
  for (const { output } of outputs) yield await output;
}
