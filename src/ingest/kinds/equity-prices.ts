import { currencyOf, marketOf } from '../cells/factor';
import { isRemark, isTotalLabel, plain } from '../cells/label';
import { equityPrices } from '../dataset-kinds';
import { type PriceHeadings, readPriceTable } from '../tables/price-table';
import type { MarketLayout } from './input-kind';

/** In a table that has known markets, any other code in capitals, such as NASDAQ, is a market too. */
export const marketHeadings: PriceHeadings<string> = {
  // `No.` and `Id` head row numbers, and are not the codes of Norway and Indonesia.
  recognises: (heading) =>
    !/^(no\.?|No\.?|NO\.|id|Id)$/.test(heading) && marketOf(heading) !== undefined,
  nameOf(heading) {
    if (marketHeadings.recognises(heading)) return marketOf(heading);
    const code = plain(heading);
    const reserved = isTotalLabel(code) || isRemark(code) || currencyOf(code) !== undefined;
    return /^[A-Z][A-Z\d]{1,19}$/.test(code) && !reserved ? code : undefined;
  },
  unknown: ['is an unknown market', 'Write its country code, such as US, or remove the column.'],
};

/** Month-end levels of equity indices. */
export const equityPriceTable: MarketLayout = {
  readHistory(sheet) {
    const series = readPriceTable(sheet, {
      ...marketHeadings,
      nameOf(heading) {
        const factor = marketHeadings.nameOf(heading);
        return factor === undefined ? undefined : { kind: 'price', factor };
      },
    });
    return series && { daily: false, takenFor: equityPrices, series };
  },
  template: {
    workbook: 'equity',
    sheet: 'index',
    rows: [
      ['month', ...'TW US JP UK HK KR CN AU EU'.split(' ').map((market) => `equity_${market}`)],
    ],
    guide: [
      'index: one row a month (202306 or 11206) of month-end index levels.',
      'index：每月一列（202306 或 11206），填月底股價指數。',
    ],
  },
};
