import { setImmediate } from 'node:timers/promises';
import { longMonth } from '../../vocabulary/formats';
import { counted, DOT, en, joined, say, type Text, zh } from '../../vocabulary/text';
import type { ReportContents } from '../contents';
import { INDEX_PAGE, MAIN_PAGE, SUMMARY_PAGE, within, WORKBOOK } from '../folder/file-names';
import { SUMMARY, SYSTEM } from '../names';
import { Html, html, rendered } from '../page/html';
import { isEmpty } from '../page/layout';
import { page, type Section } from '../page/page';
import type { SystemResults } from '../reading/results';
import { unfinishedTasks } from '../sections/unfinished';
import { imprintOf, stampsOf } from './stamps';

/** The system's report, and its sections for the workbook. */
export async function mainPage(
  results: SystemResults,
  contents: ReportContents,
): Promise<{ document: Text; sections: Section[] }> {
  const { run, banks } = results;
  const sections: Section[] = [];
  for (const make of [...(run.complete ? [] : [unfinishedTasks]), ...contents.systemPage]) {
    const section = make(results);
    if (isEmpty(section.body)) continue;
    const body = html`${section.body}`;
    sections.push({ ...section, body: new Html([rendered(body, results.unit)], body.tables) });
    // Yield, so that the worker's heartbeat, which shares this thread, can run.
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
    opening: contents.opening(results, sections),
    sections,
    footer: imprintOf(run),
    sortable: true,
  });
  return { document, sections: [...sections, ...contents.workbook.map((make) => make(results))] };
}
