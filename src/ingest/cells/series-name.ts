import { textCell } from '../grid/sheet';
import { currencyOf, type CurrencyPair, currencyPairOf, marketOf } from './factor';
import { legible, plain, remarksIn } from './label';
import { curveCurrencyOf, knownSeries, withoutCompanyName } from './market-codes';
import { remembered } from './remembered';
import { readTenor } from './tenor';
import { unitOf } from './unit';

/** What a series of market data is. */
export type Identity = (
  | { readonly kind: 'price'; readonly factor: string }
  | { readonly kind: 'fx'; readonly pair: CurrencyPair }
  | { readonly kind: 'yield'; readonly currency: string; readonly tenorYears: number }
) & {
  /** Given by a publisher's code or a rule of `sources`, and not inferred from a heading. */
  readonly settled?: boolean;
};

const TENOR =
  /(?<![\d.])(?:\d+Y)?\d+(?:\.\d+)?[ -]?(?:(?:[dwmy]|mo|wk|yr|(?:day|week|month|year)s?)(?![a-z])|個?月期?|年期?|天期?|년|개월|jahre?|ans\b|años|anni|anos|lat\b)/i;
const BOND_WORDS =
  /\b(gov(ernmen)?t|bonds?|treasury|yields?|rates?|zero|spot)\b|(政府)?[公國国][債债]|殖利率|(到期)?收益率|利率|利回り|[_:%()-]/gi;

/** The code of the market or currency that the text names (`uk` is GB), or the text in capitals. */
export function ownName(text: string): string {
  return marketOf(text) ?? currencyOf(text) ?? legible(plain(text), 200).toUpperCase();
}

/** The name that links a position to its daily prices: `uk` is GB, `^TWII` TW, `2330.tw` 2330.TW. */
export const seriesName = remembered((text): string => {
  const name = withoutUnits(text);
  const known = knownSeries(name);
  return known && marketOf(known) ? known : ownName(withoutCompanyName(name));
});

/** `OIL.L (GBp)` is OIL.L. A currency stays, as it tells one class of a fund from another. */
export function withoutUnits(text: string): string {
  return plain(text)
    .replace(/[([][^()[\]]*[)\]]/g, (brackets) => {
      const unit = unitOf(remarksIn(brackets)[0] ?? '');
      return unit && unit.currency === undefined ? '' : brackets;
    })
    .trim();
}

/** The pair or the yield that a heading names: `NTD/USD`, `USD 10Y`, `Japan 2-Year Bond Yield`. */
export function pairOrYieldOf(heading: string): Identity | undefined {
  const pair = currencyPairOf(heading);
  if (pair) return { kind: 'fx', pair };
  const text = withDigits(plain(heading))
    .replace(/^中[债国]/, 'CNY ')
    .replace(/^美国/, 'USD ');
  const [tenor] = TENOR.exec(text) ?? [];
  if (tenor === undefined) return undefined;
  const currency = curveCurrencyOf(text.replace(tenor, ' ').replace(BOND_WORDS, ' ').trim());
  const tenorYears = readTenor(textCell(tenor), '.');
  return currency && typeof tenorYears === 'number'
    ? { kind: 'yield', currency, tenorYears }
    : undefined;
}

/** Whether a heading or a title speaks of interest rates or of returns, and not of prices. */
export function speaksOfRates(text: string): boolean {
  const rates =
    /yield|\bYLD|_YLD|\b(interest|swap|repo|policy|deposit) ?rates?\b|ibor|\b(sofr|sonia|estr|effr|dff|ois|irs|govt|curncy|sveny\d+|dtb\d+)\b|^[YM]\d\d?$|fed ?funds|利率|金利|拆款|收益率|利回|금리|수익률|rendite|rendement|rendimi?ento|rentowno|zins|\btaux\b|\breturns?\b|報酬率|漲跌幅/i;
  const prices = /price|fund\b|etf|futures?\b|total return|股價|價格|收盤|淨值|基金|期貨|報酬指數/i;
  return rates.test(text) && !prices.test(text);
}

export function namesTenor(text: string): boolean {
  return TENOR.test(withDigits(plain(text)));
}

/** Writes a tenor's Chinese numerals in digits: 十年期 is 10年期, and 三个月 3個月. */
function withDigits(text: string): string {
  const digit = (numeral: string): number =>
    ' 一二三四五六七八九'.indexOf(numeral.replace(/[兩两]/, '二'));
  return text
    .replaceAll('个月', '個月')
    .replace(
      /(?=[一二兩两三四五六七八九十])(?:([二三四五]?)(十))?([一二兩两三四五六七八九]?)(?=年|個月)/g,
      (_, tens: string | undefined, ten: string | undefined, ones: string) =>
        String((ten ? 10 * (tens ? digit(tens) : 1) : 0) + digit(ones)),
    );
}
