import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { backtestChart } from '../../../publish/charts/backtest-chart';
import { byFactor, factorHeading, MODEL } from '../../../publish/names';
import { labels, numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { fold } from '../../../publish/page/layout';
import type { Results } from '../../../publish/reading/results';
import { pValues, REJECTED_NOTE } from '../../../publish/sections/remarks';
import { factorName } from '../../../vocabulary/factors';
import { COUNT, level } from '../../../vocabulary/formats';
import { className, type RiskClass } from '../../../vocabulary/risk-classes';
import { DOT, en, joined, say, type Text, zh } from '../../../vocabulary/text';
import { about } from '../../var/report/basis';
import { figuresOf } from '../../var/report/figures';
import { backtestsOf, expectedExceedances } from './results-of-kind';

const FAULTS = {
  too_low: say('Failed: VaR too low', '未通過：VaR 偏低'),
  too_high: say('Failed: VaR too high', '未通過：VaR 偏高'),
  clustered: say('Failed: exceedances cluster', '未通過：超越集中發生'),
};

const verdictOf = ({ fault }: ViewRow<'backtest_results'>): Text =>
  fault ? FAULTS[fault] : say('Passed', '通過');

export function backtests(results: Results, riskClass: RiskClass): Content {
  const isSystem = results.bank === ALL;
  const rows = about(backtestsOf(results.rows, 'market'), riskClass)
    .filter((row) => isSystem || figuresOf(results).exposure(riskClass, row.factor))
    .sort((a, b) => byFactor(a.factor, b.factor));
  if (rows.length === 0) return undefined;
  const name = className(riskClass);
  const confidence = level(rows[0].confidence);
  const basis = say(
    `${confidence} one-month VaR, forecast for months held out of the fit`,
    `${confidence} 單月 VaR，對未納入估計的保留樣本逐月預測`,
  );
  const passed = rows.filter((row) => row.passed).length;
  return fold(
    say(
      en`${name}: ${passed} of ${rows.length} markets' models pass`,
      zh`${name}：${rows.length} 個模型中 ${passed} 個通過`,
    ),
    tableOf(rows, {
      title: say(en`${name}: backtest results`, zh`${name}回顧測試結果`),
      basis,
      columns: [
        labels(factorHeading(riskClass), (row) => factorName(row.factor)),
        labels(say('Verdict', '結果'), (row) => ({ value: verdictOf(row), warning: !row.passed })),
        numbers(say('Months', '樣本月數'), COUNT, (row) => row.periods),
        numbers(say('Exceedances', '超越數'), COUNT, (row) => row.exceedances),
        numbers(say('Expected', '理論超越數'), { ...COUNT, digits: 1 }, expectedExceedances),
        pValues('Kupiec', (row) => row.kupiec_p),
        pValues('Christoffersen', (row) => row.christoffersen_p),
        labels(MODEL, (row) => row.model),
      ],
      notes: [rows.some((row) => !row.passed) && REJECTED_NOTE],
    }),
    isSystem &&
      backtestChart({
        title: say(en`${name}: forecasts and outcomes`, zh`${name}回顧測試：預測與實際損益`),
        basis,
        panels: rows.map((row) => ({
          title: joined(
            [
              factorName(row.factor),
              verdictOf(row),
              say(
                `${row.exceedances} of ${row.periods} exceeded`,
                `${row.periods} 個月超越 ${row.exceedances} 次`,
              ),
            ],
            DOT,
          ),
          remark: row.model ?? undefined,
          forecasts: about(results.rows.backtest_months, riskClass, row.factor),
        })),
      }),
  );
}
