#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { Command, CommanderError, Option } from 'commander';
import { Refusal } from '../engine/refusal';
import { version } from '../settings/installation';
import { examples } from './command';
import { commands } from './commands';

const LINGER_MS = 1000;

// Node 20 lacks V8's mid-tier compiler, and spends a quarter of a month's CPU time optimising code
// that is about to finish. This flag makes it optimise later. Later versions of Node do not have
// the flag.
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

// It is no error when a program such as `head` closes the pipe early.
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
  // graphile-worker may keep retrying a lost database, which would keep the process alive.
  setTimeout(() => process.exit(), LINGER_MS).unref();
}

main().catch(fail);
