import { longMonth } from '../../vocabulary/formats';
import { en, say, zh } from '../../vocabulary/text';
import { trendChart } from '../charts/trend-chart';
import { MAIN_PAGE, SUMMARY_PAGE } from '../folder/file-names';
import { SYSTEM } from '../names';
import { type Html, html } from '../page/html';
import { sideBySide } from '../page/layout';
import { page, type Section } from '../page/page';
import type { SystemResults } from '../reading/results';
import { chargeTable } from '../sections/capital';
import { opening } from '../sections/opening/opening';
import { sensitivityChart } from '../sections/rate-sensitivities';
import { worstScenarios } from '../sections/scenarios/scenarios';
import { watchTable } from '../sections/watch-list';
import { imprintOf, stampsOf } from './stamps';

const BANKS_SHOWN = 8;

/** Two sheets of A4: the first screen, and the banks, scenarios and capital in brief. */
export function summaryPage(results: SystemResults, sections: readonly Section[]): Html {
  const { run, trend } = results;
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
