import type { CommandDefinition } from '../command';

/** Every command, in the order of the help. */
export const commands: readonly CommandDefinition[] = [
  // Running a month

  // Input files

  // Models

  // Operations
];
