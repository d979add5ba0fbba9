import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { bankRegister } from '../../ingest/dataset-kinds';
import { isJoint, type LeadMethod, leadOf } from '../../vocabulary/methods';
import { bankName } from '../../vocabulary/register';
import { type Stage, type StoredRun, tasksOf } from '../contract/stage';
import { scoreOutcomes } from '../outcomes/score-outcomes';
import { splitChange } from '../changes/split-change';
import { asHeirs, ownFundsOf } from '../../portfolios/banks';
import { listWatchedBanks } from '../watch-list/list-watched-banks';
import { backtestChallenger } from '../backtests/backtest-challenger';
import { backtestDaily } from '../backtests/backtest-daily';
import { headlineOf, leadingRows } from '../headline/headline';
import { backtestFactor } from '../backtests/backtest-factor';
import { backtestCurve } from '../backtests/backtest-curve';
import { rateSensitivities } from '../contributions/rate-sensitivities';
import { largest, type Portfolio, type Scored, WHOLE } from '../contract/finding';

export const BACKTESTS: readonly Stage[] = [
  backtestFactor,
  backtestCurve,
  backtestChallenger,
  backtestDaily,
];

type Tested = Pick<Row<'var'>, 'bank' | 'risk_class' | 'factor'>;

/** The department's models are tested market by market, the same for every bank, and the others by portfolio. */
const testKey = (lead: LeadMethod, { bank, risk_class, factor }: Tested): string =>
  JSON.stringify([isJoint(lead) ? bank : ALL, risk_class, factor]);

/** For each backtest of the leading method, whether it passed. */
async function verdicts(run: StoredRun, lead: LeadMethod): Promise<Map<string, boolean>> {
  const tasks = tasksOf(run.tasks, ...BACKTESTS);
  if (!isJoint(lead)) {
    const rows = await run.rows('backtests', tasks);
    return new Map(rows.map((row) => [testKey(lead, { ...row, bank: ALL }), row.passed]));
  }
  const rows = (await run.rows('portfolio_backtests', tasks)).filter((row) => row.method === lead);
  return new Map(
    rows.map((row) => [testKey(lead, { ...row, factor: ALL }), row.traffic_light === 'green']),
  );
}

/** The department's VaR across the classes is their sum, and its loss is the challenger's. */
function scoredBy(lead: LeadMethod, rows: readonly Row<'outcomes'>[]): Scored[] {
  const method = rows.some((row) => row.method === lead) ? lead : 'univariate';
  const own = rows
    .filter((row) => row.method === method)
    .map(({ risk_class, factor, var: limit, loss }) => ({ risk_class, factor, var: limit, loss }));
  const whole = rows.find((row) => row.risk_class === ALL);
  if (isJoint(method) || !whole) return own;
  const limit = sumOf(
    own.filter(({ factor }) => factor === ALL),
    (row) => row.var,
  );
  return [...own, { ...WHOLE, var: limit, loss: whole.loss }];
}

/** The system, and then each bank. */
export async function readPortfolios(run: StoredRun): Promise<Portfolio[]> {
  const [lead, previous] = [leadOf(run.settings), await run.previous()];
  const byBank = <R extends { bank: string }>(rows: R[]): Map<string, R[]> =>
    groupBy(rows, (row) => row.bank);
  const watched = (at: StoredRun): Promise<Row<'watch_list'>[]> =>
    at.rows('watch_list', tasksOf(at.tasks, listWatchedBanks));

  const vars = byBank(await leadingRows(run, run.settings));
  const outcomes = byBank(await run.rows('outcomes', tasksOf(run.tasks, scoreOutcomes)));
  const changes = byBank(await run.rows('var_changes', tasksOf(run.tasks, splitChange)));
  const flagged = byBank((await watched(run)).filter((row) => row.flagged));
  for (const row of previous ? asHeirs(run, await watched(previous)) : [])
    if (row.flagged) flagged.delete(row.bank);
  const [passes, passed] = [
    await verdicts(run, lead),
    previous && (await verdicts(previous, lead)),
  ];
  const pv01s = byBank(
    (await previous?.rows('rate_sensitivities', tasksOf(previous.tasks, rateSensitivities))) ?? [],
  );
  const funds = ownFundsOf(run, [...vars.keys()]);

  return [...new Set([ALL, ...vars.keys()])].map((bank) => {
    const [own, scored] = [vars.get(bank) ?? [], scoredBy(lead, outcomes.get(bank) ?? [])];
    const factors = groupBy(
      scored.filter(({ factor }) => factor !== ALL),
      (row) => row.risk_class,
    );
    const worstFactors = [...factors.values()].map((rows) => largest(rows, ({ loss }) => loss)!);
    const curve = worstFactors.find((one) => one.risk_class === 'rates')?.factor;
    return {
      bank,
      name: bankName(run.input(bankRegister), bank),
      ownFunds: funds.get(bank) ?? null,
      var: headlineOf(own, run.settings, bank).total,
      outcomes: scored.filter(({ factor }) => factor === ALL),
      worstFactors,
      pv01s: (pv01s.get(bank) ?? []).filter(({ currency }) => currency === curve),
      changes: (changes.get(bank) ?? []).flatMap(({ risk_class, ...row }) =>
        row.method === lead && row.factor === ALL && risk_class !== ALL
          ? { ...row, risk_class }
          : [],
      ),
      newlyFailing: own
        .filter(
          (row) =>
            row.var > 0 &&
            passed?.get(testKey(lead, row)) &&
            passes.get(testKey(lead, row)) === false,
        )
        .map(({ risk_class, factor, var: amount }) => ({ risk_class, factor, var: amount })),
      newlyFlagged: flagged.get(bank)?.[0] ?? null,
    };
  });
}
