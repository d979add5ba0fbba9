#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { Refusal } from '../engine/refusal';
import { examples } from './command';
import { commands } from './commands';

async function main(): Promise<void> {
  const program = new Command('tailwatch')
    .description('Month-end market risk: workbooks in, Postgres tables and reports out.')
    .addHelpText('after', examples('run examples'))
    .exitOverride();
  for (const define of commands) define(program);
  await program.parseAsync();
}

main().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  process.stderr.write(`${error instanceof Error ? error.message : String(error)}\n`);
  process.exitCode = error instanceof Refusal ? 2 : 1;
});
