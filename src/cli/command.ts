import type { Command } from 'commander';

/**
 * Declares one command. Its file imports only what `--help` needs, and the action loads the rest
 * with `await import`, so that help answers at once.
 */
export type CommandDefinition = (program: Command) => void;

/** The text that ends a command's help. */
export function examples(...lines: string[]): string {
  return `\nExample:\n${lines.map((line) => `  tailwatch ${line}`).join('\n')}`;
}
