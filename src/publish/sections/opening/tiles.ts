import { ALL } from '../../../engine/codes';
import { money, percent, shareOf } from '../../../vocabulary/formats';
import { className, type ClassOrAll, withTotal } from '../../../vocabulary/risk-classes';
import { en, say, type Text, zh } from '../../../vocabulary/text';
import { type Content, html } from '../../page/html';
import type { Results } from '../../reading/results';
import { changeOf, varBefore } from '../banks';
import { levelAndHorizon } from '../basis';
import { monthBefore, positionsDate } from '../dating';

function movement(results: Results, riskClass: ClassOrAll): Text | undefined {
  const share = shareOf(changeOf(results, riskClass), varBefore(results, riskClass));
  if (share === null) return undefined;
  const size = percent(Math.abs(share));
  const before = monthBefore(results.run);
  if (size === percent(0)) return say(en`as ${before}`, zh`與${before}持平`);
  const arrow = share > 0 ? '▲' : '▼';
  return say(en`${arrow} ${size} on ${before}`, zh`較${before} ${arrow} ${size}`);
}

function ofExposure(amount: number | undefined, exposure = 0): Text | undefined {
  const share = shareOf(amount, exposure);
  if (share === null) return undefined;
  const part = percent(share, share < 0.01 ? 3 : 1);
  return say(en`${part} of ${money(exposure)} exposure`, zh`占曝險 ${money(exposure)}的 ${part}`);
}

function tile(results: Results, riskClass: ClassOrAll): Content {
  const { figures, run } = results;
  const amount = figures.total(riskClass, run.lead);
  if (amount === undefined && run.complete) return undefined;
  const context =
    riskClass === ALL
      ? levelAndHorizon(run.settings.confidence)
      : ofExposure(amount, figures.exposure(riskClass));
  return html`<div class="tile${riskClass === ALL && ' lead'}">
    <b>${className(riskClass)}</b>
    <strong>${amount === undefined ? html`<small>${say('No figure', '無數字')}</small>` : money(amount)}</strong>
    ${[context, movement(results, riskClass), positionsDate(run, results.bank, riskClass)].map((line) => line && html`<small>${line}</small>`)}
  </div>`;
}

/** The leading VaR in all and by class. */
export function tiles(results: Results): Content {
  const { classes } = results.run;
  return (
    classes.length > 0 &&
    html`<div class="tiles">${withTotal(classes).map((name) => tile(results, name))}</div>`
  );
}
