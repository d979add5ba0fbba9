import { type BankRisk, type Measures, rankBanks } from '../../../engine/capital/watch-list';
import { ALL } from '../../../engine/codes';
import type { Stage } from '../../stage';
import { type Note, note } from '../notes';
import { applyScenarios } from '../scenarios/apply-scenarios';
import { capitalCharges, capitalNotes, watchList, type WatchRow } from './capital-tables';
import { chargeCapital } from './charge-capital';
import { headlineTasks, headlineVars } from './headline-vars';
import { ownFundsOf } from './own-funds';

interface Input {
  readonly thresholds: Measures<number>;
  readonly banks: readonly (BankRisk & { readonly worstScenario: string | null })[];
}

const capitalTask = { stage: chargeCapital.name, subject: ALL };

/** Ranks the banks by VaR, worst scenario loss and charge, over own funds where they are known. */
export const listWatchedBanks: Stage<Input, null> = {
  id: 'watch-list',
  name: 'watch-list',

  plan(run, planned) {
    if (!planned.some(({ stage }) => stage === capitalTask.stage)) return [];
    const sources = [capitalTask, { stage: applyScenarios.name, subject: ALL }];
    return [
      { subject: ALL, needs: [...sources, ...headlineTasks(planned, run.settings.headline)] },
    ];
  },

  async read(run) {
    const charges = (await run.rows(capitalCharges, [capitalTask])).filter(
      (row) => row.approach === 'standardised' && row.risk_class === ALL && row.bank !== ALL,
    );
    const worst = new Map((await run.output(applyScenarios, ALL)).map((row) => [row.bank, row]));
    const byClass = await headlineVars(run, run.settings.headline);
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
      ({ bank, rank, ownFunds, amounts, ratios, ranks, flagged }): WatchRow => ({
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
        watchList.with(rows),
        capitalNotes.with(
          notesOn(banks, thresholds).map((one) => ({ topic: 'watch_list', ...one })),
        ),
      ],
    };
  },
};

function notesOn(banks: readonly BankRisk[], thresholds: Measures<number>): Note[] {
  const lacking = banks.filter(({ ownFunds }) => ownFunds === null).map(({ bank }) => bank);
  if (lacking.length === banks.length) {
    return [
      note(
        'no_own_funds',
        'note',
        'No own funds are on file for these banks, so they are ranked by amount and none is flagged.',
        '未提供這些銀行的自有資本，故依金額排序，且不標示警示。',
      ),
    ];
  }
  const [risk, loss, charge] = [thresholds.var, thresholds.worstLoss, thresholds.charge].map(
    (share) => `${Number((100 * share).toPrecision(6))}%`,
  );
  const notes = [
    note(
      'thresholds',
      'note',
      `A bank is flagged when its VaR passes ${risk} of own funds, its worst scenario loss ${loss}, or its standardised charge ${charge}.`,
      `風險值超過自有資本的 ${risk}、最大情境損失超過 ${loss}，或標準法資本需求超過 ${charge} 者，列為警示。`,
    ),
  ];
  if (lacking.length > 0) {
    notes.push(
      note(
        'own_funds_missing',
        'warning',
        `No own funds are on file for ${lacking.join(', ')}. They are ranked last, by amount, and cannot be flagged.`,
        `${lacking.join('、')} 缺少自有資本資料，改依金額排於最後，且無法判定是否警示。`,
      ),
    );
  }
  return notes;
}
