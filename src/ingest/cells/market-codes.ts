import { homeIndexes } from '../../engine/book/book';
import { currencyOf, marketOf } from './factor';
import { plain } from './label';

// The codes under which publishers give the series that Tailwatch knows. Each is turned into the
// heading that a person would write: `TW`, `TWD/USD` or `USD 10Y`.

/**
 * Each market's index: Bloomberg's code, then Yahoo's and Reuters' (without the leading `^` or
 * `.`), then any other names. Another index of the market, such as the S&P 500, keeps its own name.
 */
const INDICES = {
  TW: 'TWSE|TWII|Y9999|(發行量)?加權(股價)?指數',
  US: 'INDU|DJI|DJIA',
  JP: 'NKY|N225|NIKKEI225',
  GB: 'UKX|FTSE',
  HK: 'HSI|HSI',
  KR: 'KOSPI|KS11',
  CN: 'SHCOMP|SSEC|000001\\.S[SH]',
  AU: 'AS51|AXJO',
  EU: 'SX5E|STOXX50E',
};

const indexCodes = Object.entries(INDICES).map(([market, codes]) => {
  const [bloomberg, marked, ...names] = codes.split('|');
  const forms = [`${bloomberg} INDEX`, `[\\^.]${marked}`, ...names];
  return [new RegExp(`^(${forms.join('|')})$`), market] as const;
});

/** The Federal Reserve's codes for countries. */
const FED_CURRENCIES: Partial<Record<string, string>> = {
  ...{ TA: 'TWD', JP: 'JPY', JA: 'JPY', UK: 'GBP', HK: 'HKD', KO: 'KRW', CH: 'CNY', AL: 'AUD' },
  ...{ EU: 'EUR', NZ: 'NZD', CA: 'CAD', SI: 'SGD', SZ: 'CHF', SF: 'ZAR', SD: 'SEK', TH: 'THB' },
  ...{ MA: 'MYR', IN: 'INR', MX: 'MXN', BZ: 'BRL', NO: 'NOK', DN: 'DKK', US: 'USD' },
};

/** Dealers quote these in US$ for one unit, and all others in units for one US$. */
const QUOTED_IN_USD = ['XAU', 'EUR', 'GBP', 'AUD', 'NZD'];

const BLOOMBERG_CURVES: Record<string, string> = {
  ...{ USGG: 'USD', GJGB: 'JPY', GUKG: 'GBP', GACGB: 'AUD', GCNY: 'CNY', GVSK: 'KRW' },
};

const homeCurrencies = new Map([...homeIndexes].map(([currency, market]) => [market, currency]));

/** The currency of a curve that is named by its currency or its country. */
export function curveCurrencyOf(text: string): string | undefined {
  return currencyOf(text) ?? homeCurrencies.get(marketOf(text) ?? '');
}

function pair(units = '', forOne = ''): string | undefined {
  const [a, b] = [units, forOne].map((code) => (code === 'NTD' ? 'TWD' : code));
  return currencyOf(a) === a && currencyOf(b) === b && a !== b ? `${a}/${b}` : undefined;
}

const fed = (units: string, forOne: string): string | undefined =>
  pair(FED_CURRENCIES[units], FED_CURRENCIES[forOne]);
const curve = (currency: string | undefined, count: string, unit = 'Y'): string | undefined =>
  currency && `${currency} ${Number(count)}${unit}`;

type Code = readonly [RegExp, (...parts: string[]) => string | undefined];

