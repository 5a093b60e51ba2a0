import { InvalidArgumentError, Option } from 'commander';
import { deleteProfileRequest, profilesRequest, saveProfileRequest } from '#main/api/live/profiles.ts';
import { action, clockFlag, command, dateFlag, numberFlag, pairsFlag } from '#main/cli/command.ts';
import { textTable } from '#main/cli/text-table.ts';
import { watch, type WatchOptions } from '#main/cli/watch.ts';

function secondsFlag(value: string): number {
  if (/^\d{1,5}$/.test(value) && Number(value) <= 86_400) return Number(value);
  throw new InvalidArgumentError('Give whole seconds, up to 86400.');
}

const watchCommand = command('watch', "follow a growing order log or a folder of them, and show today's slack")
  .argument('[path]')
  .option('--once', 'read what is there, show it, store it and end')
  .option('--until <time>', 'end when the day reaches this time, as in 15:45', clockFlag)
  .option('--idle <seconds>', 'end when the log has not grown for this long', secondsFlag)
  .option('--out-alert <seconds>', 'alert when a series has been out this long (0: never)', secondsFlag)
  .option('--slack-alert <seconds>', "alert when a product's slack falls below this", secondsFlag)
  .option('--quiet-alert <seconds>', 'alert when the log has not grown for this long', secondsFlag)
  .option('--profile <name>', 'read the log with a saved column mapping')
  .option('--answer <question=choice>', 'settle what the log leaves ambiguous', pairsFlag)
  .addOption(
    new Option('--replay <date>', 'play a stored day instead of following a path')
      .argParser(dateFlag)
      .conflicts(['once', 'idle']),
  )
  .option('--speed <times>', 'of --replay (default: 60)', numberFlag)
  .hook('preAction', (used) => {
    if ((used.args.length === 0) === (used.opts<WatchOptions>().replay === undefined))
      used.error('error: give either a path or --replay');
  })
  .action(action<WatchOptions>((terminal, options, [path]) => watch(terminal, options, path)));

interface ProfileOptions {
  readonly save?: string;
  readonly delete?: string;
  readonly header: boolean;
  readonly column?: Record<string, string>;
  readonly value?: Record<string, string>;
}

function valueFlag(pair: string, earlier?: Record<string, string>): Record<string, string> {
  if (/^[^:=]+:[^=]*=/.test(pair)) return pairsFlag(pair, earlier);
  throw new InvalidArgumentError('Write it as column:word=meaning, as in side:1=S.');
}

/** `{ 'side:1': 'S' }` as `{ side: { 1: 'S' } }`. */
function wordsByColumn(pairs: Record<string, string> = {}): Record<string, Record<string, string>> {
  const byColumn = Map.groupBy(Object.entries(pairs), ([key]) => key.slice(0, key.indexOf(':')));
  return Object.fromEntries(
    [...byColumn].map(([column, entries]) => [
      column,
      Object.fromEntries(entries.map(([key, meaning]) => [key.slice(column.length + 1), meaning])),
    ]),
  );
}

const profilesCommand = command('profiles', 'list, save or delete the column mappings for order logs')
  .addOption(new Option('--save <name>', 'save the mapping given by --column and --value').conflicts('delete'))
  .option('--column <column=theirs>', "one of Hoga's order columns and the file's name for it", pairsFlag)
  .option('--value <column:word=meaning>', "what one of the file's words stands for, as in side:1=S", valueFlag)
  .option('--no-header', 'the file has no header, so its columns go by number from 1')
  .option('--delete <name>', 'remove a profile')
  .action(
    action<ProfileOptions>(async (terminal, options) => {
      const { t } = terminal;
      const mapping = {
        hasHeader: options.header,
        columns: options.column ?? {},
        values: wordsByColumn(options.value),
      };
      if (options.save !== undefined) await terminal.request(saveProfileRequest, { name: options.save, mapping });
      if (options.delete !== undefined) await terminal.request(deleteProfileRequest, { name: options.delete });
      const profiles = await terminal.request(profilesRequest, {});
      const rows = profiles.map(({ name, mapping: { columns } }) => [
        name,
        Object.entries(columns)
          .map((pair) => pair.join('='))
          .join(' '),
      ]);
      terminal.print({ profiles }, () => textTable([t('Profile', '프로필'), t('Columns', '열')], rows));
    }),
  );

export const commands = [watchCommand, profilesCommand];
