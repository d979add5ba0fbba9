import { ALL } from '../../../engine/codes';
import { type Content, html } from '../../../publish/page/html';
import { distinct } from '../../../publish/reading/lists';
import type { Results } from '../../../publish/reading/results';
import { money } from '../../../vocabulary/money';
import { say, SPACE } from '../../../vocabulary/text';
import { headlineVar } from '../../headline/report/headline';
import { recordOf } from '../../headline/report/record';
import { sideName } from '../../var/report/basis';
import { isStressBelowVar, STRESS_BELOW_VAR } from '../../var/report/caveats';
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
      : html`<li><b>${sideName(method)}${role}</b><span>${money(amount, results.unit)}</span><small>${DIFFERENCES[method]}${method === 'stress' && isStressBelowVar(results) && [SPACE, STRESS_BELOW_VAR]}</small><div>${recordOf(results, method)}</div></li>`;
  });
  return (
    lines.length > 0 &&
    html`<div><h2>${say('The measures, and how each has held', '各項衡量及其檢驗結果')}</h2><ul class="measures">${lines}</ul></div>`
  );
}
