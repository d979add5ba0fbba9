import { ALL } from '../../../engine/codes';
import { type ColumnOf, labels } from '../../page/columns';
import { className, glossary } from '../../wording/names';
import { say } from '../../wording/text';

const METHODS = {
  delta_normal: ['Delta-normal', '變異數－共變異數法'],
  ewma: ['Delta-normal, EWMA', '指數加權移動平均法'],
  single_index: ['Single index', '單一指數模型'],
  historical: ['Historical simulation', '歷史模擬法'],
  bootstrap: ['Bootstrap', '拔靴法'],
  monte_carlo: ['Monte Carlo', '蒙地卡羅模擬法'],
} as const;

export const BOOK_METHODS = Object.keys(METHODS);
export const bookMethodName = glossary(METHODS);
export const ASSET_CLASSES = ['equity', 'rates', 'fx'];

export const METHOD: ColumnOf<{ readonly method: string | null }> = labels(
  say('Method', '方法'),
  (row) => bookMethodName(row.method ?? ''),
);

export const ASSET_CLASS: ColumnOf<{ readonly asset_class: string }> = labels(
  say('Asset class', '資產類別'),
  (row) => (row.asset_class === ALL ? say('Whole book', '整體交易簿') : className(row.asset_class)),
);

export const ONE_DAY = say('99% one-day VaR', '99% 單日 VaR');

export function inMethodOrder<Row extends { readonly method: string | null }>(
  rows: readonly Row[],
): Row[] {
  const rank = (row: Row): number => BOOK_METHODS.indexOf(row.method ?? '');
  return rows.toSorted((a, b) => rank(a) - rank(b));
}

export function inClassOrder<Row extends { readonly asset_class: string }>(
  rows: readonly Row[],
): Row[] {
  const rank = (row: Row): number => [...ASSET_CLASSES, ALL].indexOf(row.asset_class);
  return rows.toSorted((a, b) => rank(a) - rank(b));
}
