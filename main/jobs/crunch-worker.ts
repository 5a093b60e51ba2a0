import { parentPort } from 'node:worker_threads';
import { problemOf } from '#core/refusal.ts';
import { runCrunchTask, type CrunchInput, type CrunchName } from './crunch-tasks.ts';

parentPort?.on('message', ({ name, input }: { name: CrunchName; input: CrunchInput<CrunchName> }) => {
  try {
    parentPort?.postMessage({ output: runCrunchTask(name, input) });
  } catch (error) {
    parentPort?.postMessage({ problem: problemOf(error) });
  }
});