const CODES: readonly Code[] = [
  // FRED, and the Federal Reserve's H.10 and H.15
  [/^D?EX([A-Z]{2})([A-Z]{2})$/, fed],
  [/(?:^|\/)RXI_N\.[BM]\.(\w\w)$/, (country) => fed(country, 'US')],
  [/(?:^|\/)RXI\$US_N\.[BM]\.(\w\w)$/, (country) => fed('US', country)],
  [/^D?GS(\d\d?)(M)?O?$/, (count, unit) => curve('USD', count, unit)],
  [/^CMT[_ ]?(\d\d?)([MY])$/, (count, unit) => curve('USD', count, unit)],
  [/(?:^|\/)RIFLGFC([MY])(\d\d)_N\.[BM]$/, (unit, count) => curve('USD', count, unit)],
  // The ECB's keys, alone or in brackets after a description
  [/\bYC\.B\.U2\.EUR\.[\w.]+\.SR_((?:\d+[YM]){1,2})\)?$/, (tenor) => `EUR ${tenor}`],
  [/\bEXR\.[DM]\.(\w{3})\.(\w{3})\.SP00\.[AE]\)?$/, pair],
  // The Bank of England's database
  [/\bXUDLUSS$/, () => 'USD/GBP'],
  [/\bIUD([SML])NZC$/, (term) => `GBP ${{ S: 5, M: 10, L: 20 }[term]}Y`],
  // Bloomberg, Yahoo and Reuters name the base currency first
  [/^([A-Z]{3})([A-Z]{3})(?:(?: \w{3,4})? CURNCY|=X|=R?)$/, (base, units) => pair(units, base)],
  [/^([A-Z]{3})=X$/, (currency) => pair(currency, 'USD')],
  [
    /^([A-Z]{3})(?:(?: \w{3,4})? CURNCY|=)$/,
    (currency) =>
      QUOTED_IN_USD.includes(currency) ? pair('USD', currency) : pair(currency, 'USD'),
  ],
  [/^([A-Z]{3})[-_ ]?([A-Z]{3})$/, (base, units) => pair(units, base)],
  [
    /^([A-Z]{4,5})(\d\d?)(?:(M)|YR?)? INDEX$/,
    (code, count, unit) => curve(BLOOMBERG_CURVES[code], count, unit),
  ],
  [
    /^GT([A-Z]{3})(\d\d?)([MY])R? GOVT$/,
    (code, count, unit) => curve(currencyOf(code), count, unit),
  ],
  [
    /^(\w\w)(\d\d?)([MY])T=(?:RR|X+)$/,
    (code, count, unit) => curve(curveCurrencyOf(code), count, unit),
  ],
  [/^\^(FVX|TNX|TYX)$/, (code) => `USD ${{ FVX: 5, TNX: 10, TYX: 30 }[code]}Y`],
];

/** TEJ and the exchange write a share's name after its code: `2330 台積電`. */
export function withoutCompanyName(text: string): string {
  return /^(\d{4,6}[A-Z]?|Y\d{4}) +\S*\p{sc=Han}/u.exec(plain(text))?.[1] ?? text;
}

/** Translates a publisher's code: `^TWII` gives `TW`, `DEXTAUS` `TWD/USD`, and `DGS10` `USD 10Y`. */
export function knownSeries(text: string): string | undefined {
  const code = plain(withoutCompanyName(text)).toUpperCase().replace(/\s+/g, ' ');
  const index = indexCodes.find(([pattern]) => pattern.test(code));
  if (index) return index[1];
  for (const [pattern, series] of CODES) {
    const found = pattern.exec(code);
    const name = found && series(...found.slice(1));
    if (name) return name;
  }
  return undefined;
}

/** The series that a table's title names, where its columns say only `Close`. */
export function seriesInTitle(title: string): string | undefined {
  const text = plain(title).replace(/^\d+年\d+月\s*/, '');
  const listed = withoutCompanyName(text);
  if (listed !== text || /^\S+ \w\w Equity$/i.test(text)) return listed;
  return knownSeries(text.replace(/\s*(歷史資料|historical (data|prices))$/i, ''));
}

const CURVE_TITLES = Object.entries({
  JPY: /国債金利|\bJGBs?\b/i,
  USD: /\bU\.?S\.? Treasury|Daily Treasury (Par )?Yield/i,
  GBP: /\bUK nominal spot curve|\bgilt/i,
  EUR: /\beuro area\b.*\byield curve/i,
});

/** The currency of the curve that a publisher's title names. */
export function curveInTitle(title: string): string | undefined {
  return CURVE_TITLES.find(([, pattern]) => pattern.test(title))?.[0];
}

/** The monthly codes of FRED, the Federal Reserve and the ECB that are averages of the month's days. */
export function isCodeOfAverages(text: string): boolean {
  return /^(EX[A-Z]{4}|GS\d\d?M?)$|_N\.M\b|\bEXR\.M\..*\.A\b/.test(text) && !!knownSeries(text);
}
