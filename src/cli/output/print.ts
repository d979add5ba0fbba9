/** Results go to standard output. */
export function print(text = ''): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

/** Remarks go to standard error. */
export function remark(text: string): void {
  process.stderr.write(`${text}\n`);
}
