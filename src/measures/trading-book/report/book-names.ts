import type { ViewRow } from '../../../db/rows';
import { assetClasses } from '../../../engine/book/position';
import { ALL } from '../../../engine/codes';
import { type ColumnOf, labels } from '../../../publish/page/columns';
import type { Rows } from '../../../publish/reading/view-reading';
import { className } from '../../../vocabulary/risk-classes';
import { glossary, say, type Text } from '../../../vocabulary/text';

const METHODS = {
  delta_normal: say('Delta-normal', '變異數－共變異數法'),
  ewma: say('Delta-normal, EWMA', '指數加權移動平均法'),
  single_index: say('Single index', '單一指數模型'),
  ewma_single_index: say('Single index, EWMA', '指數加權單一指數模型'),
  historical: say('Historical simulation', '歷史模擬法'),
  bootstrap: say('Bootstrap', '拔靴法'),
  monte_carlo: say('Monte Carlo', '蒙地卡羅模擬法'),
  daily: say('Daily model', '日資料模型'),
  average: say('Average', '平均'),
};

export const BOOK_METHODS = Object.keys(METHODS);
export const bookMethodName = glossary<string>(METHODS);

export const METHOD: ColumnOf<{ readonly method: string | null }> = labels(
  say('Method', '方法'),
  (row) => bookMethodName(row.method ?? ''),
);

export const ASSET_CLASS: ColumnOf<Pick<ViewRow<'book_var'>, 'asset_class'>> = labels(
  say('Asset class', '資產類別'),
  (row) => (row.asset_class === ALL ? say('Whole book', '整體交易簿') : className(row.asset_class)),
);

export const ONE_DAY = say('99% one-day VaR', '99% 單日 VaR');

export const AVERAGE_NOTE = say(
  'The average is of three methods: single index with EWMA, historical simulation and Monte Carlo.',
  '平均為指數加權單一指數模型、歷史模擬法與蒙地卡羅模擬法三者的平均。',
);

export function legsNote({ book_holdings }: Rows): Text | false {
  return (
    book_holdings.some((row) => row.leg_of !== null) &&
    say(
      "[RP] and [RS] mark the cash side of a repurchase and of a resale, and a currency in brackets marks a future's interest-rate leg.",
      '[RP]、[RS] 為附買回、附賣回的資金部位；方括號內為幣別者，為期貨的利率部位。',
    )
  );
}

export function inMethodOrder<Row extends { readonly method: string | null }>(
  rows: readonly Row[],
): Row[] {
  const rank = (row: Row): number => BOOK_METHODS.indexOf(row.method ?? '');
  return rows.toSorted((a, b) => rank(a) - rank(b));
}

export function inClassOrder<Row extends { readonly asset_class: string }>(
  rows: readonly Row[],
): Row[] {
  const rank = (row: Row): number => [...assetClasses, ALL].indexOf(row.asset_class);
  return rows.toSorted((a, b) => rank(a) - rank(b));
}
