import { setImmediate } from 'node:timers/promises';
import { loadCrunchTask, type CrunchInput, type CrunchName, type CrunchOutput } from './crunch-tasks.ts';
import { CHORE_CRUNCHER, CRUNCHERS, type Cruncher } from './crunchers.ts';
import { SharedBytes } from './shared-bytes.ts';

/** Each thread has its next task waiting, so that it never idles while its last result is being stored. */
const TASKS_PER_CRUNCHER = 2;
export const TASKS_IN_FLIGHT = TASKS_PER_CRUNCHER * CRUNCHERS.length;

/** Waits for a thread that has room for a task. One behind a hash would hold up all that follow it. */
async function freestCruncher(): Promise<Cruncher> {
  for (;;) {
    const free = CRUNCHERS.filter(
      (cruncher) => cruncher.taskCount < TASKS_PER_CRUNCHER && !cruncher.isBusyWith('hash'),
    );
    if (free.length > 0) return free.reduce((a, b) => (b.taskCount < a.taskCount ? b : a));
    await Promise.race(CRUNCHERS.flatMap((cruncher) => cruncher.nextAnswer ?? []));
  }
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
      yield (await loadCrunchTask(name))(input);
      continue;
    }
    const freest = await freestCruncher();
    if (running.push(freest.run(name, input)) >= TASKS_IN_FLIGHT) yield await running.splice(0, 1)[0];
  }
  for (const output of running) yield await output;
}

/** The threads that `crunchBeside` uses. The caller has the remaining core. */
export const HELPERS = CRUNCHERS.filter((cruncher) => cruncher !== CHORE_CRUNCHER);

/** Enough to keep a helper busy while the caller loads and runs a task of its own. */
const TASKS_PER_HELPER = 4;

/**
 * As `crunchAll`, for short tasks with small outputs: the caller takes each one that finds the helpers busy.
 * An input is loaded when its turn comes, with its bytes in memory that the threads share.
 */
export async function* crunchBeside<Name extends CrunchName>(
  name: Name,
  loaders: readonly ((memory: SharedBytes) => CrunchInput<Name>)[],
  isLarge: boolean,
): AsyncGenerator<CrunchOutput<Name>> {
  const run = await loadCrunchTask(name);
  const spare: SharedBytes[] = [];
  const outputs: { output: CrunchOutput<Name> | Promise<CrunchOutput<Name>>; isDone: boolean }[] = [];
  for (const [index, load] of loaders.entries()) {
    const memory = spare.pop() ?? new SharedBytes();
    // The queues run down towards the end, so that all finish together.
    const mostTasks = isLarge ? Math.min(TASKS_PER_HELPER, loaders.length - index) : 0;
    const helper = HELPERS.find(({ taskCount }) => taskCount < mostTasks);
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
