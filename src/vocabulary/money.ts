// Amounts are stored in NT$ thousands. A page shows all of its amounts in one unit.
import { ALL } from '../engine/codes';
import { digitsOf, type Format, written } from './formats';
import { type Language, LANGUAGES, say, type Text } from './text';

interface Scale {
  readonly name: string;
  /** A stored amount times this is the number shown. */
  readonly scale: number;
  readonly digits: number;
}

export type MoneyUnit = Readonly<Record<Language, Scale>>;

/** For the system and for large banks. */
export const LARGE_UNIT: MoneyUnit = {
  en: { name: 'NT$m', scale: 1e-3, digits: 0 },
  zh: { name: '億元', scale: 1e-5, digits: 2 },
};

const SMALL_UNIT: MoneyUnit = {
  en: { name: 'NT$m', scale: 1e-3, digits: 1 },
  zh: { name: '萬元', scale: 0.1, digits: 0 },
};

/** A bank whose VaR is under NT$1,000m gets the finer unit. */
export function unitFor(bank: string, headlineVar: number): MoneyUnit {
  return bank !== ALL && headlineVar < 1e6 ? SMALL_UNIT : LARGE_UNIT;
}

/** What a page in this language multiplies a stored number by. */
export function scaleOf(format: Format, unit: MoneyUnit, language: Language): number {
  return format.amount ? unit[language].scale : format.scale;
}

/** The unit under a column's heading, or beside an axis. */
export function unitName(format: Format, unit: MoneyUnit): Text | undefined {
  return format.amount ? say(unit.en.name, unit.zh.name) : format.unit;
}

/** A figure in a table or a chart, without its unit. */
export function figureOf(value: number | null | undefined, format: Format, unit: MoneyUnit): Text {
  if (!format.amount) {
    const text = digitsOf(value, format);
    return say(text, text);
  }
  const inScale = ({ scale, digits }: Scale): string =>
    written(
      value,
      format,
      scale,
      format.amount === 'rounded' ? digits : Math.min(digits + 1, format.amount === 'fine' ? 2 : 3),
    );
  return say(inScale(unit.en), inScale(unit.zh));
}

/** An amount as a sentence gives it: NT$5,730m, 57.3 億元. */
export function money(thousands: number, unit: MoneyUnit): Text {
  const [english, chinese] = LANGUAGES.map((language) => {
    const size = Math.abs(thousands * unit[language].scale);
    const digits = size >= 99.95 || size === 0 ? 0 : size >= 9.995 ? 1 : 2;
    return size > 0 && size < 0.005 ? undefined : digitsOf(size, { scale: 1, digits });
  });
  const sign = thousands < 0 ? '−' : '';
  return say(
    english ? `${sign}NT$${english}m` : 'under NT$0.01m',
    chinese ? `${sign}${chinese} ${unit.zh.name}` : `不到 0.01 ${unit.zh.name}`,
  );
}
