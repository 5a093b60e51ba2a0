import { Command, CommanderError } from 'commander';
import manifest from '#package.json' with { type: 'json' };

type Subject = () => Promise<{ commands: readonly Command[] }>;

/** The commands of each subject. Only the subject in use is loaded, which keeps every start quick. */
const SUBJECTS: readonly (readonly [names: string, load: Subject])[] = [
  ['import imports undo', () => import('./commands/data.ts')],
  ['demo', () => import('./commands/demo.ts')],
  ['backup restore check audit', () => import('./commands/store.ts')],
  ['evaluate readings', () => import('./commands/desk.ts')],
  ['score outlook what-if reconcile evidence', () => import('./commands/evaluation.ts')],
  ['report', () => import('./commands/reports.ts')],
  ['serve', () => import('./commands/serve.ts')],
  ['watch profiles', () => import('./commands/live.ts')],
  ['surface', () => import('./commands/surface.ts')],
  ['density black-scholes returns', () => import('./commands/density.ts')],
  ['plan cliquet', () => import('./commands/planner.ts')],
  ['vix fear-greed kospi200', () => import('./commands/indices.ts')],
  ['swap', () => import('./commands/variance.ts')],
];

const EXIT_WRONG_USAGE = 2;

function throwInsteadOfExiting(command: Command): void {
  command.exitOverride().commands.forEach(throwInsteadOfExiting);
}

const named = SUBJECTS.filter(([names]) => names.split(' ').includes(process.argv[2]));
const program = new Command('hoga').description(manifest.description).version(manifest.version);
for (const [, load] of named.length > 0 ? named : SUBJECTS) {
  for (const command of (await load()).commands) program.addCommand(command);
}
throwInsteadOfExiting(program);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? 0 : EXIT_WRONG_USAGE;
}
