import { barChart } from '../../charts/bar-chart';
import { type Content, html } from '../../page/html';
import { isEmpty } from '../../page/layout';
import { descending } from '../../reading/grouped';
import type { Portfolio, Results } from '../../reading/results';
import { money } from '../../wording/formats';
import { className } from '../../wording/names';
import { say, type Text } from '../../wording/text';
import { leadingVar } from '../banks';
import { basisOf, FILLS, levelAndHorizon, otherSide, sideName } from '../basis';
import { atRisk } from './at-risk';
import { doubts } from './doubts';
import { standingOut } from './standing-out';
import { tiles } from './tiles';
import { whatChanged } from './what-changed';
import { worstScenario } from './worst-scenario';

const BANKS_CHARTED = 5;

function classChart({ run, figures }: Portfolio): Content {
  const methods = [run.lead, otherSide(run.lead), 'stress'] as const;
  return barChart({
    title: say('VaR by risk class', '各風險類別的 VaR'),
    basis: levelAndHorizon(run.settings.confidence),
    format: money,
    series: methods.map((method) => ({ name: sideName(method), fill: FILLS[method] })),
    groups: run.classes
      .map((name) => ({
        label: className(name),
        values: methods.map((method) => figures.total(name, method)),
      }))
      .filter(({ values }) => values.some((value) => value !== undefined)),
  });
}

function bankChart(results: Results): Content {
  const measured = results.banks.filter((bank) => leadingVar(bank) !== undefined);
  return barChart({
    title: say('Banks with the largest VaR', 'VaR 最大的銀行'),
    basis: basisOf(results),
    format: money,
    groups: descending(measured, (bank) => leadingVar(bank) ?? 0)
      .slice(0, BANKS_CHARTED)
      .map((bank) => ({ label: bank.bank, values: [leadingVar(bank)] })),
  });
}

/** The first screen: the totals, a director's questions answered in sentences, and a few charts. */
function opening(portfolio: Portfolio, banks: Text | undefined, charts: Content): Content {
  const answers = [
    [say('At risk', '風險規模'), atRisk(portfolio)],
    [say('Change', '與上月相比'), whatChanged(portfolio)],
    [say('Banks', '個別銀行'), banks],
    [say('Worst scenario', '最差情境'), worstScenario(portfolio)],
    [say('Doubts', '應留意之處'), doubts(portfolio)],
  ].map(([question, answer]) => answer && html`<div><dt>${question}</dt><dd>${answer}</dd></div>`);
  return [
    tiles(portfolio),
    !isEmpty(answers) &&
      html`<div class="brief"><dl class="answers">${answers}</dl><div>${charts}</div></div>`,
  ];
}

export function systemOpening(results: Results): Content {
  return opening(results, standingOut(results), [classChart(results), bankChart(results)]);
}

export function bankOpening(portfolio: Portfolio): Content {
  return portfolio.figures.rows.length > 0 && opening(portfolio, undefined, classChart(portfolio));
}
