import { parentPort, workerData } from 'node:worker_threads';
import { loadCrunchTask, type CrunchInput, type CrunchName } from './crunch-tasks.ts';

interface Order {
  readonly name: CrunchName;
  readonly input: CrunchInput<CrunchName>;
}

async function serve({ name, input }: Order): Promise<void> {
  try {
    const output = (await loadCrunchTask(name))(input);
    parentPort?.postMessage({ output }, 'blocks' in output ? [output.blocks.bytes.buffer] : []);
  } catch (error) {
    // An error passes between threads without its own fields, such as a refusal's problem or the system's code.
    parentPort?.postMessage({ error, fields: { ...(error as object) } });
  }
}

// Answers must keep the order of the tasks, even where one has to be loaded first.
let last: Promise<unknown> = loadCrunchTask(workerData as CrunchName);
parentPort?.on('message', (order: Order) => void (last = last.then(() => serve(order))));
