import { longMonth } from '../../vocabulary/formats';
import { en, say, zh } from '../../vocabulary/text';
import { bankFile } from '../folder/file-names';
import type { Html } from '../page/html';
import { isEmpty } from '../page/layout';
import { page } from '../page/page';
import type { Results } from '../reading/results';
import { bankSections } from '../sections';
import { bankOpening } from '../sections/opening/opening';
import { imprintOf, stampsOf } from './stamps';

/**
 * A page that can be sent to the bank. It holds no figure of the system either: with few banks,
 * the total would give the others away. Its only link is to itself in the other language.
 */
export function bankPage(results: Results): Html {
  const { run, bank } = results;
  const month = longMonth(run.month);
  const sections = bankSections.map((make) => make(results)).filter(({ body }) => !isEmpty(body));
  return page({
    title: say(en`${bank}: market risk, ${month}`, `${bank}：${month.zh}市場風險報告`),
    subtitle: say(
      en`This bank's figures only · run ${run.id}`,
      zh`僅含本銀行的數字 · 批次 ${run.id}`,
    ),
    stamps: stampsOf(run),
    file: bankFile(bank),
    opening: bankOpening(results, sections),
    sections,
    footer: imprintOf(run),
  });
}
