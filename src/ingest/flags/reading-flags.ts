import { listed, say } from '../../vocabulary/text';
import type { NoteForms } from '../../vocabulary/note';

export interface Pair {
  readonly units: string;
  readonly forOne: string;
}

const MOST_CELLS = 6;

const understated = say(
  'Averages move less than month-ends, so they understate risk. Load month-ends, or the daily history.',
  '平均數的波動小於月底值，會低估風險。請改用月底值或每日資料。',
);

/**
 * Flags raised while a file is parsed, for `risk.data_quality`. A text in lower case follows a
 * series' name.
 */
export const readingFlags = {
  quote_direction: {
    severity: 'note',
    audience: 'banks',
    text: (written: string, { units, forOne }: Pair) =>
      say(
        `${written} is taken as ${units} for one ${forOne}, as dealers write it: the other way does not fit the size of the table's quotes.`,
        `${written} 依市場慣例視為一單位 ${forOne} 可兌換的 ${units}，因反向解讀與表中匯率的水準不符。`,
      ),
  },
  'quote_direction/unsure': {
    severity: 'warning',
    audience: 'banks',
    gist: say('an exchange rate may be meant the other way round', '匯率的報價方向不明'),
    text: ({ units, forOne }: Pair) =>
      say(
        `${units}/${forOne} is taken as ${units} for one ${forOne}, like the table's other pairs. Dealers mean the opposite by it, and its size does not tell.`,
        `${units}/${forOne} 比照表中其他匯率，視為一單位 ${forOne} 可兌換的 ${units}。市場慣例的意思相反，且無法由數值大小判斷。`,
      ),
  },
  multiplier_ignored: {
    severity: 'note',
    audience: 'banks',
    text: (multiplier: number) =>
      say(
        `the file's multiplier of ${multiplier} is not applied, since the rates have their usual size without it.`,
        `檔案所列乘數 ${multiplier} 未予套用，因匯率本身已符合常見水準。`,
      ),
  },
  date_shifted: {
    severity: 'note',
    audience: 'banks',
    text: (stamp: string, day: string) =>
      say(
        `the time stamps are in another zone than the market's, so ${stamp} is taken as ${day}, and the others alike.`,
        `時間戳記的時區與市場不同，故 ${stamp} 視為 ${day}，其餘類推。`,
      ),
  },
  filled_weekends: {
    severity: 'note',
    audience: 'banks',
    text: () =>
      say(
        'Saturdays and Sundays that repeat the day before are left out, as they would understate risk.',
        '週六、週日沿用前一日的數值會低估風險，已予排除。',
      ),
  },
  weekend_quotes: {
    severity: 'warning',
    audience: 'banks',
    gist: say('a daily series has quotes at weekends', '每日資料含有週末報價'),
    text: () =>
      say(
        'it moves on Saturdays and Sundays too. Unless its market is open then, remove those days: they understate daily risk.',
        '週六、週日亦有變動。若該市場週末不交易，請刪除這些日期，否則會低估單日風險。',
      ),
  },
  zero_yield: {
    severity: 'warning',
    audience: 'supervisors',
    gist: say('a yield of zero was taken as missing', '殖利率為零者視為缺漏'),
    text: (tenorYears: number, cells: readonly string[]) =>
      say(
        `the ${tenorYears}-year yield is 0 for ${listed(cells, MOST_CELLS).en}, far from the quotes beside it, and is taken as missing. Enter the yield, or leave the cell empty.`,
        `${tenorYears} 年期殖利率於 ${listed(cells, MOST_CELLS).zh} 為 0，與前後報價相去甚遠，視為缺漏。請填入殖利率或留白。`,
      ),
  },
  unadjusted_price: {
    severity: 'warning',
    audience: 'supervisors',
    gist: say('a price is not adjusted for a split or a dividend', '股價未還原分割或除權息'),
    text: (days: readonly string[]) =>
      say(
        `the close jumps on ${listed(days, MOST_CELLS).en} for a split or a dividend, as a column beside it shows, and the jump counts as a market move. Load the adjusted prices alone.`,
        `依同表其他欄位，收盤價於 ${listed(days, MOST_CELLS).zh} 因分割或除權息而跳動，且被計為市場變動。請僅載入還原後的價格。`,
      ),
  },
  monthly_averages: {
    severity: 'warning',
    audience: 'banks',
    gist: say('market data holds averages, not month-ends', '市場資料為平均數而非月底值'),
    text: () =>
      say(
        `the file says that it holds averages. ${understated.en}`,
        `檔案註明為平均數。${understated.zh}`,
      ),
  },
  'monthly_averages/seeming': {
    severity: 'warning',
    audience: 'banks',
    text: () =>
      say(
        `each month's move in this table follows the last, as monthly averages do. ${understated.en}`,
        `表中各月變動與前月同向，疑為月平均數。${understated.zh}`,
      ),
  },
  hidden_cells: {
    severity: 'warning',
    audience: 'supervisors',
    gist: say('hidden rows or columns were counted', '隱藏的列或欄已計入'),
    text: (series: string, sheet: string, cells: readonly string[]) =>
      say(
        `${series} has figures in hidden rows or columns, and they are counted (${sheet}: ${listed(cells, MOST_CELLS).en}). Delete them if they should not be.`,
        `${series} 有數字位於隱藏的列或欄，且已計入（${sheet}：${listed(cells, MOST_CELLS).zh}）。若不應計入，請予刪除。`,
      ),
  },
  uncalculated_formula: {
    severity: 'warning',
    audience: 'supervisors',
    gist: say('formulas may not have been calculated', '公式可能未經計算'),
    text: (series: string, sheet: string, cells: readonly string[]) =>
      say(
        `${series} has formulas whose saved results may never have been calculated (${sheet}: ${listed(cells, MOST_CELLS).en}). Open the workbook in Excel and save it again.`,
        `${series} 的公式所存結果可能未經計算（${sheet}：${listed(cells, MOST_CELLS).zh}）。請以 Excel 開啟後重新存檔。`,
      ),
  },
} satisfies NoteForms;
