import type { Month } from '../../engine/calendar/month';
import { counted, listing, say, type Text } from '../../vocabulary/text';
import type { NoteForms } from '../../vocabulary/note';

const sixDigits = (price: number): number => Number(price.toPrecision(6));
const inPercent = (rate: number): string => `${sixDigits(100 * rate)}%`;

/** A change in a price or, if it has a tenor, in a yield. */
export interface Change {
  readonly factor: string;
  readonly month: Month;
  /** In a daily series. */
  readonly day?: string;
  readonly tenorYears?: number;
  readonly from: number;
  readonly to: number;
}

export interface Gaps {
  readonly currency: string;
  readonly first: Month;
  readonly last: Month;
  readonly byTenor: readonly (readonly [tenorYears: number, months: number])[];
}

const when = (month: Month, day?: string): string => (day ? `on ${day}` : `in ${month}`);

const priceJump =
  (cause: Text) =>
  ({ factor, month, day, from, to }: Change): Text => {
    const change = `${to > from ? '+' : ''}${(100 * (to / from - 1)).toFixed(1)}%`;
    return say(
      `${factor} jumps from ${sixDigits(from)} to ${sixDigits(to)} (${change}) ${when(month, day)}. ${cause.en}`,
      `${factor} 於 ${day ?? month} 由 ${sixDigits(from)} 跳動至 ${sixDigits(to)}（${change}）。${cause.zh}`,
    );
  };

const interpolated = ({ currency, first, last, byTenor }: Gaps): Text =>
  say(
    `Missing ${currency} yields between ${first} and ${last} are interpolated: ${byTenor.map(([tenor, gaps]) => `${gaps} of the ${sixDigits(tenor)}-year`).join(', ')}.`,
    `${currency} 於 ${first} 至 ${last} 間缺漏的殖利率已以內插補齊：${byTenor.map(([tenor, gaps]) => `${sixDigits(tenor)} 年期 ${gaps} 筆`).join('、')}。`,
  );

