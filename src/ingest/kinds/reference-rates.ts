import type { ReferenceRateRow } from '../dataset';
import { referenceRates } from '../dataset-kinds';
import { monthColumn, readPlainTable } from '../tables/plain-table';
import { readYield } from '../tables/series';
import type { InputKind } from './input-kind';

const columns = {
  month: monthColumn,
  risk_free_percent: { aliases: ['risk free', 'risk free rate', '無風險利率'] },
  market_percent: { aliases: ['market', 'market rate', '市場利率', '基準利率'] },
};

/** The rates against which loan returns are judged, one row a month. */
export const referenceRateTable: InputKind<ReferenceRateRow> = {
  dataset: referenceRates,
  read: (sheet) =>
    readPlainTable(sheet, { columns, identifiedBy: ['risk_free_percent'] })?.flatMap((line) => {
      const month = line.month('month');
      const [risk_free_rate, market_rate] = (['risk_free_percent', 'market_percent'] as const).map(
        (column) =>
          line.has(column) ? readYield(sheet, line.place(column)) : line.percent(column),
      );
      if (!month || risk_free_rate === undefined || market_rate === undefined) return [];
      return [
        { key: [month], place: line.place('month'), row: { month, risk_free_rate, market_rate } },
      ];
    }),
  template: {
    workbook: 'loans',
    sheet: 'reference rates',
    rows: [Object.keys(columns)],
    guide: [
      'reference rates: one row a month, in percent a year: a risk-free rate, such as the one-year deposit rate, and a market rate, such as the base lending rate.',
      'reference rates：每月一列，填年利率（%）：無風險利率（如一年期定存利率）與市場利率（如基準放款利率）。',
    ],
  },
};
