import { currencyOf } from '../cells/factor';
import type { ExposureRow } from '../dataset';
import { fxExposures } from '../dataset-kinds';
import { readExposureTable } from '../tables/exposure-table';
import type { PriceHeadings } from '../tables/price-table';
import { marketHeadings } from './equity-prices';
import type { InputKind } from './input-kind';

export const currencyHeadings: PriceHeadings<string> = {
  recognises: (heading) => currencyOf(heading) !== undefined,
  nameOf: currencyOf,
  unknown: ['is an unknown currency', 'Write its ISO code, such as USD, or remove the column.'],
};

/** Each bank's net position in each currency. */
export const fxExposureTable: InputKind<ExposureRow> = {
  dataset: fxExposures,
  read: (sheet) => readExposureTable(sheet, currencyHeadings, marketHeadings.recognises),
  template: {
    workbook: 'fx',
    sheet: 'exposure',
    rows: [['month', 'bank', ...'USD JPY GBP HKD KRW CNY AUD EUR'.split(' ')]],
    guide: [
      'exposure: one row a bank, in NT$ thousands, negative when short. Name the system\'s total "sum".',
      'exposure：每家銀行一列，金額為新臺幣千元，短部位填負數。全體合計的銀行欄填 sum。',
    ],
  },
};
