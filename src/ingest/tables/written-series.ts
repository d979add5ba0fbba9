import { currencyOf, currencyPairOf, marketOf } from '../cells/factor';
import { legible, plain, remarksIn, wholeText, withoutRemarks } from '../cells/label';
import { knownSeries, seriesInTitle } from '../cells/market-codes';
import type { Field } from '../cells/quote-field';
import { type Identity, pairOrYieldOf, seriesName, withoutUnits } from '../cells/series-name';
import { readTenor } from '../cells/tenor';
import { unitOf } from '../cells/unit';
import { textCell, textOf } from '../grid/sheet';
import { unitsInHeading } from './column-units';
import type { SeriesCells } from './series';
import type { Place, SheetReader } from './sheet-reader';
import type { StatedUnit } from './stated-units';

/** A name, and the cell that holds it. */
export interface WrittenName extends Place {
  readonly text: string;
}

/** A series as a download lays it out, before `nameSeries` identifies it. */
export interface WrittenSeries extends Omit<SeriesCells, 'label' | 'periods'> {
  /** What its headings call it, the likeliest first. None where they say only `Close`. */
  readonly names: readonly WrittenName[];
  readonly dateColumn: number;
  /** A cell that gives a number by which its figures are to be multiplied. */
  readonly multiplier?: Place;
  /** Columns beside it that show splits and dividends: an adjusted close, or a ratio. */
  readonly adjustments?: readonly { readonly column: number; readonly field?: Field }[];
}

interface Named {
  readonly identity: Identity;
  readonly label: string;
  /** The units in its name, such as the pence of `OIL.L (GBp)`. */
  readonly units: readonly StatedUnit[];
}

/** The series' name according to a rule of `sources` or a publisher's code, if either gives one. */
export function settledName(
  sheet: SheetReader,
  { names, heading }: Pick<WrittenSeries, 'names' | 'heading'>,
): string | undefined {
  const { rules } = sheet;
  const first = (
    texts: readonly string[],
    nameOf: (text: string) => string | undefined,
  ): string | undefined =>
    texts.reduce<string | undefined>((found, text) => found ?? nameOf(text), undefined);
  const texts = names.map(({ text }) => text);
  if (texts.length > 0) {
    return (
      first(texts, (text) => rules.seriesOfHeading(text)) ??
      first(texts, (text) => knownSeries(text) ?? knownSeries(withoutUnits(text)))
    );
  }
  const titles = sheet.rowsAbove(heading.row).flatMap(({ cells }) => cells.map(textOf));
  return first([...titles, sheet.sheet.name ?? ''], seriesInTitle) ?? rules.seriesOfFile('series');
}

export function unnamedMessage(sheet: SheetReader): string {
  return `The table does not say which series it holds. ${sheet.rules.suggest({ series: '<such as TW, 2330, NTD/USD or AUD 10Y>' })}`;
}

/**
 * Identifies a series as a price, an FX pair or a yield. An unusable name is refused, with lines to
 * add to `sources`.
 */
export function nameSeries(sheet: SheetReader, series: WrittenSeries): Named | undefined {
  const written = series.names.at(0);
  const settled = settledName(sheet, series);
  const text = settled ?? written?.text;
  if (text === undefined) return sheet.problem(series.heading, unnamedMessage(sheet));
  const place = written ?? series.heading;
  const label = legible(written?.text ?? text);
  if (sheet.accept(place, wholeText(text)) === undefined) return undefined;

  const isCode = (remark: string): boolean =>
    settled !== undefined ||
    (/^[A-Z\d][A-Z\d.:/ ]*$/.test(remark) && !/^X ?\d/.test(remark)) ||
    (currencyOf(remark) ?? marketOf(remark) ?? currencyPairOf(remark)) !== undefined;
  const units = [
    ...(written ? unitsInHeading(sheet, written, isCode) : []),
    ...remarksIn(settled ?? '').flatMap((remark) => {
      const unit = unitOf(remark);
      return unit ? [{ unit, row: place.row, column: place.column }] : [];
    }),
  ];
  const meant = pairOrYieldOf(text) ?? pairOrYieldOf(withoutUnits(text));
  if (meant) return { identity: { ...meant, settled: settled !== undefined }, label, units };
  const objection = objectionTo(text);
  if (objection === undefined) {
    const factor = seriesName(text);
    return { identity: { kind: 'price', factor, settled: settled !== undefined }, label, units };
  }
  const [reason, hint] = objection;
  if (settled !== undefined) {
    return sheet.problem(
      place,
      `The setting \`sources\` names it "${legible(settled)}", which ${reason}. Write ${hint}.`,
    );
  }
  return sheet.refuse(
    place,
    reason,
    `Write ${hint}, or name it under \`sources\`. ${sheet.rules.suggest({ heading: text, series: `<${hint}>` })}`,
  );
}

/** Why a name is not that of a price, and what to write instead. */
function objectionTo(text: string): readonly [reason: string, hint: string] | undefined {
  const sides = plain(text)
    .replace(/[\d,]|百|\(.*?\)|\bper\b/g, '')
    .toUpperCase()
    .split('/');
  if (sides.length === 2 && sides.every((side) => currencyOf(side.trim()))) {
    return ['is not a rate for one unit of a whole currency', 'A/B for units of A per one B'];
  }
  if (currencyOf(withoutUnits(text)) !== undefined) {
    return [
      'is a currency, and does not say how it is quoted',
      'A/B for units of A per one B, such as NTD/USD; for a share of that name, AMD.US',
    ];
  }
  const bare = withoutRemarks(text);
  if (/\p{L}/u.test(bare) && bare !== 'ON' && typeof readTenor(textCell(bare), '.') === 'number') {
    return ['is a tenor, not the name of a price', 'its currency and tenor, such as USD 3M'];
  }
  return undefined;
}
