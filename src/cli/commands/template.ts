import { type CommandDefinition, examples } from '../command';
import { print } from '../output/print';

export const template: CommandDefinition = (program) => {
  program
    .command('template')
    .summary('write empty workbooks to fill in')
    .description('Writes an empty workbook for every kind of input. It overwrites nothing.')
    .argument('<folder>', 'where to write them')
    .addHelpText('after', examples('template next-month'))
    .action(async (folder: string) => {
      const { writeTemplates } = await import('../../ingest/write-templates');
      print((await writeTemplates(folder)).join('\n'));
    });
};
