import { ALL } from '../../engine/codes';
import { percent } from '../../vocabulary/formats';
import { money, unitFor } from '../../vocabulary/money';
import {
  COMMA,
  counted,
  en,
  glossary,
  joined,
  listed,
  say,
  SPACE,
  type Text,
  zh,
} from '../../vocabulary/text';
import type { Stamp } from '../page/page';
import type { Revision } from '../reading/standing';

const MOST_FILES = 4;
const MOST_BANKS = 12;

const causeName = glossary<string>({
  withdrawal: say('the last version was taken back', '前一版本經收回'),
  files: say('the input files changed', '輸入檔案有異動'),
  settings: say('the settings changed', '設定有異動'),
  earlier_month: say('an earlier month changed', '先前月份的數字有異動'),
  version: say('another release of Tailwatch computed it', '改由另一版 Tailwatch 計算'),
});

function why({ causes, changed_banks }: Revision): Text {
  if (causes.length > 0) {
    const all = listed(causes.map(causeName));
    return say(
      `This month was published again because ${all.en}.`,
      `本月份因${all.zh}而重新發布。`,
    );
  }
  // An earlier release recorded no causes.
  return changed_banks === null
    ? say('This month was published again.', '本月份已重新發布。')
    : say(
        'This month was published again from the same files and settings.',
        '本月份以相同的檔案與設定重新發布。',
      );
}

function headlineMove({ before, after }: Revision, bank: string): Text | undefined {
  const [from, to] = [before.get(bank), after.get(bank)];
  if (from === undefined || to === undefined) return undefined;
  if (from === to) return say('The headline VaR is unchanged.', '主要 VaR 不變。');
  const [was, is] = [from, to].map((amount) => money(amount, unitFor(bank, to)));
  const change = to / from - 1;
  const size =
    Math.abs(change) < 0.0005
      ? say('under 0.1%', '不到 0.1%')
      : Number.isFinite(change) && `${change > 0 ? '+' : ''}${percent(change)}`;
  return say(
    en`The headline VaR moved from ${was} to ${is}${size ? en` (${size})` : ''}.`,
    zh`主要 VaR 由 ${was} 變為 ${is}${size ? zh`（${size}）` : ''}。`,
  );
}

/** File names and a person's reason are left out of the `zh` tag, whose spacing would alter them. */
function particulars({
  run_id,
  replaces_run_id: old,
  files_added,
  files_dropped,
  causes,
  reason,
}: Revision): (Text | false)[] {
  const both = files_added.filter((name) => files_dropped.includes(name));
  const line = (english: string, chinese: string, names: readonly string[]): Text | false => {
    const { en, zh } = listed(names, MOST_FILES);
    return names.length > 0 && say(`${english}: ${en}.`, `${chinese}：${zh}。`);
  };
  return [
    old !== run_id && say(`It takes the place of run ${old}.`, `前一版本為批次 ${old}。`),
    // The reason for an approval has a stamp of its own.
    causes.includes('withdrawal') &&
      reason !== null &&
      say(`Reason given: “${reason}”.`, `理由：「${reason}」。`),
    line('Read in another version', '改用另一版本的檔案', both),
    line(
      'Now read',
      '新採用的檔案',
      files_added.filter((name) => !both.includes(name)),
    ),
    line(
      'No longer read',
      '不再採用的檔案',
      files_dropped.filter((name) => !both.includes(name)),
    ),
  ];
}

function pagesToSend(banks: readonly string[]): Text {
  if (banks.length === 0)
    return say("No bank's page needs sending again.", '各銀行的報告均無須重寄。');
  const names =
    banks.length > MOST_BANKS
      ? say(counted(banks.length, 'bank'), `共 ${banks.length} 家`)
      : joined(banks, COMMA);
  return say(`Pages to send again: ${names.en}.`, `須重寄報告的銀行：${names.zh}。`);
}

/** Says which revision of its month a page is, why, and what moved. A bank's page names no file and no other bank. */
export function revisionStamp(
  revision: Revision,
  bank: string,
  changedPages: readonly string[] | undefined,
): Stamp {
  const label = say(`Revision ${revision.revision}`, `第 ${revision.revision} 次修訂`);
  const moved = headlineMove(revision, bank);
  const said =
    bank === ALL
      ? [why(revision), ...particulars(revision), moved, changedPages && pagesToSend(changedPages)]
      : changedPages?.includes(bank) === false
        ? [
            why(revision),
            say("This bank's figures are the same as before.", '本銀行的數字與前一版本相同。'),
          ]
        : [
            why(revision),
            say('Use this page in place of any earlier one.', '請以本頁取代先前的版本。'),
            moved,
          ];
  return { label, explanation: joined(said, SPACE) };
}
