import { BANKS } from '../../../publish/names';
import { type Content, html } from '../../../publish/page/html';
import type { Section } from '../../../publish/page/page';
import type { Results, SystemResults } from '../../../publish/reading/results';
import { monthBefore } from '../../../publish/sections/dating';
import { say, type Text, type Words, zh } from '../../../vocabulary/text';
import { whatChanged } from '../../changes/report/what-changed';
import { queriedBanks } from '../../queries/report/queries';
import { monthsLeftOut } from '../../queries/report/sound-past';
import { lowReporters } from '../../reported-var/report/comparisons';
import { worstScenario } from '../../scenarios/report/worst-scenario';
import { SCOPE } from '../../var/report/caveats';
import { notableBanks } from '../../watch-list/report/notable-banks';
import { atRisk } from './at-risk';
import { findings, withAmountsSet } from './findings';
import { measures } from './measures';
import { tiles } from './tiles';
import { warnings } from './warnings';

/**
 * The first screen: the findings, the headline VaR, short answers to a director's questions, and the
 * warnings. Its links lead to `sections`, which are on the page `report`.
 */
export function opening(
  results: Results | SystemResults,
  sections: readonly Section[],
  report: Words = '',
): Content {
  const entry = (question: Text, sectionId: string, answer: Text | false | undefined): Content => {
    const linked = sections.some(({ id }) => id === sectionId);
    const term = linked ? html`<a href="${report}#${sectionId}">${question}</a>` : question;
    return answer && html`<div><dt>${term}</dt><dd>${withAmountsSet(answer)}</dd></div>`;
  };
  const answers = [
    entry(say('At risk', '風險規模'), 'totals', atRisk(results)),
    entry(
      say('Change', zh`與${monthBefore(results.run)}相比`),
      'change',
      !!results.before?.var?.length && whatChanged(results),
    ),
    entry(BANKS, 'banks', 'banks' in results && notableBanks(results)),
    entry(
      say("Banks' own VaR", '銀行自有 VaR'),
      'reported-var',
      'banks' in results && lowReporters(results),
    ),
    entry(say('Worst scenario', '最差情境'), 'scenarios', worstScenario(results)),
  ];
  if (!answers.some(Boolean)) return 'banks' in results && warnings(results);
  return [
    'banks' in results ? queriedBanks(results, report) : monthsLeftOut(results),
    findings(results, report),
    tiles(results),
    html`<p class="note">${SCOPE}</p>`,
    html`<div class="brief"><dl class="answers">${answers}</dl>${measures(results)}</div>`,
    warnings(results),
  ];
}
