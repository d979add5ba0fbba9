/**
 * The input cannot be used as it is. The message says where, what was found and what to do.
 * Trying again will not help, so a task that throws it is not retried and a command exits with 2.
 */
export class Refusal extends Error {
  override readonly name: string = 'Refusal';
}

export function unlessRefused<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
