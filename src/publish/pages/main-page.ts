import { setImmediate } from 'node:timers/promises';
import { longMonth } from '../../vocabulary/formats';
import { counted, DOT, en, joined, say, zh } from '../../vocabulary/text';
import { INDEX_PAGE, MAIN_PAGE, SUMMARY_PAGE, within, WORKBOOK } from '../folder/file-names';
import { SUMMARY, SYSTEM } from '../names';
import { type Html, html } from '../page/html';
import { isEmpty } from '../page/layout';
import { page, type Section } from '../page/page';
import type { SystemResults } from '../reading/results';
import { systemSections, workbookSections } from '../../measures/report';
import { reasonsForHold } from '../../measures/checks/report/checks';
import { opening } from '../../measures/briefing/report/opening';
import { unfinishedTasks } from '../sections/unfinished';
import { imprintOf, stampsOf } from './stamps';

/** The system's report, and its sections for the workbook. */
export async function mainPage(
  results: SystemResults,
): Promise<{ document: Html; sections: Section[] }> {
  const { run, banks } = results;
  const sections: Section[] = [];
  for (const make of run.complete ? systemSections : [unfinishedTasks, ...systemSections]) {
    const section = make(results);
    if (!isEmpty(section.body)) sections.push({ ...section, body: html`${section.body}` });
    // A worker's heartbeat shares this thread.
    await setImmediate();
  }
  const month = longMonth(run.month);
  const document = page({
    title: say(en`Market risk, ${month}`, zh`${month}市場風險報告`),
    subtitle: joined(
      [
        SYSTEM,
        banks.length > 0 &&
          say(`${counted(banks.length, 'bank')} listed`, `列示 ${banks.length} 家`),
        say(`run ${run.id}`, `批次 ${run.id}`),
      ],
      DOT,
    ),
    stamps: stampsOf(run),
    file: MAIN_PAGE,
    links: [
      { label: say('All months', '所有月份'), href: within('../..', INDEX_PAGE) },
      { label: SUMMARY, href: SUMMARY_PAGE },
      { label: 'Excel', href: WORKBOOK },
    ],
    opening: [reasonsForHold(results), opening(results, sections)],
    sections,
    footer: imprintOf(run),
    sortable: true,
  });
  return { document, sections: [...sections, ...workbookSections.map((make) => make(results))] };
}
