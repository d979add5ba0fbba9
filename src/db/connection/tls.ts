import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { ConnectionOptions } from 'node:tls';
import { Refusal } from '../../engine/refusal';

/** False is a connection without TLS. */
export type Encryption = ConnectionOptions | false;

/** A parameter of the URL, or else its PG* variable. */
type Parameter = (name: string) => string | undefined;

export const TLS_PARAMETERS = [
  'sslmode',
  'sslrootcert',
  'sslcrl',
  'sslcert',
  'sslkey',
  'sslpassword',
  'sslnegotiation',
];

const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];

/** pg's own `?ssl=`, which psql does not have. */
export const MODE_OF_SSL: Readonly<Record<string, string | undefined>> = {
  true: 'verify-full',
  1: 'verify-full',
  0: 'disable',
  false: 'disable',
  'no-verify': 'no-verify',
};

/** What psql would try, in order. See "SSL Support" in the manual of libpq. */
export function encryptionsToTry(parameter: Parameter): Encryption[] {
  const mode = modeOf(parameter);
  if (mode === 'disable') return [false];
  const tls = {
    ...(mode === 'no-verify' ? { rejectUnauthorized: false } : serverChecks(parameter, mode)),
    cert: fileOf(parameter, 'sslcert', 'postgresql.crt'),
    key: fileOf(parameter, 'sslkey', 'postgresql.key'),
    passphrase: parameter('sslpassword'),
  };
  if (mode === 'allow') return [false, tls];
  return mode === 'prefer' ? [tls, false] : [tls];
}

function modeOf(parameter: Parameter): string {
  const strict = parameter('sslrootcert') === 'system' || parameter('sslnegotiation') === 'direct';
  const mode = parameter('sslmode') ?? (strict ? 'verify-full' : 'prefer');
  if (MODES.includes(mode) || mode === 'no-verify') return mode;
  throw new Refusal(
    `DATABASE_URL or PGSSLMODE: "${mode}" is not an sslmode. Use one of ${MODES.join(', ')}.`,
  );
}

/** Given a root certificate, every mode checks the issuer. Only verify-full checks the name. */
function serverChecks(parameter: Parameter, mode: string): ConnectionOptions {
  const named = parameter('sslrootcert');
  const byPublicAuthorities = { rejectUnauthorized: true };
  if (named === 'system') return byPublicAuthorities;
  const ca = fileOf(parameter, 'sslrootcert', 'root.crt');
  if (ca !== undefined) {
    const anyName = mode === 'verify-full' ? {} : { checkServerIdentity: () => undefined };
    const crl = fileOf(parameter, 'sslcrl', 'root.crl');
    return { rejectUnauthorized: true, ca, crl, ...anyName };
  }
  if (!mode.startsWith('verify-')) return { rejectUnauthorized: false };
  if (named === undefined) return byPublicAuthorities;
  throw new Refusal(
    `sslrootcert: ${named} does not exist, and sslmode=${mode} needs it. ` +
      "Name the file with the certificate of the server's authority.",
  );
}

/** Reads a certificate or key. Like psql, it ignores a file that does not exist. */
function fileOf(parameter: Parameter, name: string, usual: string): string | undefined {
  const path = parameter(name) ?? join(homedir(), '.postgresql', usual);
  try {
    return existsSync(path) ? readFileSync(path, 'utf8') : undefined;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Refusal(`${name}: ${path} cannot be read (${code}). Name a PEM file that can.`);
  }
}
