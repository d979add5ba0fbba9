import { writeFileSync } from 'node:fs';
import { Refusal } from '../../engine/refusal';
import { type CommandDefinition, examples } from '../command';
import { print } from '../output/print';

export const init: CommandDefinition = (program) => {
  program
    .command('init')
    .summary('write a commented settings file')
    .description(
      'Writes a settings file that explains every setting. Only you can read it, and it overwrites nothing.',
    )
    .argument('[file]', 'where to write it', 'tailwatch.yaml')
    .addHelpText('after', examples('init'))
    .action(async (file: string) => {
      const { commentedSettings } = await import('../../settings/commented-settings');
      try {
        // It may come to hold the password of a webhook or a mail server.
        writeFileSync(file, commentedSettings(), { flag: 'wx', mode: 0o600 });
      } catch (error) {
        const { code, message } = error as NodeJS.ErrnoException;
        throw new Refusal(code === 'EEXIST' ? `${file} exists. Name another file.` : message);
      }
      print(`Wrote ${file}. Use it with: tailwatch run --config ${file}`);
    });
};
