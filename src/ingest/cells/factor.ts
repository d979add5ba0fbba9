import { once } from '../../engine/numerics/once';
import { labelKey, plain, withoutRemarks } from './label';
import { remembered } from './remembered';

const currencyAliases = {
  TWD: 'NTD NT$ 新台幣 台幣 新台币',
  USD: 'US$ 美元 美金',
  JPY: '日圓 日元 日幣 日円 yen',
  GBP: '英鎊 英镑 sterling',
  HKD: '港幣 港元 港币',
  KRW: '韓元 韓圜 韓圓 韓幣 韩元',
  CNY: 'RMB 人民幣 人民币 renminbi',
  CNH: '離岸人民幣',
  AUD: '澳幣 澳元 澳洲幣',
  EUR: '歐元 欧元 euro',
  CAD: '加幣 加元',
  NZD: '紐幣 紐元',
  SGD: '星幣 新加坡幣',
  CHF: '瑞郎',
  ZAR: '南非幣',
  SEK: '瑞典幣',
  XAU: '黃金 gold',
};

const marketAliases = {
  TW: '台股 TAIEX',
  US: 'USA 美股',
  JP: '日股',
  GB: 'UK',
  HK: '香港 港股 HongKong',
  KR: '韓國 Korea',
  CN: '中國大陸 大陸 陸股',
  AU: '澳大利亞',
  EU: '歐洲 歐元區 Europe Eurozone',
};

/** Maps codes, their names in Chinese and English, and the aliases, to codes. */
function dictionary(
  type: 'currency' | 'region',
  codes: readonly string[],
  aliases: Record<string, string>,
): Map<string, string> {
  const languages = ['en', 'zh-TW'].map((locale) => new Intl.DisplayNames(locale, { type }));
  const entries = [
    ...codes.flatMap((code) =>
      [code, ...languages.map((names) => names.of(code) ?? code)].map((name) => [name, code]),
    ),
    ...Object.entries(aliases).flatMap(([code, names]) =>
      [code, ...names.split(' ')].map((name) => [name, code]),
    ),
  ];
  return new Map(entries.map(([name, code]) => [labelKey(name), code]));
}

// Leave out the Albanian lek: its code, ALL, is Tailwatch's name for a total.
const currencies = once(() =>
  dictionary(
    'currency',
    Intl.supportedValuesOf('currency').filter((code) => code !== 'ALL'),
    currencyAliases,
  ),
);
const markets = once(() => dictionary('region', regionCodes(), marketAliases));

/** A ticker with an exchange suffix, such as `C.N`. Without its dot that would read as CN, China. */
function isTicker(text: string): boolean {
  return /^([a-z]{1,3}[.:-][a-z]{1,2}|[a-z] [a-z]{1,2})$/i.test(text) && !/^u\.[sk]$/i.test(text);
}

/** Whether the text names a hundredth of a currency: `GBp` is pence, but `GBP` pounds. */
export function isMinorUnit(text: string): boolean {
  return /(?<![A-Za-z])(GB[pXx]|ZA[cCr]|IL[As]|US[cX])(?![A-Za-z])/.test(plain(text));
}

/** The one code that a heading names, as in `USD`, `美元`, `美元(USD)` or `日圓JPY`. */
function lookUp(names: ReadonlyMap<string, string>, heading: string): string | undefined {
  if (heading.length > 60 || isTicker(plain(heading).trim())) return undefined;
  const whole = names.get(labelKey(heading));
  if (whole !== undefined) return whole;
  const words = plain(heading).match(/[A-Za-z$]+(?: [A-Za-z]+)*|\p{Script=Han}+|\d+/gu) ?? [];
  const codes = new Set(words.map((word) => names.get(labelKey(word))));
  return codes.size === 1 ? [...codes][0] : undefined;
}

/** The ISO 4217 code of a currency heading. NTD is TWD. */
export const currencyOf = remembered((heading): string | undefined => {
  if (isMinorUnit(heading)) return undefined;
  const bare = heading.replace(
    /exposures?|曝險(金額|餘額|部位)?|暴險|部位|\(\s*(%|[千仟]元|thousands?)\s*\)/gi,
    '',
  );
  return lookUp(currencies(), bare);
});

function regionCodes(): string[] {
  const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
  const names = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  return letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter((code) => new Intl.Locale('und', { region: code }).region === code)
    .filter((code) => !/^(X[AB]|ZZ|QO|UN|EZ)$/.test(code) && names.of(code) !== undefined);
}

/**
 * The code of a market heading: a country's ISO 3166 code or name, or `equity_` and any code.
 * UK is GB.
 */
export function marketOf(heading: string): string | undefined {
  const [, prefixed] = /^(?:equity|stock|index)[\s_-]+(\w{2,20})$/i.exec(plain(heading)) ?? [];
  const bare = heading.replace(/equity|exposures?|index|股價指數|指數|股市|曝險|部位/gi, '');
  const known = lookUp(markets(), prefixed ?? bare);
  return known ?? (prefixed?.toUpperCase() === 'ALL' ? undefined : prefixed?.toUpperCase());
}

export interface CurrencyPair {
  /** `A/B` is units of A for one B. */
  readonly units: string;
  readonly forOne: string;
}

/** Reads `JPY/USD`, `日圓/美元`, `JPY per USD` and, as the central bank writes it, `英鎊USD/GBP`. */
export function currencyPairOf(heading: string): CurrencyPair | undefined {
  const text = plain(heading);
  const coded =
    /^[^/]*?(?<![a-z])([a-z]{3})\s*\/\s*([a-z]{3})(?![a-z])[\p{Script=Han}\s()]*$/iu.exec(text);
  const named = coded !== null && !/[a-z\d]/i.test(text.slice(0, text.indexOf(coded[1])));
  const sides = named ? coded.slice(1) : withoutRemarks(text).split(/\/|\sper\s/i);
  // A number in the heading, as in `TWD/JPY (100)`, changes the unit.
  if (sides.length !== 2 || /\d|百/.test(text) || isMinorUnit(text)) return undefined;
  const [units, forOne] = sides.map(currencyOf);
  return units && forOne && units !== forOne ? { units, forOne } : undefined;
}
