import { z } from 'zod';

/** Other spellings of codes. The settings accept them, as the input files do. */
export const ALIASES: Readonly<Record<string, string>> = { NTD: 'TWD', UK: 'GB' };

const standard = (code: string): string => ALIASES[code] ?? code;

export const factorCode = z
  .string()
  .regex(/^[A-Z0-9][A-Z0-9_]{1,19}$/, 'write a factor by its code in capitals, such as JPY or TW')
  .overwrite(standard);

export const currency = z
  .string()
  .regex(/^[A-Z]{3}$/, 'write a currency as three capitals, such as USD')
  .overwrite(standard);
