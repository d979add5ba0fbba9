import { MAIN_PAGE, SUMMARY_PAGE } from '../../../publish/folder/file-names';
import { SYSTEM } from '../../../publish/names';
import { html } from '../../../publish/page/html';
import { sideBySide } from '../../../publish/page/layout';
import { page, type Section } from '../../../publish/page/page';
import { imprintOf, stampsOf } from '../../../publish/pages/stamps';
import type { SystemResults } from '../../../publish/reading/results';
import { longMonth } from '../../../vocabulary/formats';
import { en, say, type Text, zh } from '../../../vocabulary/text';
import { chargeTable } from '../../capital/report/capital';
import { sensitivityChart } from '../../contributions/report/rate-sensitivities';
import { trendOf } from '../../headline/report/trend';
import { trendChart } from '../../headline/report/trend-chart';
import { worstScenarios } from '../../scenarios/report/scenarios';
import { watchTable } from '../../watch-list/report/watch-list';
import { opening } from './opening';

const BANKS_SHOWN = 8;

/** Two sheets of A4: the first screen, and the banks, scenarios and capital in brief. */
export function summaryPage(results: SystemResults, sections: readonly Section[]): Text {
  const { run } = results;
  const trend = trendOf(results);
  const month = longMonth(run.month);
  return page({
    title: say(en`Market risk, ${month}: summary`, zh`${month}市場風險報告摘要`),
    subtitle: SYSTEM,
    stamps: stampsOf(run),
    file: SUMMARY_PAGE,
    links: [{ label: say('Full report', '完整報告'), href: MAIN_PAGE }],
    opening: html`<div class="summary">
      ${opening(results, sections, MAIN_PAGE)}
      ${sideBySide(trendChart(say('VaR through time', 'VaR 走勢'), [{ months: trend }]), sensitivityChart(results))}
      ${watchTable(results, BANKS_SHOWN)}${worstScenarios(results)}${chargeTable(results)}
    </div>`,
    sections: [],
    footer: imprintOf(run),
  });
}
