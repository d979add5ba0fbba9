import { HOME_CURRENCY } from '../../engine/codes';
import { currencyOf, marketOf } from '../cells/factor';
import { curveCurrencyOf } from '../cells/market-codes';
import { usualRate } from '../cells/usual-rates';
import { type Basis, THOUSANDS } from './basis';

const NAMES = [
  '(?<![A-Za-z])(?:[A-Z]{3}|usd|eur|jpy|gbp|twd|ntd|rmb|cny|hkd)(?![A-Za-z])',
  '(?:US|NT|HK|A|S)\\$|[€£¥]',
  '\\b(?:(?:U\\.?S\\.?|NT|HK|Hong Kong|(?:New )?Taiwan|Australian)[ -])?[Dd]ollars?\\b',
  // Yen and Yuan with a capital are more often people.
  '\\b(?:[Ee]uros?|yen|[Ss]terling|[Pp]ounds|[Rr]enminbi|yuan|(?<=(?:[Ii]n|Japanese|Chinese) )(?:Yen|Yuan))\\b(?! area)',
  '新?[台臺][幣币]|人民[幣币]|美[元金]|[日港韓澳加紐星][元圓幣币]|[歐欧]元(?!區)|英[鎊镑]|米ドル',
];
const CURRENCY = new RegExp(NAMES.join('|'), 'g');
const SIGNS: Record<string, string> = {
  '€': 'EUR',
  '£': 'GBP',
  '¥': 'JPY',
  HK$: 'HKD',
  A$: 'AUD',
  S$: 'SGD',
};
const ORIGINAL =
  /\b(original|own|native|respective|transaction|underlying)[- ](currenc(y|ies)|ccy)\b(?! (positions?|exposures?|risk|ladders?|assets|bonds))|\b(amounts|figures|values)( are)? in foreign currenc|\b(foreign|local)[- ]currency amounts|外幣金額|\b(not|un)[- ]?(been )?(converted|translated)|原[幣币]|各該?幣別(計|表示|為單位)|以外幣|未(經)?(折|換)[合算]/i;

