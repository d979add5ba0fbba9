import type { Row } from '../../db/rows';
import { addMonths, type Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { asHeirs } from '../../portfolios/banks';
import { longMonth } from '../../vocabulary/formats';
import { leadOf } from '../../vocabulary/methods';
import { en, say, type Text, zh } from '../../vocabulary/text';
import { largest } from '../contract/finding';
import { type StoredRun, tasksOf } from '../contract/stage';
import { rateSensitivities } from '../contributions/rate-sensitivities';
import { scoreOutcomes } from './score-outcomes';
import { scoredBy, type ScoredVar } from './scored';

/** What the last published positions of one bank, or of the system, lost, against the headline method's VaR. */
export interface LossFacts {
  /** "Last month's positions", or those of a named month. */
  readonly positions: Text;
  /** Of each class, and of the classes together when all could be scored. */
  readonly outcomes: readonly ScoredVar[];
  /** The factor that lost most in each class. */
  readonly worstFactors: readonly ScoredVar[];
  /** How those factors moved. */
  readonly moves: readonly Row<'market_moves'>[];
  /** Last month's loss for one basis point, in each band of the yield curve that lost most. */
  readonly pv01s: readonly Pick<Row<'rate_sensitivities'>, 'band' | 'pv01'>[];
}

function positionsOf(before: Month, now: Month): Text {
  if (before === addMonths(now, -1)) return say("last month's positions", '上月底的部位本月');
  const [month, next] = [longMonth(before), longMonth(addMonths(before, 1))];
  return say(en`in ${next}, the positions of ${month}`, zh`${month}底的部位於次月`);
}

export async function readLossFacts(run: StoredRun): Promise<(bank: string) => LossFacts> {
  const lead = leadOf(run.settings);
  const previous = await run.previous();
  const tasks = tasksOf(run.tasks, scoreOutcomes);
  const positions = positionsOf(previous?.month ?? addMonths(run.month, -1), run.month);
  const outcomes = groupBy(await run.rows('outcomes', tasks), (row) => row.bank);
  const moves = groupBy(
    await run.rows('market_moves', tasks),
    (row) => `${row.risk_class}/${row.factor}`,
  );
  const pv01s = groupBy(
    asHeirs(
      run,
      (await previous?.rows('rate_sensitivities', tasksOf(previous.tasks, rateSensitivities))) ??
        [],
    ),
    (row) => row.bank,
  );
  return (bank) => {
    const own = outcomes.get(bank) ?? [];
    // A method that did not run last month published no VaR, so the department's is scored instead.
    const scored = scoredBy(own.some((row) => row.method === lead) ? lead : 'univariate', own);
    const factors = groupBy(
      scored.filter(({ factor }) => factor !== ALL),
      (row) => row.risk_class,
    );
    const worstFactors = [...factors.values()].map((rows) => largest(rows, ({ loss }) => loss)!);
    const curve = worstFactors.find((one) => one.risk_class === 'rates')?.factor;
    return {
      positions,
      outcomes: scored.filter(({ factor }) => factor === ALL),
      worstFactors,
      moves: worstFactors.flatMap((one) => moves.get(`${one.risk_class}/${one.factor}`) ?? []),
      pv01s: (pv01s.get(bank) ?? []).filter(({ currency }) => currency === curve),
    };
  };
}
