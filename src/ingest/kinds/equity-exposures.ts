import type { ExposureRow } from '../dataset';
import { equityExposures } from '../dataset-kinds';
import { readExposureTable } from '../tables/exposure-table';
import { marketHeadings } from './equity-prices';
import { currencyHeadings, fxExposureTable } from './fx-exposures';
import type { InputKind } from './input-kind';

/** Each bank's net position in each equity market. */
export const equityExposureTable: InputKind<ExposureRow> = {
  dataset: equityExposures,
  read: (sheet) => readExposureTable(sheet, marketHeadings, currencyHeadings.recognises),
  template: {
    workbook: 'equity',
    sheet: 'exposure',
    rows: [['month', 'bank', ...'TW US JP GB HK KR CN AU EU'.split(' ')]],
    guide: fxExposureTable.template?.guide ?? [],
  },
};
