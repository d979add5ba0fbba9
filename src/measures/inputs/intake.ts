import type { Month } from '../../engine/calendar/month';
import type { Flag, HeldRow } from '../../ingest/dataset';
import { bankRegister, exposureKind } from '../../ingest/dataset-kinds';
import { flag } from '../../ingest/quality/flag';
import { reportingBanks } from '../../portfolios/banks';
import { classesPresent } from '../../portfolios/exposures/bank-exposures';
import { note as flagNote } from '../../ingest/flags';
import type { Note } from '../../vocabulary/note';
import { banksDue } from '../../vocabulary/register';
import { type MonthSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { into, type Stage } from '../contract/stage';

interface Input {
  readonly month: Month;
  readonly flags: readonly Flag[];
  /** The banks that must report. Null without a register or without exposures. */
  readonly due: readonly string[] | null;
  readonly reporting: readonly string[];
  /** Banks that had exposures before. If one is missing, the `quality` stage flags it. */
  readonly known: readonly string[];
}

/** Stores the flags raised while the month's files were combined, and checks its banks against the register. */
export const intake: Stage<MonthSubject, Input, null> = {
  id: 'intake',
  name: 'intake',
  plan: () => [{ subject: WHOLE_MONTH, needs: [] }],

  async read(run) {
    const [register, reporting] = [run.input(bankRegister), [...reportingBanks(run)]];
    const known = new Set<string>();
    for (const riskClass of register.length > 0 ? classesPresent(run) : []) {
      for (const row of await run.earlierInput<HeldRow>(exposureKind(riskClass))) {
        if ('amount' in row ? row.amount : row.long || row.short) known.add(row.bank);
      }
    }
    const due =
      register.length > 0 && classesPresent(run).length > 0 ? banksDue(register, run.month) : null;
    return { month: run.month, flags: run.intakeFlags, due, reporting, known: [...known] };
  },

  compute({ month, flags, due, reporting, known }) {
    const about = (bank: string, found: Note): Flag => ({
      risk_class: null,
      ...flag({ bank, month }, found),
    });
    const absent = due?.filter((bank) => !reporting.includes(bank) && !known.includes(bank)) ?? [];
    const strangers = reporting.filter((bank) => due && !due.includes(bank));
    const rows = [
      ...flags,
      ...absent.map((bank) => about(bank, flagNote('bank_missing/register', bank, month))),
      ...strangers.map((bank) => about(bank, flagNote('bank_unregistered', bank, month))),
    ];
    return { output: null, tables: [into('data_quality', rows)] };
  },
};
