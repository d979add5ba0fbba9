import { longMonth } from '../../vocabulary/formats';
import { bankName } from '../../vocabulary/register';
import { en, listed, say, type Text, zh } from '../../vocabulary/text';
import type { ReportContents } from '../contents';
import { bankFile } from '../folder/file-names';
import type { Content } from '../page/html';
import { isEmpty, paragraph } from '../page/layout';
import { page } from '../page/page';
import { rowsWhere } from '../reading/audience';
import type { Results } from '../reading/results';
import { imprintOf, stampsOf } from './stamps';

/** Says whose past the page includes. */
function predecessors({ run, rows }: Results): Content {
  if (rows.predecessors.length === 0) return undefined;
  const names = listed(
    rows.predecessors.map(({ predecessor, last_month }) => {
      const [name, month] = [bankName(run.register, predecessor), longMonth(last_month)];
      return say(en`${name} (to ${month})`, `${name.zh}（至${month.zh}止）`);
    }),
  );
  return paragraph(
    say(
      `This bank succeeds ${names.en}. The VaR and losses of earlier months include theirs, added up.`,
      `本銀行承受 ${names.zh}的業務；先前各月的 VaR 與損失已將其併計。`,
    ),
  );
}

/**
 * A page that can be sent to the bank. It holds no figure of the system either: with few banks,
 * the total would give the others away. It links only to other pages of the same bank.
 */
export function bankPage(all: Results, contents: ReportContents): Text {
  const letter = contents.letter(all);
  if (letter) return letter;
  const results = contents.withSoundPast({
    ...all,
    rows: rowsWhere(all.rows, (row) => !contents.keptFromBanks(row)),
  });
  const { run, bank } = results;
  const [name, month] = [bankName(run.register, bank), longMonth(run.month)];
  const sections = contents.bankPage
    .map((make) => make(results))
    .filter(({ body }) => !isEmpty(body));
  return page({
    title: say(en`${name}: market risk, ${month}`, `${name.zh}：${month.zh}市場風險報告`),
    subtitle: say(
      en`This bank's figures only · run ${run.id}`,
      zh`僅含本銀行的數字 · 批次 ${run.id}`,
    ),
    stamps: stampsOf(run, bank),
    file: bankFile(bank),
    unit: results.unit,
    opening: [predecessors(results), contents.opening(results, sections)],
    sections,
    footer: imprintOf(run),
  });
}
