import { currencyOf, currencyPairOf } from '../cells/factor';
import { fxPrices } from '../dataset-kinds';
import { readPriceTable } from '../tables/price-table';
import type { MarketLayout } from './input-kind';

/** Month-end FX quotes. */
export const fxPriceTable: MarketLayout = {
  readHistory(sheet) {
    const series = readPriceTable(sheet, {
      // A bare currency is recognised so that it can be refused: it does not say how it is quoted.
      recognises: (heading) => (currencyPairOf(heading) ?? currencyOf(heading)) !== undefined,
      nameOf(heading) {
        const pair = currencyPairOf(heading);
        return pair && { kind: 'fx', pair };
      },
      unknown: [
        'is an unknown currency, or does not say how it is quoted',
        'Head the column A/B for units of A per one B, such as NTD/USD or JPY/USD.',
      ],
    });
    return series && { daily: false, takenFor: fxPrices, series };
  },
  template: {
    workbook: 'fx',
    sheet: 'FX',
    rows: [
      ['month', ...'NTD/USD JPY/USD USD/GBP HKD/USD KRW/USD CNY/USD USD/AUD USD/EUR'.split(' ')],
    ],
    guide: [
      'FX: one row a month (202306 or 11206) of month-end rates. A/B is units of A for one B, so USD/GBP is about 1.27.',
      'FX：每月一列（202306 或 11206），填月底匯率。A/B 表示一單位 B 可兌換多少 A，例如 USD/GBP 約為 1.27。',
    ],
  },
};
