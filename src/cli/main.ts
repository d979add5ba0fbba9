#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { Command, CommanderError, Option } from 'commander';
import { Refusal } from '../engine/refusal';
import { version } from '../settings/installation';
import { examples } from './command';
import { commands } from './commands';

const LINGER_MS = 1000;

// Node 20 has no compiler between its baseline and its slowest, and spent a quarter of a month's CPU
// optimising code that was nearly done with. Later versions have one, and no such flag.
if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=700000');

async function main(): Promise<void> {
  const program = new Command('tailwatch')
    .description('Month-end market risk: workbooks in, Postgres tables and reports out.')
    .version(version)
    .addOption(new Option('--config <file>', 'YAML settings file').env('TAILWATCH_CONFIG'))
    .hook('preAction', (root, command) => {
      command.setOptionValue('config', root.getOptionValue('config') || undefined);
    })
    .configureHelp({ showGlobalOptions: true })
    .addHelpText('after', examples('run examples'))
    .exitOverride();
  for (const define of commands) define(program);
  await program.parseAsync();
}

// A reader that has seen enough, such as `head`, is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  process.stderr.write(`${error instanceof Error ? error.message : String(error)}\n`);
  process.exitCode = error instanceof Refusal ? 2 : 1;
  // The queue may go on retrying a database that has gone.
  setTimeout(() => process.exit(), LINGER_MS).unref();
}

main().catch(fail);
