import type { Flag } from '../../ingest/dataset';
import type { Check } from '../contract/check';

/** Trips when a later file has overwritten a bank's correction, or has left a bank out. */
export const correctionUndone: Check<Flag[]> = {
  name: 'correctionUndone',
  read: (run) =>
    run.intakeFlags.filter(({ code }) => code === 'correction_undone' || code === 'bank_dropped'),

  compare(flags, { correctionUndone: threshold }) {
    const measure = new Set(flags.map(({ bank }) => bank)).size;
    return flags.map((found) => ({
      risk_class: found.risk_class,
      bank: found.bank,
      measure,
      threshold,
      tripped: measure > threshold,
      nearness: 0,
      note: found,
    }));
  },
};
