import type { ViewRow } from '../../../db/rows';
import { bankFile } from '../../../publish/folder/file-names';
import { labels, tableOf } from '../../../publish/page/columns';
import { paragraph } from '../../../publish/page/layout';
import { page, type Section } from '../../../publish/page/page';
import { stampsOf } from '../../../publish/pages/stamps';
import type { Results } from '../../../publish/reading/results';
import { longMonth } from '../../../vocabulary/formats';
import { inputName } from '../../../vocabulary/inputs';
import type { QueryRule } from '../../../vocabulary/queries';
import { bankName } from '../../../vocabulary/register';
import { capitalised, en, listed, say, type Text, zh } from '../../../vocabulary/text';
import { CONTENT_COLUMNS, FIGURE, IN_THOUSANDS } from './cells';

// The letter leaves the department. It never uses a query's stored message, a file's name or a
// sheet's name, since any of them may name another bank.

type Query = ViewRow<'bank_queries'>;

const CHECK_UNIT = say(
  'The amounts below are out of proportion to the rest of your returns. Please check their unit.',
  '下列金額與貴行其他申報資料不成比例，請確認金額單位。',
);

/** What the bank is asked. The rules that doubt whose figures they are have no question of their own. */
const QUESTIONS: Record<Exclude<QueryRule, 'duplicate' | 'code' | 'swap'>, Text> = {
  missing: say(
    'We have no figures from you in this table. Please send them, or tell us that you have no such positions.',
    '本表未見貴行的數字。請補送資料，或告知貴行並無此類部位。',
  ),
  unchanged: say(
    "The figures are the same as in an earlier month's return. Please check that they are this month's.",
    '所報數字與先前月份相同，請確認是否為本月的資料。',
  ),
  otherClass: say(
    'The figures are the same as those of another of your returns. Please check that each is in the right table.',
    '所報數字與貴行另一張報表相同，請確認是否填入正確的報表。',
  ),
  capitalRatio: say(
    'The figures below give an implausible capital ratio. Please check their units and columns.',
    '依下列數字計算的資本適足率不合常理，請確認單位與欄位。',
  ),
  ownFundsChange: say(
    'The figures below have changed far more than is usual. Please check them.',
    '下列數字的變動遠大於一般情形，請予確認。',
  ),
  unit: say(
    'The amounts are hundreds of times larger or smaller than in your earlier returns. Please check that they are in thousands.',
    '所報金額與先前申報相差數百倍以上，請確認是否以千元為單位。',
  ),
  sign: say(
    'The signs, or the long and short sides, seem to be reversed. Please check them.',
    '正負號或長、短部位似有顛倒，請予確認。',
  ),
  shift: say(
    'The figures seem to stand one column or one row from where they belong. Please check them against the headings.',
    '數字似乎錯開一欄或一列，請對照表頭確認。',
  ),
  jump: say(
    'The figures below differ sharply from your earlier returns. Please check them, and tell us the reason if they are right.',
    '下列數字與先前申報差異甚大，請予確認；若數字無誤，請說明原因。',
  ),
  peers: CHECK_UNIT,
  size: CHECK_UNIT,
  unanswered: say(
    'The figures are much like those of an earlier return, about which our query is still open. Please check both.',
    '所報數字與先前尚待查證的申報相近，請一併確認。',
  ),
};

function question({ rows }: Results, query: Query): Section {
  const name = inputName(query.kind);
  const cells = rows.query_cells
    .filter(({ query_id }) => query_id === query.query_id)
    .sort((a, b) => a.rank - b.rank);
  return {
    id: query.kind,
    title: say(capitalised(name), name.zh),
    body: [
      paragraph(QUESTIONS[query.rule as keyof typeof QUESTIONS]),
      tableOf(cells, {
        title: say('The figures most in doubt', '主要有疑義的數字'),
        columns: [
          FIGURE,
          labels(say('Cell', '儲存格'), ({ cell }) => cell?.match(/[A-Z]+\d+$/)?.[0]),
          ...CONTENT_COLUMNS,
        ],
        notes: [IN_THOUSANDS],
      }),
    ],
  };
}

function sendAgain(open: readonly Query[]): Section {
  const tables = listed(open.map(({ kind }) => inputName(kind)));
  return {
    id: 'send-again',
    title: say('Please send the return again', '請重新申報'),
    body: paragraph(
      say(
        en`We cannot be sure that the figures filed under your code are the ones that you sent, so we do not repeat them here. Please send the month's figures for ${tables} again, with your bank's code.`,
        zh`我們無法確定貴行代號項下的數字即為貴行所申報者，故不在此列示。請重新申報本月的${tables}，並註明貴行代號。`,
      ),
    ),
  };
}

/** The query that is sent to a bank in place of its page. Undefined if it has none, or has confirmed them. */
export function queryLetter(results: Results): Text | undefined {
  const { run, bank, rows } = results;
  const open = rows.bank_queries.filter(({ state }) => state !== 'confirmed');
  if (open.length === 0) return undefined;
  const [name, month] = [bankName(run.register, bank), longMonth(run.month)];
  return page({
    title: say(
      en`${name}: query on your return for ${month}`,
      `${name.zh}：${month.zh}申報資料查證通知`,
    ),
    subtitle: say(en`For this bank only · run ${run.id}`, zh`僅供本銀行 · 批次 ${run.id}`),
    stamps: stampsOf(run, bank),
    file: bankFile(bank),
    opening: paragraph(
      say(
        en`Our checks have raised a question on your market-risk return for ${month}. Please confirm the return, or send a corrected one. Your report for the month is withheld until then.`,
        zh`貴行${month}的市場風險申報資料經檢核有下列疑義，請確認申報內容，或補送更正後的資料。釐清之前，本月報告暫不提供。`,
      ),
    ),
    sections: open.some((query) => query.owner_in_doubt)
      ? [sendAgain(open)]
      : open.map((query) => question(results, query)),
    footer: `Tailwatch ${run.method_version}`,
  });
}
