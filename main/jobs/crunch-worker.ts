import { parentPort } from 'node:worker_threads';
import { problemOf } from '#core/refusal.ts';
import { runCrunchTask, type CrunchInput, type CrunchName } from './crunch-tasks.ts';

parentPort?.on('message', ({ name, input }: { name: CrunchName; input: CrunchInput<CrunchName> }) => {
  try {
    const output = runCrunchTask(name, input);
    parentPort?.postMessage({ output }, 'blocks' in output ? [output.blocks.bytes.buffer] : []);
  } catch (error) {
    parentPort?.postMessage({ problem: problemOf(error) });
  }
});
