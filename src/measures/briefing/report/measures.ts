import type { VarMethod, ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { type Content, html } from '../../../publish/page/html';
import { descending, distinct } from '../../../publish/reading/lists';
import type { Results } from '../../../publish/reading/results';
import { zoneName } from '../../../publish/sections/remarks';
import { money } from '../../../vocabulary/money';
import { className } from '../../../vocabulary/risk-classes';
import { en, say, type Text, zh } from '../../../vocabulary/text';
import { backtestsOf, expectedExceedances } from '../../backtests/report/results-of-kind';
import { headlineVar } from '../../headline/report/headline';
import { sideName } from '../../var/report/basis';
import { figuresOf } from '../../var/report/figures';

const DIFFERENCES = {
  univariate: say(
    "Adds up each market's VaR, as if all went wrong at once.",
    '各市場 VaR 直接相加，視同所有損失同時發生。',
  ),
  challenger: say(
    'Lets the markets offset each other, and follows recent months.',
    '考量各市場間的互抵，並著重近期月份。',
  ),
  daily: say(
    'Lets the markets offset each other, and follows recent days.',
    '考量各市場間的互抵，並依日資料反映最新波動。',
  ),
  stress: say(
    "Adds up each market's worst VaR of recent years, and its worst excess.",
    '各市場近年的 VaR 高點加上最大超越金額，再直接相加。',
  ),
};

/** A green record of fewer published months than this says little of a 99% VaR. */
const LEAST_MONTHS = 12;
const ZONES = ['green', 'yellow', 'red'];

type Test = ViewRow<'backtest_results'>;

/** A method's tests: its published record, and its backtests of whole portfolios or classes. */
function testsOf({ rows }: Results, method: VarMethod): Test[] {
  return [
    ...backtestsOf(rows, 'published').filter(
      (row) => row.factor === ALL && (row.periods >= LEAST_MONTHS || !row.passed),
    ),
    ...backtestsOf(rows, 'portfolio').filter((row) => row.risk_class === ALL),
    ...backtestsOf(rows, 'class'),
  ].filter((row) => row.method === method);
}

function periodsOf({ kind, periods, horizon_days }: Test): Text {
  if (kind === 'published')
    return say(periods === 1 ? 'published month' : 'published months', '個發布月份');
  return horizon_days === 1
    ? say('days tested', '個回顧測試日')
    : say('months tested', '個回顧測試月');
}

/** The traffic light of a method's worst test. */
function light(results: Results, method: VarMethod): Content {
  const worst = descending(
    testsOf(results, method),
    (one) => 1e3 * ZONES.indexOf(one.zone) + one.exceedances / expectedExceedances(one),
  ).at(0);
  if (!worst) return html`<small>${say('Not yet scored', '尚無檢驗紀錄')}</small>`;
  const { risk_class: riskClass, exceedances, periods, zone } = worst;
  const [unit, count] = [periodsOf(worst), expectedExceedances(worst)];
  const expected = count.toFixed(count < 0.1 ? 2 : 1);
  const scope =
    riskClass === ALL ? '' : say(en` (${className(riskClass)})`, zh`（${className(riskClass)}）`);
  const record = say(
    en`Exceeded in ${exceedances} of ${periods} ${unit}, against ${expected} expected${scope}`,
    zh`${periods} ${unit}中超越 ${exceedances} 次，理論值 ${expected} 次${scope}`,
  );
  return html`<b class="light ${zone}">${zoneName(zone)}</b> <small>${record}</small>`;
}

/** The headline and the other measures: how they differ, and how each has held. */
export function measures(results: Results): Content {
  const { run } = results;
  const methods = distinct([
    run.lead,
    ...(Object.keys(DIFFERENCES) as (keyof typeof DIFFERENCES)[]),
  ]);
  const lines = methods.flatMap((method) => {
    const amount =
      method === run.lead ? headlineVar(results) : figuresOf(results).total(ALL, method);
    const role = method === run.lead && html` <em>${say('headline', '主要數字')}</em>`;
    return amount === undefined
      ? []
      : html`<li><b>${sideName(method)}${role}</b><span>${money(amount, results.unit)}</span><small>${DIFFERENCES[method]}</small><div>${light(results, method)}</div></li>`;
  });
  return (
    lines.length > 0 &&
    html`<div><h2>${say('The measures, and how each has held', '各項衡量及其檢驗結果')}</h2><ul class="measures">${lines}</ul></div>`
  );
}
