import { HOME_CURRENCY } from '../../engine/codes';
import { currencyOf, isMinorUnit } from './factor';
import { plain } from './label';

const KINDS = {
  percent: /^(%|percent(age)?|pct|百分[比率]|%of(par|face))$/,
  bp: /^(bps?|basispoints?|基點)$/,
  fraction: /^(fractions?|decimals?|小數)$/,
  pp: /^(pp|percentagepoints?|百分點)$/,
  lots: /^(張|lots?)$/,
  shares: /^(股|shares?|units?|單位)$/,
  points: /^(點|points?|pts|index|指數)$/,
  hundredths: /^(p|pence|penny|便士|cents?|美分)$/,
  days: /^(d|days?|天|日)數?期?$/,
  weeks: /^(w|wks?|weeks?|週|周|星期)期?$/,
  months: /^(m|mos?|mths?|months?|[個ヶか]?月)數?期?$/,
  years: /^(y|yrs?|years?|年)數?期?$/,
};

const SCALES: readonly (readonly [RegExp, number])[] = [
  [/十億|billions?|\bbn\b/i, 1e9],
  [/[億亿]/, 1e8],
  [/[千仟][萬万]/, 1e7],
  [/[百佰][萬万]|millions?|\b(mn|mm|mio|mln)\b|(?<=\$|NTD|TWD|USD) ?m\b|\b1,?000,?000\b/i, 1e6],
  [/[萬万]/, 1e4],
  [/[千仟]|thousands?|\bk\b|(?<!\d)(1,?|['’])?000s?\b/i, 1e3],
  [/百(?!分)|hundreds?|(?<!\d)100\b/i, 100],
];

const FILLER =
  /\b(per|a)[ _](year|annum|share)\b|\bp\.?a\b\.?|\bannual(i[sz]ed)?\b|年息|年利?率|年化|每股?|\b(in|of|per)\b|^[x×*]|^(單位|単位|units?)\s*:/gi;

/** What a heading, a label or a number format says of its figures. */
export interface Unit {
  readonly kind?: keyof typeof KINDS;
  /** 1,000 for thousands, and 1 for 元. */
  readonly scale?: number;
  /** `own` (原幣) means the currency that the figure's row or column names. */
  readonly currency?: string;
}

/** `新台幣千元`, `US$ millions`, `bp`, `張`, `GBp`, `months`; `undefined` for anything else. */
export function unitOf(text: string): Unit | undefined {
  // Datastream marks a price with a capital P.
  if (text.length > 40 || text === 'P') return undefined;
  let rest = plain(text)
    .replaceAll('_', ' ')
    .replace(/per cent/i, 'percent')
    .replace(FILLER, ' ');
  const [words, size] = SCALES.find(([pattern]) => pattern.test(rest)) ?? [];
  if (words) rest = rest.replace(words, ' ');
  rest = rest.replace(/[\s,:()]+/g, ' ').trim();
  const key = rest.toLowerCase().replaceAll(' ', '');
  const kind = (Object.keys(KINDS) as (keyof typeof KINDS)[]).find((one) => KINDS[one].test(key));
  if (kind) return { kind, scale: size };
  if (isMinorUnit(rest) && rest.length === 3) return { kind: 'hundredths', scale: size };
  if (/^(元|\$|dollars?)?$/.test(key)) {
    return size || key === '元' || key.startsWith('d') ? { scale: size ?? 1 } : undefined;
  }
  if (/^(原幣元?|各幣別?元?|外幣元?|(own|local|original)?(currency|ccy))$/.test(key)) {
    return { currency: 'own', scale: size };
  }
  const currency = currencyOf(rest);
  if (currency) return { currency, scale: size };
  const inYuan = currencyOf(rest.replace(/元$/, ''));
  return inYuan ? { currency: inYuan, scale: size ?? 1 } : undefined;
}

/** What a column's figures measure, which decides the units that it accepts. */
export type Measure =
  /** Thousands of NT$, or of the currency that the row or column names. */
  | 'amount'
  | 'price'
  | 'price for 100'
  /** In percent. */
  | 'rate'
  /** A quantity of Taiwan's shares, which trade in lots of 1,000. */
  | 'listed shares'
  | 'quantity'
  | 'count';

/** What to multiply a figure in `unit` by, or `undefined` where it cannot be applied. */
export function multiplierOf(
  { kind, scale, currency }: Unit,
  measure: Measure,
  own?: string,
): number | undefined {
  const isOwn = currency === undefined || (own ? [own, 'own'].includes(currency) : undefined);
  switch (measure) {
    case 'amount':
      return !kind && scale === 1e3 && (isOwn ?? currency === HOME_CURRENCY) ? 1 : undefined;
    case 'price':
      if ((scale ?? 1) !== 1 || isOwn === false) return undefined;
      return kind === 'hundredths' ? 0.01 : !kind || kind === 'points' ? 1 : undefined;
    case 'price for 100':
      return (kind ?? 'percent') === 'percent' && [1, 100].includes(scale ?? 1) ? 1 : undefined;
    case 'rate':
      if (scale || currency) return undefined;
      // In the heading `利率(年)`, "years" means per annum.
      return kind && { percent: 1, years: 1, bp: 0.01, fraction: 100 }[kind as string];
    case 'listed shares':
    case 'quantity':
      if (kind === 'lots') return measure === 'listed shares' && !scale ? 1e3 : undefined;
      return !currency && (kind === 'shares' || (!kind && scale === 1e3))
        ? (scale ?? 1)
        : undefined;
    case 'count':
      return undefined;
  }
}

/** Whether a title's unit applies to a measure: `單位：千元` does to amounts, but not to rates. */
export function concerns({ kind, scale, currency }: Unit, measure: Measure): boolean {
  if (kind === undefined)
    return measure === 'amount' && (scale !== undefined || currency !== 'own');
  if (kind === 'hundredths') return measure === 'price';
  if (kind === 'lots' || kind === 'shares') return ['listed shares', 'quantity'].includes(measure);
  return measure === 'rate' && ['percent', 'bp', 'fraction'].includes(kind);
}

const HARMLESS = [
  // The mark of a column or a footnote
  /^([a-z]|[1-9]\d?|[a-z1-9]([-+=][a-z1-9])+|\*+|(註|note) ?\d*|\+\/-)$/,
  // How a date or a label is written
  /^([ymd]{2,4}[-/. ]?){1,3}$|^(roc|民國年?|西元年?|utc|gmt|iso( ?\d+)?|y\/n|yes\/no|是\/否)$/,
  /^(code|id|no\.?|name|ticker|代[號碼]|編號|名稱|optional|required|選填|必填)$/,
  // Averages, which `withAveragesNoted` flags
  /^((monthly |period )?(averages?|avg\.?)|月?平均值?)$/,
  // Words for what such a column is assumed to hold anyway
  /^(month[- ]?end|end of (month|period)|eom|[月期][底末]|close|last|spot|mid|bid|ask|買入|賣出|收盤價?|即期)$/,
  /^(adj(usted|\.)?|還原|clean|net|淨額|face( value)?|面額|market value|市值|notional|名目本金)$/,
  /^(annual(i[sz]ed)?|p\.?a\.?|年息|年利?率|年化|implied|zero([- ]coupon)?|零息|含)$/,
];

/** Whether a remark in a heading leaves the figures' meaning as it is. */
export function isHarmless(remark: string): boolean {
  return HARMLESS.some((pattern) => pattern.test(remark.toLowerCase()));
}
