import type { ViewRow } from '../../../db/rows';
import { assetClasses } from '../../../engine/book/position';
import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import { TOTAL } from '../../../publish/names';
import { numbers, sentences, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { fold } from '../../../publish/page/layout';
import { descending } from '../../../publish/reading/lists';
import type { Rows } from '../../../publish/reading/view-reading';
import { AMOUNT } from '../../../vocabulary/formats';
import { className } from '../../../vocabulary/risk-classes';
import { say } from '../../../vocabulary/text';
import { judgedLoss } from '../judged-loss';
import { assumptions, GROSS_NOTE, SCENARIO, titleOf } from './scenario-losses';

export function bookScenarios(rows: Rows): Content {
  const losses = groupBy(rows.book_scenario_losses, (row) => row.scenario);
  const lossOf =
    (assetClass: string) =>
    ({ scenario, family }: ViewRow<'scenarios'>) => {
      const row = losses.get(scenario)?.find((one) => one.asset_class === assetClass);
      return row && judgedLoss(family, row);
    };
  const applied = rows.book_scenarios.filter((row) => row.applied);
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
          ...assetClasses.map((name) => numbers(className(name), AMOUNT, lossOf(name))),
        ],
        notes: [applied.some((row) => row.family === 'basel') && GROSS_NOTE],
      },
    ),
    assumptions(rows.book_scenarios),
  );
}
