import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { subjectName } from '../../vocabulary/factors';
import { isJoint, type LeadMethod, leadOf } from '../../vocabulary/methods';
import { money } from '../../vocabulary/money';
import { counted, en, say, zh } from '../../vocabulary/text';
import { backtestChallenger } from '../backtests/backtest-challenger';
import { backtestCurve } from '../backtests/backtest-curve';
import { backtestDaily } from '../backtests/backtest-daily';
import { backtestFactor } from '../backtests/backtest-factor';
import type { BacktestResult } from '../backtests/backtest-result';
import {
  atRiskWeight,
  type Briefing,
  type Candidate,
  type Finder,
  largest,
} from '../contract/finding';
import { type StoredRun, type Task, tasksOf } from '../contract/stage';
import { leadingRows, leadingTasks } from './leading-method';

interface Facts {
  /** The headline method's VaRs whose backtest fails this month, and passed last month. */
  readonly newlyFailing: readonly Pick<Row<'var'>, 'risk_class' | 'factor' | 'var'>[];
}

const backtestsIn = (tasks: readonly Task[]): Task[] =>
  tasksOf(tasks, backtestFactor, backtestCurve, backtestChallenger, backtestDaily);

/** The department's models are tested market by market, the same for every bank. Joint models are tested by portfolio. */
const testKey = (
  lead: LeadMethod,
  { bank, risk_class, factor }: Pick<BacktestResult, 'bank' | 'risk_class' | 'factor'>,
): string => JSON.stringify([isJoint(lead) ? bank : null, risk_class, factor]);

async function verdicts(run: StoredRun, lead: LeadMethod): Promise<Map<string, boolean | null>> {
  const rows = await run.rows('backtest_results', backtestsIn(run.tasks), { method: lead });
  return new Map(rows.map((row) => [testKey(lead, row), row.passed]));
}

/** The largest VaR whose backtest has just failed. */
function modelFailed({ own, settings, unit }: Briefing<Facts>): Candidate | undefined {
  const worst = largest(own.newlyFailing, (one) => one.var);
  if (!worst?.var) return undefined;
  const multiple = worst.var / own.var / settings.leastShare;
  const name =
    worst.risk_class === ALL
      ? say('all classes together', '全部風險')
      : subjectName(worst.risk_class, worst.factor);
  const more = own.newlyFailing.length - 1;
  const also =
    more > 0 ? say(`, as did ${counted(more, 'other')}`, `（另有 ${more} 個模型亦同）`) : '';
  return {
    kind: 'model_failed',
    about_bank: own.bank,
    risk_class: worst.risk_class,
    factor: worst.factor,
    amount: worst.var,
    reference: null,
    weight: atRiskWeight(multiple / 4),
    evidence: worst.risk_class === ALL ? 'headline' : 'var',
    notable: multiple >= 1,
    text: say(
      en`The model of ${name} stopped passing its backtest${also}, so its VaR of ${money(worst.var, unit)} is in doubt.`,
      zh`${name}的模型本月起未通過回顧測試${also}，其 ${money(worst.var, unit)}的 VaR 宜審慎看待。`,
    ),
  };
}

export const failedModelFinder: Finder<Facts> = {
  needs: (tasks, settings) => [...backtestsIn(tasks), ...leadingTasks(tasks, settings)],
  async read(run) {
    const [lead, previous] = [leadOf(run.settings), await run.previous()];
    if (!previous) return () => ({ newlyFailing: [] });
    const [now, before] = [await verdicts(run, lead), await verdicts(previous, lead)];
    const failing = (await leadingRows(run)).filter(
      (row) =>
        row.var > 0 && before.get(testKey(lead, row)) && now.get(testKey(lead, row)) === false,
    );
    // A curve's model is tested on the system's ladder, of which a bank's briefing must say nothing.
    const told = failing.filter(
      (row) => isJoint(lead) || row.bank === ALL || row.risk_class !== 'rates',
    );
    const byBank = groupBy(told, (row) => row.bank);
    return (bank) => ({ newlyFailing: byBank.get(bank) ?? [] });
  },
  find: (briefing) => [modelFailed(briefing)],
};
