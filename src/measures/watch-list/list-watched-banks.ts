import type { Row } from '../../db/rows';
import { type BankRisk, rankBanks } from '../../engine/capital/watch-list';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { ownFundsOf } from '../../portfolios/banks';
import type { CapitalSettings } from '../../settings/sections/capital';
import { type Note, raised } from '../../vocabulary/note';
import { type MonthSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { chargeCapital } from '../capital/charge-capital';
import { capitalNotes } from '../capital/charges';
import { into, planForMonth, type Stage, task, tasksOf } from '../contract/stage';
import { headline, storedHeadline } from '../headline/headline';
import { applyScenarios, type JudgedLosses } from '../scenarios/apply-scenarios';
import { isSystemsOwn } from '../scenarios/judged-loss';
import { note } from './notes';

interface Input {
  readonly thresholds: CapitalSettings['watch'];
  readonly losses: JudgedLosses;
  /** Own funds and risk-weighted assets, where both are known. */
  readonly capital: readonly (readonly [bank: string, funds: number, assets: number])[];
  readonly banks: readonly (BankRisk & { readonly worstScenario: string | null })[];
}

/**
 * Ranks the banks by VaR, worst scenario loss and capital charge, over own funds where those are
 * known. Also gives each bank's capital ratio under each scenario.
 */
export const listWatchedBanks: Stage<MonthSubject, Input, null> = {
  id: 'watch-list',
  name: 'watch-list',

  plan: (run, planned) =>
    planForMonth(run, tasksOf(planned, applyScenarios, chargeCapital, headline)),

  async read(run) {
    const thresholds = run.settings.capital.watch;
    const charges = (await run.rows('capital', [task(chargeCapital, WHOLE_MONTH)])).filter(
      (row) => row.approach === thresholds.approach && row.risk_class === ALL && row.bank !== ALL,
    );
    const losses = await run.output(applyScenarios, WHOLE_MONTH);
    const own = groupBy(
      losses.filter(({ scenario, loss }) => loss > 0 && !isSystemsOwn(scenario)),
      ({ bank }) => bank,
    );
    const vars = new Map(
      (await storedHeadline(run, { risk_class: ALL })).map((row) => [row.bank, row.var]),
    );
    const codes = charges.map(({ bank }) => bank);
    const funds = ownFundsOf(run, codes);
    return {
      thresholds,
      losses,
      capital: [...ownFundsOf(run, codes, 'risk_weighted_assets')].map(([bank, assets]) => [
        bank,
        funds.get(bank)!,
        assets,
      ]),
      banks: charges.map(({ bank, charge }) => {
        const worst = own.get(bank)?.sort((a, b) => b.loss - a.loss)[0];
        return {
          bank,
          ownFunds: funds.get(bank) ?? null,
          worstScenario: worst?.scenario ?? null,
          amounts: { var: vars.get(bank) ?? 0, worstLoss: worst?.loss ?? 0, charge },
        };
      }),
    };
  },

  compute({ banks, thresholds, losses, capital }) {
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
        approach: thresholds.approach,
      }),
    );
    return {
      output: null,
      tables: [
        into('watch_list', rows),
        into('scenario_capital_ratios', capitalRatios(losses, capital)),
        capitalNotes('watch_list', watchNotes(banks, thresholds)),
      ],
    };
  },
};

function capitalRatios(
  losses: JudgedLosses,
  capital: Input['capital'],
): Row<'scenario_capital_ratios'>[] {
  const byBank = groupBy(losses, ({ bank }) => bank);
  return capital.flatMap(([bank, funds, assets]) =>
    (byBank.get(bank) ?? []).map(({ scenario, loss }) => ({
      scenario,
      bank,
      loss,
      capital_ratio: funds / assets,
      stressed_ratio: (funds - loss) / assets,
      fall: loss / assets,
    })),
  );
}

function watchNotes(banks: readonly BankRisk[], thresholds: Input['thresholds']): Note[] {
  const lacking = banks.filter(({ ownFunds }) => ownFunds === null).map(({ bank }) => bank);
  if (lacking.length === banks.length) return [note('no_own_funds')];
  return raised(
    note('thresholds', thresholds),
    lacking.length > 0 && note('own_funds_missing', lacking),
  );
}
