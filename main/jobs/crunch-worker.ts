import { parentPort } from 'node:worker_threads';
import { runCrunchTask, type CrunchInput, type CrunchName } from './crunch-tasks.ts';

parentPort?.on('message', ({ name, input }: { name: CrunchName; input: CrunchInput<CrunchName> }) => {
  parentPort?.postMessage(runCrunchTask(name, input));
});
