import { ALL } from '../../engine/codes';
import { bankRegister } from '../../ingest/dataset-kinds';
import { ownFundsOf } from '../../portfolios/banks';
import { unitFor } from '../../vocabulary/money';
import { bankName } from '../../vocabulary/register';
import type { MonthSubject } from '../../vocabulary/subject';
import type { Briefed, Briefing, Candidate, Finder } from '../contract/finding';
import { into, planForMonth, type Stage, tasksOf } from '../contract/stage';
import { headline, storedHeadline } from '../headline/headline';

interface Input extends Pick<Briefing<object>, 'settings' | 'thresholds'> {
  /** The system and then each bank, with the facts that each finder read on it. */
  readonly briefed: readonly (Briefed & { readonly facts: readonly object[] })[];
}

const [FEWEST, MOST] = [3, 5];

/** None when nothing is notable. Otherwise the notable ones, filled up to three with the weightiest of the rest. */
function chosen(candidates: readonly (Candidate | undefined)[]): Candidate[] {
  const all = candidates
    .filter((one) => one !== undefined)
    .sort((a, b) => Number(b.notable) - Number(a.notable) || b.weight - a.weight);
  const notable = all.filter((one) => one.notable).length;
  return all.slice(0, notable && Math.min(MOST, Math.max(FEWEST, notable)));
}

/** Ranks what the measures' finders have to say of the month, for the system's briefing and for each bank's. */
export const findingsStage = (finders: readonly Finder[]): Stage<MonthSubject, Input, null> => ({
  id: 'findings',
  name: 'findings',

  plan: (run, planned) =>
    planForMonth(run, [
      ...new Set([
        ...tasksOf(planned, headline),
        ...finders.flatMap((one) => one.needs(planned, run.settings)),
      ]),
    ]),

  async read(run) {
    const vars = new Map([[ALL, 0]]);
    for (const row of await storedHeadline(run, { risk_class: ALL })) vars.set(row.bank, row.var);
    const funds = ownFundsOf(run, [...vars.keys()]);
    const factsOn: ((bank: string) => object)[] = [];
    for (const finder of finders) factsOn.push(await finder.read(run));
    return {
      briefed: [...vars].map(([bank, amount]) => ({
        bank,
        name: bankName(run.input(bankRegister), bank),
        ownFunds: funds.get(bank) ?? null,
        var: amount,
        facts: factsOn.map((of) => of(bank)),
      })),
      settings: run.settings.findings,
      thresholds: run.settings.capital.watch,
    };
  },

  compute({ briefed, ...shared }) {
    const rows = briefed.flatMap((own) => {
      const banks = own.bank === ALL ? briefed.slice(1) : [];
      const candidates = finders.flatMap((finder, i) => {
        const [whose, ...others] = [own, ...banks].map((one) => ({ ...one, ...one.facts[i] }));
        return finder.find({
          ...shared,
          own: whose,
          banks: others,
          unit: unitFor(own.bank, own.var),
        });
      });
      return chosen(candidates).map((one, i) => ({
        bank: own.bank,
        rank: i + 1,
        kind: one.kind,
        about_bank: one.about_bank,
        risk_class: one.risk_class,
        factor: one.factor,
        amount: one.amount,
        reference: one.reference,
        weight: one.weight,
        evidence: one.evidence,
        message: one.text.en,
        message_zh: one.text.zh,
      }));
    });
    return { output: null, tables: [into('findings', rows)] };
  },
});
