import type { Row } from '../../../db/rows';
import { type BankRisk, type Measures, rankBanks } from '../../../engine/capital/watch-list';
import { ALL } from '../../../engine/codes';
import { type Note, note, raised } from '../../../vocabulary/notes';
import { type MonthSubject, WHOLE_MONTH } from '../../../vocabulary/subject';
import { into, type Stage, task, tasksOf } from '../../stage';
import { ownFundsOf } from '../banks';
import { planForMonth } from '../portfolios';
import { applyScenarios } from '../scenarios/apply-scenarios';
import { capitalVars, capitalVarTasks } from './capital-vars';
import { chargeCapital } from './charge-capital';

interface Input {
  readonly thresholds: Measures<number>;
  readonly banks: readonly (BankRisk & { readonly worstScenario: string | null })[];
}

/** Ranks the banks by VaR, worst scenario loss and charge, over own funds where they are known. */
export const listWatchedBanks: Stage<MonthSubject, Input, null> = {
  id: 'watch-list',
  name: 'watch-list',

  plan(run, planned) {
    return planForMonth(run, [
      ...tasksOf(planned, applyScenarios, chargeCapital),
      ...capitalVarTasks(planned, run.settings.headline),
    ]);
  },

  async read(run) {
    const charges = (await run.rows('capital', [task(chargeCapital, WHOLE_MONTH)])).filter(
      (row) => row.approach === 'standardised' && row.risk_class === ALL && row.bank !== ALL,
    );
    const worst = new Map(
      (await run.output(applyScenarios, WHOLE_MONTH)).map((row) => [row.bank, row]),
    );
    const byClass = await capitalVars(run, run.settings.headline);
    const together = byClass.filter((row) => row.risk_class === ALL);
    const vars = new Map<string, number>();
    for (const row of together.length > 0 ? together : byClass)
      vars.set(row.bank, (vars.get(row.bank) ?? 0) + row.var);
    const funds = ownFundsOf(run, []);
    return {
      thresholds: run.settings.capital.watch,
      banks: charges.map(({ bank, charge }) => ({
        bank,
        ownFunds: funds.get(bank) ?? null,
        worstScenario: worst.get(bank)?.scenario ?? null,
        amounts: { var: vars.get(bank) ?? 0, worstLoss: worst.get(bank)?.loss ?? 0, charge },
      })),
    };
  },

  compute({ banks, thresholds }) {
    const scenarios = new Map(banks.map(({ bank, worstScenario }) => [bank, worstScenario]));
    const rows = rankBanks(banks, thresholds).map(
      ({ bank, rank, ownFunds, amounts, ratios, ranks, flagged }): Row<'watch_list'> => ({
        bank,
        rank,
        own_funds: ownFunds,
        var: amounts.var,
        worst_scenario: scenarios.get(bank) ?? null,
        worst_loss: amounts.worstLoss,
        charge: amounts.charge,
        var_ratio: ratios.var,
        worst_loss_ratio: ratios.worstLoss,
        charge_ratio: ratios.charge,
        var_rank: ranks.var,
        worst_loss_rank: ranks.worstLoss,
        charge_rank: ranks.charge,
        var_flagged: flagged.var,
        worst_loss_flagged: flagged.worstLoss,
        charge_flagged: flagged.charge,
        flagged: Object.values(flagged).includes(true),
      }),
    );
    return {
      output: null,
      tables: [
        into('watch_list', rows),
        into(
          'capital_notes',
          watchNotes(banks, thresholds).map((one) => ({ topic: 'watch_list' as const, ...one })),
        ),
      ],
    };
  },
};

function watchNotes(banks: readonly BankRisk[], thresholds: Measures<number>): Note[] {
  const lacking = banks.filter(({ ownFunds }) => ownFunds === null).map(({ bank }) => bank);
  if (lacking.length === banks.length) return [note('no_own_funds')];
  return raised(
    note('thresholds', thresholds),
    lacking.length > 0 && note('own_funds_missing', lacking),
  );
}
