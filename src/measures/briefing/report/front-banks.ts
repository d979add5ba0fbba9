import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import { AMOUNT, level, longMonth, SHARE, shortMonth } from '../../../vocabulary/formats';
import { QUERIED } from '../../../vocabulary/queries';
import { bankName } from '../../../vocabulary/register';
import { counted, joined, listed, say, type Text } from '../../../vocabulary/text';
import { bankFile, BANKS_FOLDER, within } from '../../../publish/folder/file-names';
import { BANK, BANKS, byBank, MONTH } from '../../../publish/names';
import { labels, numbers, sentences, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { paragraph } from '../../../publish/page/layout';
import type { Section } from '../../../publish/page/page';
import type { Headline } from '../../headline/report/trend';
import type { History } from './front-history';
import { descending } from '../../../publish/reading/lists';
import { fileOf } from './front-months';

/** The latest months have a column each, and the months before them a column a year, up to these counts. */
const [MONTHS_ACROSS, YEARS_ACROSS] = [12, 9];
const BANKS_NAMED = 12;

const yearOf = (day: string): number => Number(day.slice(0, 4));

function heatMap({ headlines, shown, register, threshold }: History): Content {
  const banks = [
    ...groupBy(
      headlines.filter(({ bank }) => bank !== ALL),
      (row) => row.bank,
    ),
  ];
  const byRatio = banks.some(([, own]) => own.some((row) => row.own_funds !== null));
  const sizeOf = (row: Headline): number | null =>
    byRatio ? row.own_funds && row.var / row.own_funds : row.var;
  const darkest = byRatio
    ? threshold
    : banks.reduce((most, [, own]) => Math.max(most, ...own.map((row) => row.var)), 0);

  const days = shown.map((run) => run.as_of);
  const years = [...groupBy(days.slice(MONTHS_ACROSS), yearOf)].slice(0, YEARS_ACROSS);
  const periods: (readonly [Text, readonly string[]])[] = [
    ...days.slice(0, MONTHS_ACROSS).map((day) => [shortMonth(day), [day]] as const),
    ...years.map(([year, own]) => [say(`${year}`, `${year - 1911} 年`), own] as const),
  ];
  const rows = banks.map(([bank, own]) => ({
    bank,
    months: new Map(own.map((row) => [row.as_of, row])),
  }));
  type Row = (typeof rows)[0];
  const peak = ({ months }: Row, period: readonly string[]): number | null =>
    descending(
      period.flatMap((day) => (months.has(day) ? (sizeOf(months.get(day)!) ?? []) : [])),
      Number,
    ).at(0) ?? null;
  const unknown = rows.filter((row) => peak(row, days) === null).length;
  return tableOf(
    descending(
      rows.filter((row) => peak(row, days) !== null),
      (row) => peak(row, [days[0]]) ?? -1,
    ),
    {
      title: byRatio
        ? say('VaR over own funds', 'VaR 占自有資本比率')
        : say("Each bank's VaR", '各銀行的 VaR'),
      basis: byRatio
        ? say(
            `Newest first. The darkest are near or past ${level(threshold)}; ▲ flagged on any measure`,
            `由新到舊；接近或超過 ${level(threshold)} 者顏色最深，▲ 表示任一指標列入警示`,
          )
        : say(
            'Newest first. No own funds are on file, so these are amounts',
            '由新到舊；未提供自有資本，故以金額列示',
          ),
      columns: [
        labels(BANK, ({ bank, months }) => ({
          value: joined([bankName(register, bank), months.get(days[0])?.queried && QUERIED], ''),
          link: fileOf(
            shown.find((run) => months.has(run.as_of)),
            within(BANKS_FOLDER, bankFile(bank)),
          ),
        })),
        ...periods.map(([heading, period]) =>
          numbers(heading, byRatio ? SHARE : AMOUNT, (row: Row) => {
            const value = peak(row, period);
            const flagged = period.some((day) => row.months.get(day)?.flagged);
            const queried = period.some((day) => row.months.get(day)?.queried);
            const mark = (flagged ? '▲' : '') + (queried ? '?' : '');
            return { value, heat: (value ?? 0) / darkest, mark };
          }),
        ),
      ],
      notes: [
        headlines.some((row) => row.queried) &&
          say('? The return is queried.', '? 表示申報資料待查證。'),
        years.length > 0 && say('A year shows its highest month.', '年度欄為該年各月份的最高值。'),
        unknown > 0 &&
          say(
            `Left out for lack of own funds: ${counted(unknown, 'bank')}.`,
            `另有 ${unknown} 家銀行缺自有資本資料，未予列示。`,
          ),
      ],
    },
  );
}

/** A flag is cleared when the bank is tested and passes, not when it drops out of the test. */
function flags({ headlines, register }: History): Content {
  const tested = headlines.filter((row) => row.own_funds !== null);
  const flagged = new Set<string>();
  const months = [...groupBy(tested, (row) => row.as_of)].flatMap(([day, own]) => {
    const turned = own.filter((row) => Boolean(row.flagged) !== flagged.has(row.bank));
    for (const { bank } of turned) if (!flagged.delete(bank)) flagged.add(bank);
    return turned.length > 0 ? { day, turned } : [];
  });
  const names =
    (raised: boolean) =>
    ({ turned }: (typeof months)[0]) =>
      listed(
        turned
          .filter((row) => row.flagged === raised)
          .sort((a, b) => byBank(a.bank, b.bank))
          .map((row) => joined([bankName(register, row.bank), row.queried && QUERIED], '')),
        BANKS_NAMED,
      );
  if (tested.length > 0 && months.length === 0)
    return paragraph(say('No bank has been flagged.', '尚無銀行列入警示。'));
  return tableOf(months.toReversed(), {
    title: say('Flags raised and cleared', '列入與解除警示'),
    columns: [
      labels(MONTH, ({ day }) => longMonth(day)),
      sentences(say('Raised', '列入'), names(true)),
      sentences(say('Cleared', '解除'), names(false)),
    ],
  });
}

export function banksThroughTime(history: History): Section {
  return { id: 'banks', title: BANKS, body: [heatMap(history), flags(history)] };
}
