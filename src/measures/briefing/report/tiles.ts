import { ALL } from '../../../engine/codes';
import { sumOf } from '../../../engine/numerics/moments';
import { type Content, html } from '../../../publish/page/html';
import type { Results } from '../../../publish/reading/results';
import { monthBefore, positionsDate } from '../../../publish/sections/dating';
import { percent, shareOf } from '../../../vocabulary/formats';
import { money } from '../../../vocabulary/money';
import {
  className,
  type ClassOrAll,
  isPriceClass,
  type RiskClass,
  withTotal,
} from '../../../vocabulary/risk-classes';
import { en, say, type Text, zh } from '../../../vocabulary/text';
import { changeOf, headlineVar, varBefore } from '../../headline/report/headline';
import { levelAndHorizon } from '../../var/report/basis';
import { figuresOf } from '../../var/report/figures';

export function tile(
  riskClass: ClassOrAll,
  amount: Text | undefined,
  lines: readonly Content[],
): Content {
  return html`<div class="tile${riskClass === ALL && ' lead'}">
    <b>${riskClass === ALL ? say('Headline VaR', '主要 VaR') : className(riskClass)}</b>
    <strong>${amount ?? html`<small>${say('No figure', '無數字')}</small>`}</strong>
    ${lines.map((line) => line && html`<small>${line}</small>`)}
  </div>`;
}

function movement(results: Results, riskClass: ClassOrAll): Text | undefined {
  const share = shareOf(changeOf(results, riskClass), varBefore(results, riskClass));
  if (share === null) return undefined;
  const size = percent(Math.abs(share));
  const before = monthBefore(results.run);
  if (size === percent(0)) return say(en`as ${before}`, zh`與${before}持平`);
  const arrow = share > 0 ? '▲' : '▼';
  return say(en`${arrow} ${size} on ${before}`, zh`較${before} ${arrow} ${size}`);
}

/** What the class's VaR is on: a net position, or for rates the loss for one basis point. */
function positionOf(results: Results, riskClass: RiskClass): Text | undefined {
  const { rows, unit } = results;
  if (isPriceClass(riskClass)) {
    const exposure = figuresOf(results).exposure(riskClass);
    return exposure
      ? say(en`net position ${money(exposure, unit)}`, zh`淨部位 ${money(exposure, unit)}`)
      : undefined;
  }
  if (rows.rate_sensitivities.length === 0) return undefined;
  const pv01 = sumOf(rows.rate_sensitivities, (row) => row.pv01);
  const way = pv01 < 0 ? say('fall', '下降') : say('rise', '上升');
  const amount = money(Math.abs(pv01), unit);
  return say(en`a ${way} of 1 bp loses ${amount}`, zh`利率每${way} 1 基點損失 ${amount}`);
}

function classTile(results: Results, riskClass: ClassOrAll): Content {
  const { run } = results;
  const amount = headlineVar(results, riskClass);
  if (amount === undefined && run.complete) return undefined;
  const context =
    riskClass === ALL ? levelAndHorizon(run.settings.confidence) : positionOf(results, riskClass);
  return tile(riskClass, amount === undefined ? undefined : money(amount, results.unit), [
    context,
    movement(results, riskClass),
    positionsDate(run, results.bank, riskClass),
  ]);
}

/** The headline VaR, in total and by class. */
export function tiles(results: Results): Content {
  const { classes } = results.run;
  return (
    classes.length > 0 &&
    html`<div class="tiles">${withTotal(classes).map((name) => classTile(results, name))}</div>`
  );
}
