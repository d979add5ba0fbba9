import type { Flag } from '../../ingest/dataset';
import { datasetKinds } from '../../ingest/dataset-kinds';
import { codesWithoutZeros } from '../../ingest/tables/bank-rows';
import type { Check } from '../contract/check';
import { note } from './notes';

interface Input {
  readonly flags: readonly Flag[];
  /** Bank codes that the files write in two ways: without their leading zeros, and with them. */
  readonly codes: readonly (readonly [string, string])[];
}

/** Trips when a file says something that was not read and is not confirmed, or a bank's code has lost its zeros. */
export const unread: Check<Input> = {
  name: 'unread',

  read(run) {
    const kinds = datasetKinds.filter(({ merge }) => merge === 'bank');
    const banks = kinds.flatMap((kind) => [...new Set(run.input(kind).map(kind.seriesOf))]);
    return {
      flags: run.intakeFlags.filter(({ code }) => code === 'unread'),
      codes: [...codesWithoutZeros(banks)],
    };
  },

  compare: ({ flags, codes }, { unread: tripped }) => [
    ...flags.map((found) => ({ tripped, nearness: 0, note: found })),
    ...codes.map(([short, whole]) => ({
      bank: short,
      tripped,
      nearness: 0,
      note: note('check/code_zeros', short, whole),
    })),
  ],
};
