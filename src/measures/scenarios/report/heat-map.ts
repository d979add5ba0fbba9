import { sum } from '../../../engine/numerics/moments';
import { type ColumnOf, numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { fold } from '../../../publish/page/layout';
import { descending, distinct } from '../../../publish/reading/lists';
import type { SystemResults } from '../../../publish/reading/results';
import { bankLinks } from '../../../publish/sections/bank-links';
import { AMOUNT, type Format, PERCENT } from '../../../vocabulary/formats';
import { say, type Text } from '../../../vocabulary/text';
import { lossesOf, scenarioName } from './scenario-losses';

/** As many scenarios as fit across A4. */
const SCENARIOS_ACROSS = 10;
const BANKS_SHOWN = 60;

interface BankLosses {
  readonly bank: string;
  readonly losses: ReadonlyMap<string, number>;
}

function heatMap(
  results: SystemResults,
  title: Text,
  banks: readonly BankLosses[],
  scenarios: readonly string[],
  format: Format,
): Content {
  const largest = ({ losses }: BankLosses): number =>
    Math.max(0, ...scenarios.map((scenario) => losses.get(scenario) ?? 0));
  const rows = descending(banks, largest);
  const darkest = rows.length > 0 ? largest(rows[0]) : 0;
  const column = (scenario: string): ColumnOf<BankLosses> =>
    numbers(scenarioName(results, scenario), format, ({ losses }) => {
      const value = losses.get(scenario) ?? null;
      return { value, heat: value && darkest > 0 ? value / darkest : 0 };
    });
  return tableOf(rows, {
    title,
    basis: say(
      'The darker the cell, the larger the loss; a gain is negative',
      '顏色愈深，損失愈大；獲利以負數表示',
    ),
    mostShown: BANKS_SHOWN,
    columns: [bankLinks(results), ...scenarios.map(column)],
  });
}

/** Banks by scenarios: the scenarios that hurt most, and folded away all of them. */
export function heatMaps(results: SystemResults): Content {
  const held = results.banks.filter(({ rows }) => rows.scenario_losses.length > 0);
  const amounts = held.map((own) => ({
    bank: own.bank,
    losses: new Map(lossesOf(own).map((loss) => [loss.scenario, loss.total])),
  }));
  const funds = held.map(({ rows }) => rows.watch_list.at(0)?.own_funds ?? 0);
  const shares = amounts.map(({ bank, losses }, i) => ({
    bank,
    losses: new Map([...losses].map(([scenario, loss]) => [scenario, loss / funds[i]])),
  }));
  const scenarios = descending(
    distinct(amounts.flatMap(({ losses }) => [...losses.keys()])),
    (scenario) => sum(amounts.map(({ losses }) => Math.max(0, losses.get(scenario) ?? 0))),
  );
  const groups = Array.from({ length: Math.ceil(scenarios.length / SCENARIOS_ACROSS) }, (_, i) =>
    scenarios.slice(i * SCENARIOS_ACROSS, (i + 1) * SCENARIOS_ACROSS),
  );
  const inAmounts = (group: readonly string[], i: number): Content => {
    const title = say(
      `Banks by scenarios (${i + 1} of ${groups.length})`,
      `各銀行在各情境的損失（${i + 1}／${groups.length}）`,
    );
    return heatMap(results, title, amounts, group, AMOUNT);
  };
  if (groups.length === 0) return undefined;
  const maps = groups.map(inAmounts);
  const first = funds.every((amount) => amount > 0)
    ? heatMap(
        results,
        say(
          'Banks by the scenarios that hurt most, over own funds',
          '損失最大的情境：各銀行損失占自有資本比率',
        ),
        shares,
        groups[0],
        { ...PERCENT, digits: 2 },
      )
    : maps.shift();
  return [first, fold(say('Every scenario, bank by bank', '各銀行在所有情境的損失'), maps)];
}
