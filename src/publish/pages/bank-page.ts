import { inUnitFor, longMonth } from '../../vocabulary/formats';
import { bankName } from '../../vocabulary/register';
import { en, say, zh } from '../../vocabulary/text';
import { bankFile } from '../folder/file-names';
import type { Html } from '../page/html';
import { isEmpty } from '../page/layout';
import { page } from '../page/page';
import { forBankItself } from '../reading/audience';
import type { Results } from '../reading/results';
import { bankSections } from '../../measures/report';
import { leadingVar } from '../../measures/headline/report/banks';
import { opening } from '../../measures/briefing/report/opening';
import { imprintOf, stampsOf } from './stamps';

/**
 * A page that can be sent to the bank. It holds no figure of the system either: with few banks,
 * the total would give the others away. It links only to other pages of the same bank.
 */
export function bankPage(results: Results): Html {
  return inUnitFor(results.bank, leadingVar(results) ?? 0, () =>
    pageOf({ ...results, rows: forBankItself(results.rows) }),
  );
}

function pageOf(results: Results): Html {
  const { run, bank } = results;
  const [name, month] = [bankName(run.register, bank), longMonth(run.month)];
  const sections = bankSections.map((make) => make(results)).filter(({ body }) => !isEmpty(body));
  return page({
    title: say(en`${name}: market risk, ${month}`, `${name.zh}：${month.zh}市場風險報告`),
    subtitle: say(
      en`This bank's figures only · run ${run.id}`,
      zh`僅含本銀行的數字 · 批次 ${run.id}`,
    ),
    stamps: stampsOf(run, bank),
    file: bankFile(bank),
    opening: opening(results, sections),
    sections,
    footer: imprintOf(run),
  });
}