/** Flags on prices and yields, for `risk.data_quality`. */
export const marketFlags = {
  suspect_jump: {
    severity: 'warning',
    audience: 'banks',
    gist: say('a market series jumps suspiciously', '市場資料有可疑的跳動'),
    text: priceJump(say('Check the figure.', '請核對數字。')),
  },
  'suspect_jump/decimal': {
    severity: 'warning',
    audience: 'banks',
    text: priceJump(say('The decimal point may have slipped.', '小數點可能錯位。')),
  },
  'suspect_jump/yield': {
    severity: 'warning',
    audience: 'banks',
    text: ({ factor, month, day, tenorYears, from, to }: Change & { tenorYears: number }) =>
      say(
        `The ${factor} ${sixDigits(tenorYears)}-year yield jumps from ${inPercent(from)} to ${inPercent(to)} ${when(month, day)}. Check the figure.`,
        `${factor} ${sixDigits(tenorYears)} 年期殖利率於 ${day ?? month} 由 ${inPercent(from)} 跳動至 ${inPercent(to)}，請核對數字。`,
      ),
  },
  inverted_quote: {
    severity: 'warning',
    audience: 'banks',
    gist: say('an exchange rate may be upside down', '匯率可能倒置'),
    text: priceJump(say('The quote looks inverted.', '報價方向可能顛倒。')),
  },
  'inverted_quote/throughout': {
    severity: 'warning',
    audience: 'banks',
    text: (currency: string, unit: string, typical: number) =>
      say(
        `One ${currency} is typically worth ${unit}${sixDigits(typical)} here, far from its usual value. The quote may be inverted or in other units: A/B means units of A for one B.`,
        `檔案中一單位 ${currency} 約值 ${unit}${sixDigits(typical)}，與常見水準相差甚遠，報價方向或單位可能有誤。A/B 表示一單位 B 可兌換多少 A。`,
      ),
  },
  yields_as_fractions: {
    severity: 'warning',
    audience: 'banks',
    gist: say('yields may be in the wrong unit', '殖利率的單位可能有誤'),
    text: (currency: string, months: readonly Month[]) => {
      const [first, last] = [months[0], months[months.length - 1]];
      const { en, zh } =
        first === last
          ? say(first, first)
          : say(
              `${months.length} months from ${first} to ${last}`,
              `${first} 至 ${last} 間 ${months.length} 個月`,
            );
      return say(
        `${currency} yields are all close to zero in ${en}. They look like fractions: write 1.25 for 1.25%, not 0.0125.`,
        `${currency} 殖利率於 ${zh} 全部接近零，可能誤填為小數：1.25% 應填 1.25，而非 0.0125。`,
      );
    },
  },
  stale_series: {
    severity: 'warning',
    audience: 'banks',
    gist: say('a market series has stopped moving', '市場資料停滯未更新'),
    text: (factor: string | null, first: string, last: string) =>
      say(
        `${factor ?? 'Every rate'} is unchanged from ${first} to ${last}. The series may be stale, which understates risk.`,
        `${factor === null ? '所有匯率' : `${factor} `}自 ${first} 至 ${last} 完全未變動，資料可能未更新，會低估風險。`,
      ),
  },
  restated_history: {
    severity: 'warning',
    audience: 'banks',
    gist: say('past market data was restated', '歷史資料經過改寫'),
    text: (months: number, { factor, month, day, tenorYears, ...values }: Change) => {
      const tenor = tenorYears && sixDigits(tenorYears);
      const [from, to] = [values.from, values.to].map((v) => (tenor ? inPercent(v) : sixDigits(v)));
      return say(
        `${factor} is restated: it differs from the last file in ${counted(months, 'month')}. The largest change is ${when(month, day)}${tenor ? ` at ${tenor} years` : ''}, from ${from} to ${to}.`,
        `${factor} 的歷史資料經修訂，有 ${months} 個月與前次檔案不同。變動最大者為 ${day ?? month}${tenor ? `（${tenor} 年期）` : ''}，由 ${from} 改為 ${to}。`,
      );
    },
  },
  still_series: {
    severity: 'warning',
    audience: 'banks',
    text: listing(
      'These series hardly move, so VaR may be too low. Check for stale quotes, or yields given as fractions',
      '下列序列幾乎沒有變動，風險值可能低估。請確認報價是否未更新，或殖利率是否誤以小數填報',
    ),
  },
  series_fault: {
    severity: 'warning',
    audience: 'supervisors',
    gist: say('a faulty market figure was left out', '有誤的市場資料已略過'),
    text: (factor: string, month: Month, finding: string) =>
      say(
        `A ${factor} figure for ${month} is left out. ${finding}`,
        `${factor} 於 ${month} 的數值缺漏或有誤，已略過。${finding}`,
      ),
  },
  tenor_interpolated: { severity: 'note', audience: 'banks', text: interpolated },
  'tenor_interpolated/this_month': { severity: 'warning', audience: 'banks', text: interpolated },
  tenor_dropped: {
    severity: 'note',
    audience: 'supervisors',
    text: (currency: string, tenorYears: number, missingMonths: number) =>
      say(
        `The ${currency} ${sixDigits(tenorYears)}-year tenor is dropped: ${missingMonths} months, more than half, are missing.`,
        `${currency} ${sixDigits(tenorYears)} 年期缺漏 ${missingMonths} 個月，超過半數，已剔除。`,
      ),
  },
  no_market_data: {
    severity: 'warning',
    audience: 'supervisors',
    gist: say('market data is missing', '缺少市場資料'),
    text: (factor: string, kind: Text, month: Month) =>
      say(
        `${factor} has an exposure, but is missing from the ${kind.en} for ${month}. It will fail unless another file or a proxy supplies it.`,
        `${factor} 有曝險，但缺少 ${month} 的${kind.zh}資料。除非由其他檔案或替代序列提供，否則無法計算。`,
      ),
  },
  'no_market_data/at_all': {
    severity: 'note',
    audience: 'supervisors',
    text: (kind: Text, month: Month) =>
      say(
        `These files hold no ${kind.en}. A run needs them for ${month}, from another file.`,
        `這些檔案沒有${kind.zh}資料，執行 ${month} 時須由其他檔案提供。`,
      ),
  },
} satisfies NoteForms;
