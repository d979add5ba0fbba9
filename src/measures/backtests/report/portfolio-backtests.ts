import type { ViewRow } from '../../../db/rows';
import { SIGNIFICANCE } from '../../../engine/scoring/coverage';
import { methodName, MODEL, RISK } from '../../../publish/names';
import { type ColumnOf, labels, numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { fold } from '../../../publish/page/layout';
import type { Section } from '../../../publish/page/page';
import { banksOf, type Results } from '../../../publish/reading/results';
import { bankLinks } from '../../../publish/sections/bank-links';
import { pValues, REJECTED_NOTE, zones } from '../../../publish/sections/remarks';
import { COUNT, level } from '../../../vocabulary/formats';
import { VAR_METHODS, type VarMethod } from '../../../vocabulary/methods';
import { className, classRank } from '../../../vocabulary/risk-classes';
import { say, type Text } from '../../../vocabulary/text';
import { backtests } from './market-backtests';
import { backtestsOf, expectedExceedances, isTooLow, zoneShown } from './results-of-kind';

type Tested = ViewRow<'backtest_results'> & { readonly bank: string; readonly method: VarMethod };

const inOrder = ({ rows }: Results): Tested[] =>
  (backtestsOf(rows, 'portfolio') as Tested[]).toSorted(
    (a, b) =>
      classRank(a.risk_class) - classRank(b.risk_class) ||
      VAR_METHODS.indexOf(a.method) - VAR_METHODS.indexOf(b.method),
  );

function backtestTable(
  { run }: Results,
  title: Text,
  rows: readonly Tested[],
  first: ColumnOf<Tested> | false,
): Content {
  const confidence = level(run.settings.confidence);
  return tableOf(rows, {
    title,
    basis: say(
      `${confidence} VaR of today's positions, against what they would have lost in each past period`,
      `目前部位的 ${confidence} VaR，對照其於過去各期的損失`,
    ),
    mostShown: 100,
    columns: [
      first,
      labels(RISK, (row) => className(row.risk_class)),
      labels(MODEL, (row) => methodName(row.method)),
      labels(say('Periods', '期數'), ({ periods, horizon_days }) =>
        horizon_days === 1
          ? say(`${periods} days`, `${periods} 日`)
          : say(`${periods} months`, `${periods} 個月`),
      ),
      numbers(say('Exceeded', '超越數'), COUNT, (row) => row.exceedances),
      numbers(say('Expected', '理論值'), { ...COUNT, digits: 1 }, expectedExceedances),
      pValues('Kupiec', (row) => row.kupiec_p),
      zones(zoneShown),
    ],
    notes: [
      rows.some((row) => row.method === 'multivariate') &&
        say(
          'The multivariate model was fitted to the months on which it is tested, which flatters it. The others saw only the past.',
          '多變量模型的參數以受測期間的資料估計，結果偏於樂觀；其餘模型僅使用各期之前的資料。',
        ),
      rows.some((row) => row.kupiec_p! < SIGNIFICANCE) && REJECTED_NOTE,
    ],
  });
}

export function portfolioBacktests(results: Results): Section {
  const doubtful = banksOf(results).flatMap(inOrder).filter(isTooLow);
  const title = say('Banks outside the green zone', '非綠燈的銀行');
  return {
    id: 'portfolio-backtests',
    title: say('Backtests', '回顧測試'),
    body: [
      backtestTable(
        results,
        say('Each method, by risk class', '各風險類別與各模型'),
        inOrder(results),
        false,
      ),
      fold(title, backtestTable(results, title, doubtful, bankLinks(results))),
      results.run.classes.map((riskClass) => backtests(results, riskClass)),
    ],
  };
}
