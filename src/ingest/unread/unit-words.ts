import { remarksIn } from '../cells/label';
import { remembered } from '../cells/remembered';
import { tenorUnitOf } from '../cells/tenor';
import { type Measure, multiplierOf, type Unit, unitOf } from '../cells/unit';
import { type Basis, THOUSANDS } from './basis';

/** A scale other than thousands, in the languages that returns and downloads come in. */
const SCALE =
  /\b(mill?i[oó][ne]\w*|mill[oó]n\w*|milh[õã]\S+|billion\w*|trillions?|mill?iard\w*|mio|mrd|mlns?|mil|mns?|bn|lakhs?|crores?|hundreds|tens? (of )?thousands?)\b|(?<![-/.:\w])mm(?![-/.:\w])|(\$|\b(NTD|TWD|USD))[ '’]?(m|mm|mn|b|bn)\b|(?<![\d,])(1,?|['’])?000[,']?000(?![\d,])|\b1e0?[69]\b|10\^[69]|млн|백만|억|[百佰千仟十拾][萬万億亿]|[萬万億亿兆](?=[美日歐港]?[元圓円])|(單位|单位|以).{0,5}[萬万億亿]|\([萬万億亿]\)/i;
/** `NT$5 million` and `3 億元` are amounts, which a remark may well mention. */
const AMOUNT = /(?<!(\bunits?\b|單位|\bin |[x×=]).{0,8})\d[\d,.]* ?(\p{L}{1,9})/giu;
const WHOLE_UNITS =
  /\b(whole|full|single|actual|exact) (NT ?\$?|NTD|TWD|dollars|amounts|units)|\bnot (in )?thousands|\bin (units|dollars|ones)\b(?! of)|(單位|单位|以|至|\()[:\s]*(新?[台臺][幣币])?元(?!大)|^新?[台臺]幣元$|非千元|未除以/i;
const RATE_UNITS =
  /\bbasis points?|\bbps?\b|基點|\bin (decimals?|fractions?)\b(?! places)|\bas (a )?(decimal|fraction)s?\b|以小數/i;
const PRICE_UNITS =
  /\bpence\b|便士|\bin cents\b|\bper (100|1,?000|hundred)\b|每(百|100)|\brebased\b/i;
const SIZE_UNITS =
  /\b(in|number of) (contracts|lots)\b|[口張]數|\b(%|per ?cent(age)?) of\b(?! the)|^%/i;
/** 單位 and "unit" also mean a part of the bank. */
const DEPARTMENT = /[部處室科組行局課]$|department|division|desk|office|treasury|risk|branch|team/i;

/** The words around a unit in a sentence that does nothing but state it. */
const FRAME =
  /\b(notes?|n\.?b|all|the|amounts?|figures?|values?|numbers?|balances?|are|is|stated|expressed|shown|given|reported|presented|units?|unless otherwise \w+)\b|備?註|說明|本表|所有|各項|金額|數字|[單单]位|[均皆係]|以|為|表示|列示|填[列報]|[.。:]/gi;

/** Most texts have none of these, and need no closer look. */
const UNIT_HINT =
  /[元圓萬万億亿%$張股點数數分便]|mill|bill|dollar|cent|penc|pct|\b(m|mn|mm|mio|mln|bn|bps?|pp|pts|gb[px]|lots?|shares?|points?|fractions?|decimals?)\b|000/i;

/** The units that a text states in so many words: in brackets, after `in` or `Unit:`, or alone. */
const statedUnits = remembered((text): Unit[] => {
  if (!UNIT_HINT.test(text)) return [];
  const after = /(?:[單单]位|\bunits?\b|\bin )[:\s]*([^()]*)/i.exec(text)?.[1] ?? '';
  return [
    text.replace(FRAME, ' '),
    ...remarksIn(text),
    ...after.split(/[;、/。]|,(?!\d)/),
    ...text.split(/,(?!\d)/),
  ].flatMap((words) => (/[\p{L}%]/u.test(words) && unitOf(words.replace(/\.$/, ''))) || []);
});

export const namesScale = (text: string): boolean => SCALE.test(text);

const isOtherScale = ({ scale = 1e3, kind }: Unit): boolean =>
  !kind && scale !== 1e3 && scale !== 100;

/** Whether the text says outright that amounts are not in thousands, as `(NT$ millions)` does. */
export function statesOtherScale(text: string): boolean {
  return (
    // In `單位：千元；元` the second unit is that of the prices.
    statedUnits(text).some(
      (unit) => isOtherScale(unit) && (unit.scale !== 1 || !THOUSANDS.test(text)),
    ) ||
    /\bunits?\b\W*(NT\$|NTD|TWD)\W*$|(\bin|\bunits?\b\W*|\(|NT\$|\bNTD|\bTWD)\s*[mb]illions?\b/i.test(
      text,
    )
  );
}

/** Whether that is all that the text says, so that it cannot be speaking of some other figures. */
export function onlyStatesScale(text: string): boolean {
  const unit = unitOf(text.replace(FRAME, ' ').replace(/^\W*\d[.、]?\s/, ''));
  return unit !== undefined && /\p{L}/u.test(text) && isOtherScale(unit);
}

/** Whether the text names a unit that the figures were not read in. `applied`: the reader has applied its units. */
export function namesOtherUnit(
  text: string,
  { ofAmounts, measures }: Basis,
  applied: boolean,
): boolean {
  const words = text.replace(AMOUNT, (found) =>
    /^1(?![\d.])/.test(found) && found === text ? found : ' ',
  );
  if (measures.length === 0) return false;
  if (SCALE.test(words) || (ofAmounts && (WHOLE_UNITS.test(text) || statesOtherScale(words))))
    return true;
  if (applied || THOUSANDS.test(text)) return false;
  const has = (measure: Measure): boolean => measures.includes(measure);
  if ((has('rate') && RATE_UNITS.test(words)) || (has('price') && PRICE_UNITS.test(text)))
    return true;
  if (ofAmounts && SIZE_UNITS.test(words)) return true;
  const units = statedUnits(words).filter(({ kind }) => kind && !tenorUnitOf({ kind }));
  if (units.some((unit) => !measures.some((measure) => multiplierOf(unit, measure) === 1)))
    return true;
  const [, labelled] = /^(?:[單单]位|units?) ?: ?(.+)/i.exec(text) ?? [];
  return ofAmounts && labelled !== undefined && !unitOf(labelled) && !DEPARTMENT.test(labelled);
}
