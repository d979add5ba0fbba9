import { Option } from 'commander';
import { type CommandDefinition, examples } from '../command';
import { print, printJson } from '../output/print';
import { type Cell, csvTable, textTable } from '../output/table';

function cellOf(value: unknown): Cell {
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : (value as Cell);
}

/** Two columns of one name would overwrite each other in a JSON object. */
function distinct(names: readonly string[]): string[] {
  return names.map((name, i) => (names.indexOf(name) === i ? name : `${name}_${i + 1}`));
}

export const sql: CommandDefinition = (program) => {
  program
    .command('sql')
    .summary('run a read-only query')
    .description('Runs one read-only statement on the views in schema risk.')
    .argument('<query>', 'one SQL statement')
    .addOption(
      new Option('--format <format>', 'how to print the rows')
        .choices(['table', 'csv', 'json'])
        .default('table'),
    )
    .addHelpText('after', examples(`sql "SELECT * FROM risk.var WHERE bank = 'ALL'" --format csv`))
    .action(async (query: string, { format }: { format: string }) => {
      const { readOnlyQuery } = await import('../../db/read-only-query');
      const { withDatabase } = await import('../session');

      const { columns, rows } = await withDatabase((db) => readOnlyQuery(db, query), {
        migrated: false,
      });
      if (format === 'json') {
        const keys = distinct(columns);
        printJson(rows.map((row) => Object.fromEntries(keys.map((key, i) => [key, row[i]]))));
      } else {
        const cells = rows.map((row) => row.map(cellOf));
        print((format === 'csv' ? csvTable : textTable)(columns, cells));
      }
    });
};
