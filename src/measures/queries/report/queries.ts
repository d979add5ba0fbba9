import type { ViewRow } from '../../../db/rows';
import { bankFile, BANKS_FOLDER, within } from '../../../publish/folder/file-names';
import { BANK, byBank } from '../../../publish/names';
import { labels, sentences, tableOf } from '../../../publish/page/columns';
import { type Content, html } from '../../../publish/page/html';
import { caution, fold, paragraph } from '../../../publish/page/layout';
import type { Section } from '../../../publish/page/page';
import { distinct } from '../../../publish/reading/lists';
import type { SystemResults } from '../../../publish/reading/results';
import { taipeiTime } from '../../../vocabulary/formats';
import { type QueryState, queryStateName } from '../../../vocabulary/queries';
import { bankName } from '../../../vocabulary/register';
import { counted, joined, listed, say, type Text, type Words } from '../../../vocabulary/text';
import { CONTENT_COLUMNS, FIGURE, IN_THOUSANDS } from './cells';

const TITLE = say('Queries to banks', '申報資料查證');
const BANKS_NAMED = 8;
const ROWS_SHOWN = 100;

/** A line for the first screen, so that no figure of these banks is taken on trust. */
export function queriedBanks({ rows, run }: SystemResults, report: Words): Content {
  const unconfirmed = rows.bank_queries.filter(({ state }) => state !== 'confirmed');
  const banks = distinct(unconfirmed.map(({ bank }) => bank)).sort(byBank);
  if (banks.length === 0) return undefined;
  const shown = banks.map((bank) => bankName(run.register, bank));
  const names = listed(shown, BANKS_NAMED).en;
  const namesZh =
    joined(shown.slice(0, BANKS_NAMED), '、').zh + (banks.length > BANKS_NAMED ? ' 等' : '');
  return caution(
    say(
      `${counted(banks.length, "bank's return is", "banks' returns are")} queried: ${names}. The figures here include what was filed, and may be wrong.`,
      `${banks.length} 家銀行的申報資料待查證：${namesZh}。本報告的數字依其申報內容計算，可能有誤。`,
    ),
    html` <a href="${report}#queries">${say('See the queries', '查看疑義')}</a>`,
  );
}

function answerTo(query: ViewRow<'bank_queries'>): Text | undefined {
  if (query.state === 'corrected')
    return say(`In run ${query.corrected_in}`, `見批次 ${query.corrected_in}`);
  if (query.state !== 'confirmed') return undefined;
  const when = taipeiTime(query.closed_at);
  return say(
    `${query.confirmed_by}, ${when.en} (Taipei): “${query.reason}”`,
    `${query.confirmed_by}，${when.zh}（台北）：「${query.reason}」`,
  );
}

export function queries(results: SystemResults): Section {
  const { rows, run } = results;
  const all = rows.bank_queries.toSorted((a, b) => byBank(a.bank, b.bank));
  const hasFile = (bank: string): boolean =>
    !run.isDraft && [...results.banks, ...results.absent].some((own) => own.bank === bank);
  const cellsTitle = say('The cells in doubt', '有疑義的儲存格');
  const command = `tailwatch confirm --bank CODE --month ${run.month} --reason "…"`;
  return {
    id: 'queries',
    title: TITLE,
    body: all.length > 0 && [
      !run.trial &&
        all.some(({ state }) => state === 'open') &&
        paragraph(
          say(
            `A queried bank's page is withheld. In a published report, its name leads to a query that can be sent to it. If the return is wrong, load the corrected file. If the bank confirms it: ${command}`,
            `待查證銀行的專頁暫不提供；報告發布後，點選銀行名稱可開啟查證通知，逕送該銀行。若申報有誤，請載入更正後的檔案；若銀行確認無誤，請執行：${command}`,
          ),
        ),
      tableOf(all, {
        title: say('What is suspected', '疑義內容'),
        mostShown: ROWS_SHOWN,
        columns: [
          labels(BANK, ({ bank }) => ({
            value: bankName(run.register, bank),
            link: hasFile(bank) ? within(BANKS_FOLDER, bankFile(bank)) : undefined,
          })),
          labels(say('State', '狀態'), ({ state }) => ({
            value: queryStateName(state as QueryState),
            warning: state === 'open',
          })),
          sentences(say('Query', '疑義'), (row) => say(row.message, row.message_zh)),
          labels(say('Cell', '儲存格'), ({ file, cell }) =>
            cell ? `${file}, ${cell}` : undefined,
          ),
          sentences(say('Answer', '處理情形'), answerTo),
        ],
      }),
      fold(
        cellsTitle,
        tableOf(
          rows.query_cells.toSorted(
            (a, b) =>
              byBank(a.bank, b.bank) || a.query_id.localeCompare(b.query_id) || a.rank - b.rank,
          ),
          {
            title: cellsTitle,
            mostShown: ROWS_SHOWN,
            columns: [
              labels(BANK, (row) => row.bank),
              labels(say('File', '檔案'), (row) => row.file ?? undefined),
              labels(say('Cell', '儲存格'), (row) => row.cell ?? undefined),
              FIGURE,
              ...CONTENT_COLUMNS,
            ],
            notes: [IN_THOUSANDS],
          },
        ),
      ),
    ],
  };
}
