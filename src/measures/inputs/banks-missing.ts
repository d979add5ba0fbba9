import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import type { HeldRow } from '../../ingest/dataset';
import { bankRegister, exposureKind } from '../../ingest/dataset-kinds';
import { note as flagNote } from '../../ingest/flags';
import { note } from './notes';
import { banksDue, hasEnded } from '../../vocabulary/register';
import type { RiskClass } from '../../vocabulary/risk-classes';
import { asHeirs, reportingBanks } from '../../portfolios/banks';
import { classesPresent, portfoliosOf } from '../../portfolios/exposures/bank-exposures';
import { type Check, type Comparison, runBefore } from '../contract/check';

interface ClassListing {
  readonly riskClass: RiskClass;
  /** The banks listed this month. Null when the whole class is absent. */
  readonly now: readonly string[] | null;
  /** Each bank's gross exposure in the earlier run, without the banks that have since closed. */
  readonly before: readonly (readonly [bank: string, gross: number])[];
}

interface Input {
  readonly month: Month;
  readonly since: Month | null;
  readonly classes: readonly ClassListing[];
  /** Banks that the register expects, and that have no exposures in any class. */
  readonly unreported: readonly string[];
}

/** Trips when registered banks, a large bank, many banks or a whole class are missing from the month. */
export const banksMissing: Check<Input> = {
  name: 'banksMissing',

  async read(run) {
    const [before, register] = [await runBefore(run), run.input(bankRegister)];
    const classes = (before ? classesPresent(before) : []).map((riskClass): ClassListing => {
      const banks = portfoliosOf(before!, [riskClass]).slice(1);
      const held = asHeirs(run, banks).filter(({ bank }) => !hasEnded(register, bank, run.month));
      const rows = run.input<HeldRow>(exposureKind(riskClass));
      return {
        riskClass,
        now:
          rows.length > 0
            ? [...new Set(rows.map(({ bank }) => bank))].filter((bank) => bank !== ALL)
            : null,
        before: [...groupBy(held, ({ bank }) => bank)].map(([bank, own]) => [
          bank,
          sumOf(
            own.flatMap(({ holdings }) => holdings),
            ({ exposure }) => Math.abs(exposure),
          ),
        ]),
      };
    });
    const due = classesPresent(run).length > 0 ? banksDue(register, run.month) : [];
    return {
      month: run.month,
      since: before?.month ?? null,
      classes,
      unreported: due.filter((bank) => !reportingBanks(run).has(bank)),
    };
  },

  compare({ month, since, classes, unreported }, { banksMissing: limits }) {
    const ofClass = ({ riskClass, now, before }: ClassListing): Comparison[] => {
      const [value, reference] = [now?.length ?? 0, before.length];
      const fewer = now === null || value < limits.fewest * reference;
      const count = {
        risk_class: riskClass,
        value,
        reference,
        measure: value / reference,
        threshold: limits.fewest,
        tripped: fewer,
        nearness: 1,
        note: note('check/bank_count', riskClass, now && value, reference, since!),
      };
      const whole = sumOf(before, ([, gross]) => gross);
      const gone = before
        .filter(([bank, gross]) => !fewer && !now?.includes(bank) && gross > 0)
        .map(([bank, gross]) => ({
          risk_class: riskClass,
          bank,
          value: 0,
          reference: gross,
          measure: gross / whole,
          threshold: limits.share,
          tripped: gross / whole >= limits.share,
          nearness: gross / whole,
          note: note('check/bank_gone', riskClass, bank, gross / whole, since!),
        }));
      return [count, ...gone];
    };
    const registered = unreported.map((bank) => ({
      bank,
      measure: unreported.length,
      threshold: limits.registered,
      tripped: unreported.length > limits.registered,
      nearness: 0,
      note: flagNote('bank_missing/register', bank, month),
    }));
    return [...classes.flatMap(ofClass), ...registered];
  },
};
