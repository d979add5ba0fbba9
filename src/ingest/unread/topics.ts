import { addMonths } from '../../engine/calendar/month';
import { isBankCode } from '../cells/bank';
import type { NamedDate } from '../cells/dates-in-text';
import { currencyOf } from '../cells/factor';
import { plain } from '../cells/label';
import type { Basis } from './basis';
import { namesOtherCurrency } from './currency-words';
import type { Topic } from './layout';
import { namesOtherUnit } from './unit-words';

/** A text that no reader used, and what stands around it. */
export interface Passage {
  readonly text: string;
  /** A `title` stands above figures, or names their sheet. A `remark` is in one row of a table. */
  readonly role: 'title' | 'note' | 'remark';
  readonly dates: readonly NamedDate[];
  /** The reader has applied the units that it states. */
  readonly applied?: boolean;
  /** The sign that the figures of its row share, or 0; and their currency, if the row names one. */
  readonly sign?: number;
  readonly currency?: string;
}

const PAPERWORK_WORDS =
  '(?:prepared|compiled|checked|reviewed|approved|signed|authori[sz]ed|submitted|printed|entered)(?: by|(?=:))|manager|preparer|author|contact|reviewer|approver|tel(?:ephone)?|phone|ext(?:ension)?|fax|e-?mail|製表人?|制表人?|承辦人?|填[表報]人|[覆複審]核人?|主管|聯絡人?|經辦|負責人|電話|分機|傳真';
/** A person's name or number, with the words before it. People are called Short, May and 萬億. */
const PERSON = new RegExp(
  `(?<![a-z])(?:${PAPERWORK_WORDS})(?![a-z])[.: ]*(?:[\\p{sc=Han}]{2,4}(?!\\p{sc=Han})|(?:(?!(?:in|as|on|for|all|amounts?|units?)\\b)[a-z.@'-]+ ?){1,3})?`,
  'giu',
);
const PAPERWORK = new RegExp(
  `^(?:${PAPERWORK_WORDS}|prepared|printed|page|version|rev|form|ref|sources?|staff|第.{1,4}頁|頁次|版本|表號|編號|文號|資料來源)(?![a-z])`,
  'i',
);

/** Whether the text is about the paper and not its figures: who made it, its number, its source. */
export const isPaperwork = (text: string): boolean => PAPERWORK.test(plain(text));

const BOTH_SIDES =
  /\b(longs?|buys?|assets) ?(and|or|less|minus|net of|[-/&+]) ?(shorts?|sells?|liabilities)\b|多空|買賣|[長多][、及與和減]?[短空]|[長多]頭?部位[、及與和減-][短空]頭?部位/gi;
const SHORT =
  /\b(sell(s|ing)?|sold|oversold|shorts|shorted|liabilities)\b(?!-off)|\bshort\b(?= ?($|[^\w -]|- |(positions?|side|legs?|sales?|exposures?|only|amounts?|are|is|in|as|USD|\d)\b))|(?<![附買])[賣卖](?![回權])|空[頭头方單部]|[短空]部位|[放做淨為]空|融券|売り?|\b(verkauf|vente|venta)\b|^(side|direction) ?:(?! ?(b|buy|l|long)$)|^[\s:.,()'-]*[空短][\s:.,()'-]*$|負債/i;
const LONG =
  /\b(buy|bought|longs)\b|(?<!\b(as|too|so|how) )\blong\b(?= ?($|[^\w -]|(positions?|side|legs?|exposures?|only|are|is)\b))|買[進入超]|多[頭头方單]|[長多]部位|^[\s:.,()'-]*[多買][\s:.,()'-]*$/i;
const NEGATIVE = /negative|minus|brackets|parenthes|[負负][數值號]|為負|括[號弧]|[△▲]/i;
const SIGNS =
  /\bsigns? (\w+ ){0,2}(revers|flipp|invert|omitt|dropp)|(revers|opposite|invert|without)\w* (the )?signs?\b|\babsolute (values?|amounts?|terms)|\bunsigned\b|絕對值|正負(號)?(相反|顛倒)|符號相反/i;

/** Whether the text speaks of a side, other than to say that short is negative, as it is here. */
function namesSide({ text, role, sign = 0 }: Passage): boolean {
  return (
    SIGNS.test(text) ||
    text
      .replace(BOTH_SIDES, ' ')
      .split(/[,;。、]|\band\b/)
      .some((clause) => {
        if (SHORT.test(clause))
          return !NEGATIVE.test(clause) && sign >= 0 && (role !== 'remark' || !isPastTrade(clause));
        if (!LONG.test(clause)) return false;
        return (
          NEGATIVE.test(clause) ||
          sign < 0 ||
          (sign === 0 && role !== 'remark' && !/positive|正[數值號]|為正/i.test(clause))
        );
      })
  );
}

/** A remark such as "sold bonds in May" explains a change. One that has the verb alone gives a side. */
function isPastTrade(clause: string): boolean {
  const rest = clause.replace(
    /\b(sell(s|ing)?|sold|all|this|these|it|is|are|was|were|an?|the|net|side|direction|positions?|trades?|orders?|to open)\b|[賣卖][出方]?|部位|方向|本[筆列]|[均皆為係此已淨]/gi,
    '',
  );
  return /\p{L}/u.test(rest) && !SHORT.test(rest);
}

