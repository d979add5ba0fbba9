import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import { numbers, sentences, tableOf } from '../../page/columns';
import type { Content } from '../../page/html';
import { fold } from '../../page/layout';
import type { BookRows } from '../../reading/book-rows';
import { descending } from '../../reading/lists';
import type { ScenarioRow } from '../../reading/scenario-rows';
import { AMOUNT } from '../../wording/formats';
import { className, TOTAL } from '../../wording/names';
import { say } from '../../wording/text';
import { assumptions, SCENARIO, titleOf } from '../scenarios/scenario-losses';
import { ASSET_CLASSES } from './book-names';

export function bookScenarios(rows: BookRows): Content {
  const losses = groupBy(rows.bookScenarioLosses, (row) => row.scenario);
  const lossOf =
    (assetClass: string) =>
    ({ scenario }: ScenarioRow) =>
      losses.get(scenario)?.find((row) => row.asset_class === assetClass)?.loss;
  const applied = rows.bookScenarios.filter((row) => row.applied);
  return fold(
    say('Scenarios', '情境測試'),
    tableOf(
      descending(applied, (row) => lossOf(ALL)(row) ?? 0),
      {
        title: say('Loss in each scenario', '各情境的損失'),
        basis: say('By full revaluation; a gain is negative', '完全評價法；獲利以負數表示'),
        columns: [
          sentences(SCENARIO, titleOf),
          numbers(TOTAL, AMOUNT, lossOf(ALL)),
          ...ASSET_CLASSES.map((name) => numbers(className(name), AMOUNT, lossOf(name))),
        ],
      },
    ),
    assumptions(rows.bookScenarios),
  );
}
