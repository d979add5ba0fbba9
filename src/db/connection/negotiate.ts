import { Client, DatabaseError, Pool, type PoolClient } from 'pg';
import type { Address } from './address';
import type { Encryption } from './tls';

/** Connects with TLS or without, trying the address's choices in order until the server accepts one. */
export async function negotiate({
  config,
  encryptions,
}: Address): Promise<{ client: Client; ssl: Encryption }> {
  const failures: Error[] = [];
  for (const ssl of encryptions) {
    const client = new Client({ ...config, ssl });
    // A query reports a broken connection. Without a listener, the error event would end the
    // process.
    client.on('error', () => undefined);
    try {
      await client.connect();
      return { client, ssl };
    } catch (error) {
      void client.end();
      if (isUnreachable(error)) throw error;
      failures.push(error as Error);
    }
  }
  // 28000 means that pg_hba.conf refused the attempt. An attempt that got further shows the real
  // cause, such as a wrong password.
  const cause = failures.find((error) => error instanceof DatabaseError && error.code !== '28000');
  if (cause || failures.length === 1) throw cause ?? failures[0];
  const told = failures.map(
    ({ message }, i) => `${encryptions[i] ? 'with' : 'without'} TLS, ${message}`,
  );
  throw new AggregateError(failures, told.join('; '));
}

/**
 * Whether the server was not reached at all, so that another choice of TLS cannot help. Node throws
 * an AggregateError when each of a host's addresses fails.
 */
function isUnreachable(error: unknown): boolean {
  const { syscall, message, name } = error as NodeJS.ErrnoException;
  return (
    ['connect', 'getaddrinfo'].includes(syscall ?? '') ||
    name === 'AggregateError' ||
    message.includes('timeout')
  );
}

type Checkout = (
  error: Error | undefined,
  client: PoolClient | undefined,
  done: () => void,
) => void;

/**
 * pg's pool has one TLS setting. This one keeps the last that worked, and negotiates again when
 * that fails.
 */
export class NegotiatingPool extends Pool {
  constructor(private readonly address: Address) {
    super({ ...address.config, ssl: address.encryptions[0] });
    this.on('error', () => undefined);
    this.on('connect', (client) => client.on('error', () => undefined));
  }

  override connect(): Promise<PoolClient>;
  override connect(callback: Checkout): void;
  override connect(callback?: Checkout): Promise<PoolClient> | void {
    const checkout = super.connect().catch(async (error: unknown) => {
      if (this.ending || this.address.encryptions.length === 1 || isUnreachable(error)) throw error;
      const { client, ssl } = await negotiate(this.address);
      this.options.ssl = ssl;
      await client.end();
      return super.connect();
    });
    if (!callback) return checkout;
    checkout.then(
      (client) => callback(undefined, client, client.release),
      (error: Error) => callback(error, undefined, () => undefined),
    );
  }
}
