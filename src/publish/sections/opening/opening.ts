import { money } from '../../../vocabulary/formats';
import { bankName } from '../../../vocabulary/register';
import { className } from '../../../vocabulary/risk-classes';
import { LANGUAGES, say, type Text, zh } from '../../../vocabulary/text';
import { barChart } from '../../charts/bar-chart';
import { type Content, Html, html } from '../../page/html';
import { isEmpty } from '../../page/layout';
import type { Section } from '../../page/page';
import { descending } from '../../reading/lists';
import type { Results, SystemResults } from '../../reading/results';
import { leadingVar } from '../banks';
import { basisOf, FILLS, levelAndHorizon, otherSide, sideName } from '../basis';
import { monthBefore } from '../dating';
import { atRisk } from './at-risk';
import { doubts } from './doubts';
import { standingOut } from './standing-out';
import { tiles } from './tiles';
import { whatChanged } from './what-changed';
import { worstScenario } from './worst-scenario';

const BANKS_CHARTED = 5;

function classChart({ run, figures }: Results): Content {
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

function bankChart(results: SystemResults): Content {
  const measured = results.banks.filter((bank) => leadingVar(bank) !== undefined);
  return barChart({
    title: say('Banks with the largest VaR', 'VaR 最大的銀行'),
    basis: basisOf(results),
    format: money,
    groups: descending(measured, (bank) => leadingVar(bank) ?? 0)
      .slice(0, BANKS_CHARTED)
      .map((bank) => ({
        label: bankName(results.run.register, bank.bank),
        values: [leadingVar(bank)],
      })),
  });
}

const AMOUNT_IN_WORDS = /(−?NT\$[\d.,]*\d[a-z]*|−?[\d.,]+ [億萬]元)/;

/** Keeps each amount on one line, and sets the first in bold for a reader who skims. */
function withAmountsSet(answer: Text): Html {
  const [english, chinese] = LANGUAGES.map((language) => {
    const pieces = answer[language].split(AMOUNT_IN_WORDS);
    return html`${pieces.map((piece, i) => (i === 1 ? html`<b>${piece}</b>` : i % 2 ? html`<span>${piece}</span>` : piece))}`;
  });
  return new Html(english.en, chinese.zh);
}

/** The first screen: the totals, a director's questions answered in sentences, and a few charts. */
function opening(
  results: Results,
  sections: readonly Section[],
  banks: Text | undefined,
  charts: Content,
): Content {
  const entry = (question: Text, sectionId: string, answer: Text | undefined): Content => {
    const linked = sections.some(({ id }) => id === sectionId);
    const term = linked ? html`<a href="#${sectionId}">${question}</a>` : question;
    return answer && html`<div><dt>${term}</dt><dd>${withAmountsSet(answer)}</dd></div>`;
  };
  const answers = [
    entry(say('At risk', '風險規模'), 'totals', atRisk(results)),
    entry(say('Change', zh`與${monthBefore(results.run)}相比`), 'change', whatChanged(results)),
    entry(say('Banks', '個別銀行'), 'banks', banks),
    entry(say('Worst scenario', '最差情境'), 'scenarios', worstScenario(results)),
    entry(say('Doubts', '應留意之處'), 'quality', doubts(results)),
  ];
  return [
    tiles(results),
    !isEmpty(answers) &&
      html`<div class="brief"><dl class="answers">${answers}</dl><div>${charts}</div></div>`,
  ];
}

export function systemOpening(results: SystemResults, sections: readonly Section[]): Content {
  return opening(results, sections, standingOut(results), [
    classChart(results),
    bankChart(results),
  ]);
}

export function bankOpening(results: Results, sections: readonly Section[]): Content {
  return (
    results.figures.rows.length > 0 && opening(results, sections, undefined, classChart(results))
  );
}
