import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { byFactor, methodName, MODEL } from '../../../publish/names';
import { type ColumnOf, labels, numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { fold, paragraph } from '../../../publish/page/layout';
import type { Section } from '../../../publish/page/page';
import { banksOf, type Results, type SystemResults } from '../../../publish/reading/results';
import { bankLinks } from '../../../publish/sections/bank-links';
import { monthBefore } from '../../../publish/sections/dating';
import { pValues, zones } from '../../../publish/sections/remarks';
import { subjectName } from '../../../vocabulary/factors';
import { AMOUNT, COUNT, level, shortMonth } from '../../../vocabulary/formats';
import { isJoint, VAR_METHODS } from '../../../vocabulary/methods';
import { classRank } from '../../../vocabulary/risk-classes';
import { capitalised, en, say, type Text, zh } from '../../../vocabulary/text';
import {
  backtestsOf,
  expectedExceedances,
  isTooLow,
  zoneShown,
} from '../../backtests/report/results-of-kind';
import { bankLosses, marketLosses } from './month-losses';

interface Scored extends ViewRow<'outcomes'> {
  readonly record: ViewRow<'backtest_results'> | undefined;
}

/** The last published month's forecasts, each with its running record. */
function scored({ rows }: Results): Scored[] {
  const keyOf = (row: ViewRow<'outcomes'> | ViewRow<'backtest_results'>): string =>
    [row.risk_class, row.factor, row.method, row.confidence].join();
  const records = new Map(backtestsOf(rows, 'published').map((row) => [keyOf(row), row]));
  return rows.outcomes
    .map((row) => ({ ...row, record: records.get(keyOf(row)) }))
    .sort(
      (a, b) =>
        classRank(a.risk_class) - classRank(b.risk_class) ||
        byFactor(a.factor, b.factor) ||
        VAR_METHODS.indexOf(a.method) - VAR_METHODS.indexOf(b.method),
    );
}

const COLUMNS: readonly ColumnOf<Scored>[] = [
  labels(say('Risk', '風險'), (row) => subjectName(row.risk_class, row.factor)),
  labels(MODEL, (row) => methodName(row.method)),
  numbers(say('Published VaR', '已發布的 VaR'), AMOUNT, (row) => row.var),
  numbers(say('Loss that came', '實際損失'), AMOUNT, (row) => ({
    value: row.loss,
    warning: row.exceeded,
    mark: row.exceeded ? '▲' : undefined,
  })),
  labels(say('Scored since', '紀錄起始'), ({ record }) => record && shortMonth(record.first_day!)),
  numbers(say('Months', '月數'), COUNT, ({ record }) => record?.periods),
  numbers(say('Exceeded', '超越數'), COUNT, ({ record }) => record?.exceedances),
  numbers(
    say('Expected', '理論值'),
    { ...COUNT, digits: 2 },
    ({ record }) => record && expectedExceedances(record),
  ),
  pValues(say('Binomial', '二項檢定'), ({ record }) =>
    record?.passed === null ? null : record?.binomial_p,
  ),
  zones(({ record }) => zoneShown(record)),
];

function recordTable(
  title: Text,
  rows: readonly Scored[],
  first: ColumnOf<Scored> | false = false,
): Content {
  const confidence = level(rows.at(0)?.confidence ?? 0);
  return tableOf(rows, {
    title,
    basis: say(
      `${confidence} 20-day VaR as published; a gain is negative`,
      `已發布的 ${confidence} 20 日 VaR；獲利以負數表示`,
    ),
    mostShown: 100,
    columns: [first, ...COLUMNS],
    notes: [
      rows.some(({ record }) => record?.passed === null) &&
        say('A record of under 12 months is given no zone.', '紀錄未滿 12 個月者不給予燈號。'),
      rows.some((row) => row.exceeded) && say('▲ The loss exceeded VaR.', '▲ 表示損失超越 VaR。'),
      rows.some(({ record }) => isTooLow(record)) &&
        say(
          "Zones are Basel's traffic light. * So many exceedances have a chance below 5% if the VaR holds.",
          '燈號依巴塞爾標準。* 表示若 VaR 正確，出現這麼多次超越的機率低於 5%。',
        ),
    ],
  });
}

export function trackRecord(results: Results | SystemResults): Section {
  const [rows, before] = [scored(results), monthBefore(results.run)];
  const banks = banksOf(results).flatMap(scored);
  const doubtful = banks.filter(
    (row) => row.method === results.run.lead && (row.exceeded || isTooLow(row.record)),
  );
  return {
    id: 'record',
    title: say('Losses, and how VaR held', '實際損益與 VaR 檢驗'),
    body: rows.length > 0 && [
      paragraph(
        say(
          en`The VaR published for ${before} is set against what those positions lost in the month that followed. Unlike a backtest, this record had no part in choosing the models.`,
          zh`以${before}發布的 VaR，對照該部位於次月實際發生的損失。與回顧測試不同，這項紀錄並未用於挑選模型。`,
        ),
      ),
      recordTable(
        say(en`${capitalised(before)} and the running record`, zh`${before}結果與累計紀錄`),
        rows.filter((row) => row.factor === ALL && row.method === results.run.lead),
      ),
      'banks' in results && bankLosses(results),
      marketLosses(results),
      fold(
        say('The other measures', '其他衡量方法'),
        recordTable(
          say("The other measures' record", '其他衡量方法的紀錄'),
          rows.filter((row) => row.factor === ALL && row.method !== results.run.lead),
        ),
      ),
      fold(
        say('By currency and market', '依幣別與市場'),
        recordTable(
          say("Each factor's record", '各因子的紀錄'),
          rows.filter(
            (row) => row.factor !== ALL && (row.method === 'univariate' || isJoint(row.method)),
          ),
        ),
      ),
      fold(
        say('Banks whose VaR did not hold', 'VaR 遭超越的銀行'),
        recordTable(
          say('Just exceeded, or outside the green zone', '最近一次遭超越或非綠燈者'),
          doubtful,
          bankLinks(results),
        ),
      ),
    ],
  };
}
