import type { NoteForms } from '../../vocabulary/note';
import { counted, listed, say, type Text } from '../../vocabulary/text';
import type { Topic } from '../unread/layout';

/** Some unread text, and the other places in its file that say the same. */
export interface Quoted {
  readonly file: string;
  readonly where: string;
  readonly text: string;
  readonly topic: Topic;
  readonly more: number;
}

const MOST_HEADINGS = 8;

const DOUBTS: Record<Topic, Text> = {
  unit: say(
    'was not read, and may give the figures another unit',
    '未經讀取，可能表示數字採用其他單位',
  ),
  currency: say(
    'was not read, and may put the figures in another currency',
    '未經讀取，可能表示數字以其他幣別計價',
  ),
  date: say(
    'may mean that the figures are of another month than they were taken for',
    '可能表示數字並非所認定月份的資料',
  ),
  side: say('was not read, and may change the sign of a figure', '未經讀取，可能改變數字的正負'),
  scope: say(
    'was not read, and may mean that the figures that it speaks of are not positions of this month',
    '未經讀取，可能表示所指的數字並非本月的部位',
  ),
  floating: say(
    'may mark a floating rate, but the position was valued at a fixed rate until maturity',
    '可能表示浮動利率，但該部位係按固定利率評價至到期日',
  ),
  bank: say(
    'was read as a bank, but may be a total or a row of another table',
    '已視為一家銀行，但可能是合計列或其他表格的資料',
  ),
  column: say(
    'is a column that was not read, and may change what the rows mean',
    '此欄未經讀取，可能改變各列的意義',
  ),
  figures: say(
    'has figures that stand outside the table, and are not counted',
    '含有表格以外的數字，並未計入',
  ),
};

const quote = ({ file, where, text, more }: Quoted): Text =>
  say(
    `${file}, ${where}${more > 0 ? ` (and ${counted(more, 'more place')})` : ''}: "${text}"`,
    `${file}，${where}${more > 0 ? `（另有 ${more} 處）` : ''}：「${text}」`,
  );

/** Flags on what a file says that was not read, and on a change in its layout, for `risk.data_quality`. */
export const layoutFlags = {
  unread: {
    severity: 'warning',
    audience: 'supervisors',
    gist: say('a file says something that was not read', '檔案中有未經讀取的內容'),
    text: (found: Quoted, withdrawnOn: string | undefined) =>
      say(
        `${quote(found).en} ${DOUBTS[found.topic].en}.${withdrawnOn ? ` Its confirmation was withdrawn on ${withdrawnOn}.` : ''} Correct the file, or approve the month's run to confirm that it changes nothing.`,
        `${quote(found).zh}${DOUBTS[found.topic].zh}。${withdrawnOn ? `先前的確認已於 ${withdrawnOn} 撤回。` : ''}請更正檔案，或核准該月批次以確認其不影響數字。`,
      ),
  },
  unread_confirmed: {
    severity: 'note',
    audience: 'supervisors',
    text: (found: Quoted, runId: number) =>
      say(
        `${quote(found).en} changes nothing, as was confirmed when run ${runId} was approved.`,
        `${quote(found).zh}不影響數字，已於核准批次 ${runId} 時確認。`,
      ),
  },
  layout_changed: {
    severity: 'warning',
    audience: 'supervisors',
    gist: say("a file's layout has changed", '檔案格式有所變動'),
    text: (file: string, before: string, added: readonly string[], gone: readonly string[]) => {
      const [now, then] = [added, gone].map((texts) =>
        listed(
          texts.map((text) => `"${text}"`),
          MOST_HEADINGS,
        ),
      );
      const changes = [
        ...(added.length > 0 ? [say(`it now has ${now.en}`, `新增 ${now.zh}`)] : []),
        ...(gone.length > 0 ? [say(`it no longer has ${then.en}`, `不再有 ${then.zh}`)] : []),
        ...(added.length + gone.length === 0
          ? [say('its headings are in another order', '欄位順序不同')]
          : []),
      ];
      return say(
        `The layout of ${file} differs from that of ${before}, its source's last file: ${changes.map(({ en }) => en).join(', and ')}.`,
        `${file} 的格式與同一來源的前一檔案 ${before} 不同：${changes.map(({ zh }) => zh).join('；')}。`,
      );
    },
  },
} satisfies NoteForms;
