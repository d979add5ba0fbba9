import { headingKey, plain } from './label';

/**
 * What a column of a publisher's table holds. `session` is the open, high, low, bid or ask; `split`
 * is the ratio of a split or a stock dividend; `other` is not a price, such as volume.
 */
export type Field = (typeof FIELDS)[number][0];

/** The fields that can serve as the day's quote come first, in order of preference. */
const FIELDS = [
  [
    'close',
    /^(closed?|closing(price|level)?|closeprice|pxlast|last(price)?|收[盤盘市](價|价|指數|匯率)?[日月]?|終値|最新價?|nav|淨值|pxsettle|settle|結算價|zamkni[eę]cie|schluss(kurs)?|cl[oô]ture|cierre|chiusura|fechamento|종가)$/,
  ],
  ['price', /^(price|價格|level|value|obsvalue|pxmid|mid(price)?|rate|匯率|數值)$/],
  ['yield', /^(yield%?|yldytmmid|殖利率|利率)$/],
  [
    'adjusted',
    /^(adj(usted)?(close)?|(還原|調整後?|除權息調整)(收盤|股)?價|[前后]?复权(收盘)?价|調整後終値|收盤價除權息)$/,
  ],
  [
    'session',
    /^((px)?(open|high|low|bid|ask)(price)?|(開[盤市]|开盘|最[高低]|[買賣][進入出])(價|价|指數)?|[高低]|[始高安]値|otwarcie|naj(wy|ni)[zż]szy|er[oö]ffnung|hoch|tief|ouverture|apertura|[시고저]가)$/,
  ],
  [
    'split',
    /^((stock|share)?splits?(ratio|factor|coefficient)?|stockdividends?|bonus(issue|shares)|adj(ustment)?factor|(無償)?配股率?%?|股票股利|分割比[率例]|(還原|調整|复权)(因子|係數))$/,
  ],
  [
    'other',
    /^((px)?volume|turnover|openint(erest)?|(change|chg)(pct|net)?(1d)?%?|%(change|chg)|dividends|[wv]olumen|거래량|capitalgains|成交[量值股金筆].*|交易量|出来高|[漲涨升]跌.*|報酬率%?|週轉率%?|市值|本益比.*)$/,
  ],
] as const;

export function fieldOf(heading: string): Field | undefined {
  const key = headingKey(heading).replace(/\*+$/, '');
  // Investing.com's `Vol.`, but not a ticker VOL.
  if (/^vol\.$/i.test(heading)) return 'other';
  return FIELDS.find(([, pattern]) => pattern.test(key))?.[0];
}

export function isQuote(field: Field | undefined): boolean {
  return field !== undefined && field !== 'session' && field !== 'split' && field !== 'other';
}

export const showsSplits = (field: Field | undefined): boolean =>
  field === 'adjusted' || field === 'split';

/** Of one series' columns, those with the most preferred field: `Close` rather than `Adj Close`. */
export function bestQuotes<Column extends { readonly field?: Field }>(
  columns: readonly Column[],
): Column[] {
  const [best] = FIELDS.find(([name]) => columns.some(({ field }) => field === name)) ?? [];
  return isQuote(best) ? columns.filter(({ field }) => field === best) : [];
}

/** `AAPL.Close`, `Close_AAPL` and `2330 收盤價`, as a name and a field. */
export function splitField(heading: string): { name: string; field: Field } | undefined {
  const text = plain(heading);
  const cuts = [...text.matchAll(/[ ._|-]/g)].map(({ index }) => [
    text.slice(0, index).trim(),
    text.slice(index + 1).trim(),
  ]);
  const readings = [...cuts, ...cuts.toReversed().map((parts) => parts.toReversed())];
  for (const [name, word] of readings) {
    const field = fieldOf(word);
    if (field && name !== '') return { name, field };
  }
  return undefined;
}
