import { appendFileSync, existsSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Writable } from 'node:stream';

const FILE_BYTES = 10_000_000;
const FILES_KEPT = 10;

/**
 * Appends to a log file, and rotates it. A line that cannot be written is dropped, with one warning
 * on standard error until writing works again. Winston's own file transport would stall instead,
 * and block the other transports.
 */
export function logFile(path: string): Writable {
  let failing = false;
  return new Writable({
    write(line: Buffer, _encoding, done) {
      try {
        const size = statSync(path, { throwIfNoEntry: false })?.size;
        if (size === undefined) mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
        else if (size >= FILE_BYTES) rotate(path);
        // A failed write may have left half a line, so begin a new one.
        appendFileSync(path, failing && size ? `\n${line.toString()}` : line);
        failing = false;
      } catch (error) {
        const { message } = error as Error;
        if (!failing)
          process.stderr.write(`No log is kept until ${path} can be written: ${message}\n`);
        failing = true;
      }
      done();
    },
  });
}

/** `run.log` becomes `run1.log`, that becomes `run2.log`, and so on. */
function rotate(path: string): void {
  const aged = (age: number): string => path.replace(/\.log$/, `${age || ''}.log`);
  for (let age = FILES_KEPT - 1; age > 0; age--) {
    if (existsSync(aged(age - 1))) renameSync(aged(age - 1), aged(age));
  }
}
