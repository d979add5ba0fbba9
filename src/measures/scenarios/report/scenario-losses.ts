import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import { shortMonth } from '../../../vocabulary/formats';
import { judgedLoss } from '../judged-loss';
import { joined, say, type Text, type Words } from '../../../vocabulary/text';
import { sentences, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { descending } from '../../../publish/reading/lists';
import type { Results } from '../../../publish/reading/results';

/** What one scenario does to one bank or to the system. */
export interface Loss {
  readonly scenario: string;
  readonly title: Words;
  readonly total: number;
  readonly byClass: ReadonlyMap<string, number>;
  readonly ratio: ViewRow<'scenario_capital_ratios'> | undefined;
}

export const SCENARIO = say('Scenario', '情境');

export const ASSUMPTIONS = say('Assumptions and limits', '情境的假設與限制');

export const GROSS_NOTE = say(
  "Basel's shocks add the currencies that lose, with no credit for those that gain.",
  '巴塞爾利率情境僅加總發生損失的幣別，獲利的幣別不予抵銷。',
);

export function titleOf(row: Pick<ViewRow<'scenarios'>, 'title' | 'title_zh'>): Text {
  return say(row.title, row.title_zh);
}

export function scenarioName({ rows }: Results, scenario: string): Words {
  const row = rows.scenarios.find((each) => each.scenario === scenario);
  return row ? titleOf(row) : scenario;
}

/**
 * The stored title of `own_worst_*` is the same for every bank, so this names the bank's own months
 * instead.
 */
function withEpisode(
  title: Words,
  { scenario, first_month: first, last_month: last }: ViewRow<'scenario_losses'>,
): Words {
  if (!scenario.startsWith('own_worst') || !first || !last) return title;
  const months = joined(
    [shortMonth(first), first !== last && shortMonth(last)],
    say(' to ', ' 至 '),
  );
  return joined([say('Its own worst episode', '本銀行最差期間'), months], say(': ', '：'));
}

/** Largest first. For the system, `own_worst_*` would repeat `worst_*`, and is left out. */
export function lossesOf(results: Results): Loss[] {
  const losses = [...groupBy(results.rows.scenario_losses, (row) => row.scenario)].flatMap(
    ([scenario, rows]) => {
      const whole = rows.find((row) => row.risk_class === ALL);
      const family = results.rows.scenarios.find((row) => row.scenario === scenario)?.family;
      if (!whole || !family || (results.bank === ALL && scenario.startsWith('own_worst')))
        return [];
      return {
        scenario,
        title: withEpisode(scenarioName(results, scenario), whole),
        total: judgedLoss(family, whole),
        byClass: new Map(rows.map((row) => [row.risk_class, judgedLoss(family, row)])),
        ratio: results.rows.scenario_capital_ratios.find((row) => row.scenario === scenario),
      };
    },
  );
  return descending(losses, (loss) => loss.total);
}

/** Scenarios with the same remark share a row. */
export function assumptions(scenarios: readonly ViewRow<'scenarios'>[]): Content {
  const remarked = scenarios
    .filter((row) => row.remark !== null)
    .sort((a, b) => a.position - b.position);
  return tableOf([...groupBy(remarked, (row) => `${row.applied} ${row.remark}`).values()], {
    title: ASSUMPTIONS,
    columns: [
      sentences(SCENARIO, (rows) => joined(rows.map(titleOf), say('; ', '；'))),
      sentences(say('Remark', '說明'), ([row]) =>
        joined(
          [
            !row.applied && say('Not applied. ', '未套用。'),
            say(row.remark ?? '', row.remark_zh ?? ''),
          ],
          '',
        ),
      ),
    ],
  });
}