/** The words before or after a currency which say that the figures were converted into it. */
const INTO =
  /(\b(convert|translat|restat)\w* (\w+ ){0,6}(in)?to|\bequivalents? (in|of)|[折換][合算]?[為成]?|等值|約當)[\s:.,()'-]*$/i;
const EQUIVALENT = /^[\s:.,()'-]*(equiv|eq\b|等值|約當|換算)/i;
/** Those which say that the figures are in it. */
const IN =
  /(\b(in|of)|[千仟]|\b(currency|ccy|units?|amounts?|figures|values)( are| is)?\b|幣別|幣種|貨幣|單位|金額|以|[均皆]為)[\s:=(千仟]*$|\($/i;
const DENOMINATED =
  /^[\s:.,()'-]*(計[價算列]|表示|列[示報]|為單位|填[列報]|[千仟]元|thousands?|['’]?000|terms|basis|amounts|figures|values|based|denominated)/i;
/** Those which make it the subject of the text. */
const SUBJECT =
  /^[\s:.,()'-]*(\w+ )?(positions?|exposures?|rates?|yields?|curves?|bonds?|ladders?|hedg|book|desk|market|swaps?|forwards?|assets|loans|deposits|funding|index|rose|fell|weak|streng|appreci|depreci|\d)|^[^,;。]{0,3}(部位|曝險|匯率|利率|債|資產|存款|放款|避險|升值|貶值|指數|[兌對])|^\//i;

const STATED_IN =
  /(\b(stated|expressed|reported|measured|denominated|quoted|presented)|\b(amounts|figures|values)( are)?( shown| given)?) in (?!(the |this )?(table|column|sheet|report|return|brackets|parenth|red|bold|italic|accordance|line))|^(currency|ccy|scale|幣別) ?:|以[^,;。]{1,6}(計價|為單位)/i;

interface Mention {
  readonly code: string;
  readonly before: string;
  readonly after: string;
}

function codeOf(name: string): string | undefined {
  if (/^[A-Z]{3}$/.test(name))
    return usualRate({ units: currencyOf(name) ?? '', forOne: 'USD' }) && currencyOf(name);
  if (/dollar/i.test(name))
    return /^(NT|New|Tai)/.test(name)
      ? 'TWD'
      : /^H/.test(name)
        ? 'HKD'
        : /^A/.test(name)
          ? 'AUD'
          : 'USD';
  return (
    SIGNS[name] ??
    currencyOf(name.replace(/s$/, '')) ??
    (/pound/i.test(name)
      ? 'GBP'
      : /yuan/i.test(name)
        ? 'CNY'
        : name === '米ドル'
          ? 'USD'
          : undefined)
  );
}

function mentionsIn(text: string): Mention[] {
  return [...text.matchAll(CURRENCY)].flatMap(({ 0: name, index }) => {
    const code = codeOf(name);
    const end = index + name.length;
    return code
      ? [
          {
            code,
            before: text.slice(Math.max(0, index - 80), index),
            after: text.slice(end, end + 40),
          },
        ]
      : [];
  });
}

const isTarget = ({ before, after }: Mention): boolean =>
  INTO.test(before) || EQUIVALENT.test(after);

/** Whether the figures can be in this currency, as they were read. */
function suits(code: string, basis: Basis, ofOneColumn = false): boolean {
  if (basis.ofAmounts && !basis.inOwnCurrency) return code === HOME_CURRENCY;
  const names = [...basis.contents().names];
  if (basis.ofAmounts) return names.every((name) => name === code);
  // A share's price is in whatever currency the position names, and an FX rate has two.
  const isOf = (name: string): boolean =>
    marketOf(name)
      ? curveCurrencyOf(name) === code
      : !currencyOf(name) || name === code || (basis.measures.includes('price') && code === 'USD');
  return (
    code === HOME_CURRENCY ||
    (!ofOneColumn && names.every(marketOf) ? names.every(isOf) : names.some(isOf))
  );
}

/** Whether the text says outright that the amounts are in another currency than they were read in. */
export function statesOtherCurrency(text: string, basis: Basis): boolean {
  if (!basis.ofAmounts || /合計|總計|\btotals?\b|\b(not|no|except)\b|[不未非除]/i.test(text))
    return false;
  const mentions = mentionsIn(text);
  const [target] = mentions.filter(isTarget);
  if (target) return !suits(target.code, basis) && !(basis.inOwnCurrency && ORIGINAL.test(text));
  if (basis.inOwnCurrency || mentions.some(({ code }) => code === HOME_CURRENCY)) return false;
  return (
    /\bin (the |their )?original currenc|原[幣币]/i.test(text) ||
    mentions.some(({ before }) => /(單位|\bunits?\b).{0,20}$/i.test(before))
  );
}

/**
 * Whether the text names a currency that the figures may be in, and were not read in. A list of
 * currencies, or one that is the text's subject, is no such thing. Nor is a passing mention in a
 * `remark` on one row.
 */
export function namesOtherCurrency(
  text: string,
  basis: Basis,
  remark: boolean,
  ofRow?: string,
): boolean {
  if (basis.isTimeless) return false;
  const mentions = mentionsIn(text);
  const isOther = ({ code, before, after }: Mention): boolean =>
    code !== ofRow && !suits(code, basis, !/\p{L}/u.test(before + after));
  const targets = mentions.filter(isTarget);
  if (targets.length > 0) return targets.some(isOther);
  const inHome = basis.ofAmounts && !basis.inOwnCurrency;
  if (inHome && (ORIGINAL.test(text) || /\bin (each|local) currenc/i.test(text))) return true;
  if (
    basis.inOwnCurrency &&
    /\b(converted|translated)\b(?<!(not|been) \w+)|\b(home|reporting|base|domestic) currency|已(折|換)[合算]|本位幣/i.test(
      text,
    )
  )
    return true;
  // Whatever "amounts are stated in …" goes on to say, it is a currency or a unit that is not known here.
  if (
    basis.ofAmounts &&
    mentions.length === 0 &&
    STATED_IN.test(text) &&
    !THOUSANDS.test(text) &&
    !ORIGINAL.test(text)
  )
    return true;
  const isLone = new Set(mentions.map(({ code }) => code)).size === 1;
  return mentions.some((mention) => {
    const { before, after } = mention;
    const isListed = !isLone && /^\s*(,|\/|、|and\b|or\b|&|[及與和或])/.test(after);
    const isAlone = !/\p{L}/u.test(before + after);
    const says =
      DENOMINATED.test(after) ||
      (IN.test(before) &&
        !isListed &&
        !SUBJECT.test(after) &&
        !(
          remark &&
          /\b(positions?|exposures?|rise|fall|increase|decrease|mostly|mainly|\w+ing) (in|of) $/i.test(
            before,
          )
        ));
    // "Amounts in NT$", with no word of thousands anywhere, may mean single dollars.
    if (inHome && mention.code === HOME_CURRENCY)
      return (
        /\b(amounts?|figures|values)( \w+){0,2} in $/i.test(before) &&
        !basis.saysThousands &&
        !THOUSANDS.test(text)
      );
    return (
      (says || isAlone || (isLone && !remark && basis.ofAmounts && !SUBJECT.test(after))) &&
      isOther(mention)
    );
  });
}