/** Whether a remark could matter on some row, whatever that row's sign and currency. */
export function mayMatter(passage: Passage, basis: Basis): boolean {
  return LONG.test(passage.text) || topicOf(passage, basis) !== undefined;
}

/** Words of a title which say that the figures below are not the month's positions. */
const SCOPE =
  /(?<!\b(within|under|below) (\w+ )?)\blimits?\b|\b(budget|forecast|projected|pro forma|targets?|closed|matured|no longer|disposed|cancell?ed|pending|averages?|gross|changes? (during|in|over) the|(?<!\b(with|from|than|as|since) (the )?)(previous|prior|last) (month|quarter|year))\b|(?<!未逾|符合)(限額|額度)(?!內)|預[算估測]|目標|已(出售|平倉|到期|結清|處分)|平均|變動數|(?<![與較同比])(上個?[月期季]|去年|前期)/i;
const OTHER_PERIOD =
  /\b(figures?|data|positions?|balances?|amounts?)( (are|is|those|relate|refer))* (of|for|to|as (of|at)|at) (the )?(end of )?(the )?(previous|prior|last|preceding) (month|quarter|year)|(為|係|沿用)(上個?[月期季]|前一?[月期季])|\b(previous|prior|last) (month|quarter|year)('s|-end)? (figures?|data|positions?|balances?|return)|(上個?[月期季]|去年|前期)底?(的)?(數字|資料|部位|餘額)/i;

function namesOtherDate({ text, dates, role }: Passage, basis: Basis): boolean {
  if (basis.isTimeless) return false;
  if (basis.ofAmounts && OTHER_PERIOD.test(text)) return true;
  const labelled = dates.filter((date) => date.role === 'as of');
  // A remark may date a trade or a review, and a history's title the day of its download.
  const isBare = dates.length === 1 && !/\p{L}{2}/u.test(text.replace(dates[0].written, ''));
  const counts = basis.isHistory
    ? false
    : role !== 'remark' || isBare || /\b(figures?|data|balances?)\b|數字|資料|餘額/i.test(text);
  const meant =
    labelled.length > 0 ? labelled : dates.filter((date) => counts && date.role === 'plain');
  if (meant.length === 0) return false;
  const { months } = basis.contents();
  const known =
    basis.ofAmounts || months.length === 0
      ? months
      : [...months, addMonths(months[months.length - 1], 1)];
  return !meant.some((date) => known.some(date.covers));
}

/** What a text could change in a table's figures, if anything. */
export function topicOf(passage: Passage, basis: Basis): Topic | undefined {
  const { role, applied = false, currency } = passage;
  const text = plain(passage.text).replace(PERSON, ' ').trim();
  if (namesOtherUnit(text, basis, applied)) return 'unit';
  if (namesOtherCurrency(text, basis, role === 'remark', currency)) return 'currency';
  if (basis.ofAmounts && namesSide({ ...passage, text })) return 'side';
  if (namesOtherDate({ ...passage, text }, basis)) return 'date';
  if (
    basis.ofAmounts &&
    /no longer held|not (to be )?(counted|included)$|^(已(平倉|到期|出售)|不[計列]入)$/i.test(
      text,
    ) &&
    role === 'remark'
  )
    return 'scope';
  if (!basis.ofAmounts || role === 'remark') return undefined;
  if (role === 'title' && SCOPE.test(text)) return 'scope';
  return /(?<![\d,])(?!1,000(?!,))\d{1,3}(,\d{3})+(?!\d)/.test(text) ? 'figures' : undefined;
}

const ORDINARY = new RegExp(
  [
    '\\b(the|of|and|for|by|month(ly|-end)?|daily|quarterly|return|report|table|sheet|data|about|guide|notes?|summary|sum|total|no|code|name|banks?',
    'central|market|risk|fx|foreign|exchange|currency|equity|index|indices|interest|rates?|yields?|curves?|prices?|net|open|positions?',
    'exposures?|ladders?|own|funds|trading|book|loans|reference|scenarios|reported|var|confidential|historical)\\b',
    '中央|各|本國|銀行別?|代[號碼]|名稱|国債|金利|情報|持有|市場|風險|外匯|匯率|股[票價]|指數|殖?利率|公債|曲線|曝險|餘額|淨?部位|金額|參考|歷史|資料|月?報表?|工作表|說明|機密|期間別|息票|[(]含[)]|以上|低於',
  ].join('|'),
  'gi',
);

/** Whether a title or a sheet's name has nothing but the words that any return has, or is a code. */
export function isOrdinaryTitle(text: string): boolean {
  return (
    !/\p{L}/u.test(text.replace(ORDINARY, '')) || isBankCode(text) || currencyOf(text) !== undefined
  );
}

const NOT_MADE_UP =
  /\b(no|not|never|nothing|none|without|exclud\w+|any)\b|不[含是得包]|[非無未勿]|排除|禁止/i;
const MADE_UP =
  /\bmade-up\b(?! (date|to|trades?|transactions?))|\b(is|are) made up(?! (of|to|by|as|from|in|at|on|with|each|annually|quarterly|monthly|yearly)\b)|虛構(?!交易|帳|買賣|之交易)/i;

/** Whether the text says that the file's figures are made up, as the examples do. */
export function saysMadeUp(text: string): boolean {
  return (
    MADE_UP.test(text) &&
    text.split(/[.;,。；，]/).some((clause) => {
      const at = clause.search(MADE_UP);
      return at >= 0 && !NOT_MADE_UP.test(clause.slice(0, at));
    })
  );
}
