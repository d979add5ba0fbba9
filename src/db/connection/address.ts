import { Client, type ClientConfig } from 'pg';
import { Refusal } from '../../engine/refusal';
import { type Encryption, encryptionsToTry, MODE_OF_SSL, TLS_PARAMETERS } from './tls';

/** How to reach a database. */
export interface Address {
  /** Such as `database "risk" on db.example:5432`. It holds no password. */
  readonly place: string;
  readonly config: ClientConfig;
  /** With TLS, without, or both in the order in which to try them. */
  readonly encryptions: readonly Encryption[];
}

/**
 * With these, the server notices a vanished client and frees its locks in about a minute. The
 * kernel's default is two hours. A user's `options` may override them.
 */
const DEFAULT_SETTINGS = [
  'tcp_keepalives_idle=20',
  'tcp_keepalives_interval=10',
  'tcp_keepalives_count=4',
  'tcp_user_timeout=60000',
];

/** What the program relies on, whatever the server's defaults and a user's `options` are. */
const FIXED_SETTINGS = [
  // What a statement reads after waiting for a lock must include the work of the lock's holder.
  'default_transaction_isolation=read\\ committed',
  'client_encoding=UTF8',
  'DateStyle=ISO',
  'IntervalStyle=postgres',
  'extra_float_digits=1',
  'standard_conforming_strings=on',
  'jit=off',
];

/**
 * URL parameters that we interpret ourselves. pg would let them replace our settings, or read them
 * unlike psql.
 */
const OWN_PARAMETERS = ['options', 'application_name', 'ssl', ...TLS_PARAMETERS];

/** Reads a URL as psql does, with the PG* variables for what it leaves out. */
export function addressOf(url: string, variables: NodeJS.ProcessEnv): Address {
  if (!/^postgres(ql)?:\/\//.test(url)) throw malformedUrl();
  // psql accepts an unescaped # or ? in a password, and pg does not.
  const escaped = url.replace(/(?<=^\w+:\/\/)[^/]*@/, (login) =>
    login.replace(/#|\?(?!\w+=)/g, encodeURIComponent),
  );
  const [, base, query] = /^([^?#]*)\??([^#]*)/.exec(escaped)!;
  const given: Record<string, string | undefined> = Object.fromEntries(new URLSearchParams(query));
  given.sslmode ??= MODE_OF_SSL[given.ssl ?? ''];
  const parameter = (name: string): string | undefined =>
    (given[name] ?? variables[`PG${name.toUpperCase()}`]) || undefined;
  const others = query.split('&').filter((pair) => !OWN_PARAMETERS.includes(pair.split('=')[0]));
  const connectionString = `${base}?${others.join('&')}`;

  const { host, port, database } = resolved(connectionString);
  const encryptions = host.startsWith('/') ? [false as const] : encryptionsToTry(parameter);
  const flags = (settings: string[]): string[] => settings.map((setting) => `-c ${setting}`);
  const options = [...flags(DEFAULT_SETTINGS), parameter('options'), ...flags(FIXED_SETTINGS)];
  const direct = encryptions.every(Boolean) && parameter('sslnegotiation') === 'direct';
  return {
    place: `database "${database}" on ${host}:${port}`,
    encryptions,
    config: {
      connectionString,
      options: options.join(' '),
      sslnegotiation: direct ? 'direct' : 'postgres',
      connectionTimeoutMillis: 30_000,
      keepAlive: true,
      keepAliveInitialDelayMillis: 20_000,
    },
  };
}

export function malformedUrl(): Refusal {
  return new Refusal(
    'DATABASE_URL must look like postgres://user:password@host:5432/database. ' +
      'In a password, write / as %2F, @ as %40, ? as %3F and % as %25.',
  );
}

/** Finds the host, port and database that pg would use, from a client that is never connected. */
function resolved(connectionString: string): Client {
  try {
    return new Client({ connectionString, ssl: false, sslnegotiation: 'postgres' });
  } catch {
    throw malformedUrl();
  }
}
