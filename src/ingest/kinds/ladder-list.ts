import { BAND_COUNT, bandOfLabel } from '../cells/maturity-band';
import type { LadderRow } from '../dataset';
import { rateExposures } from '../dataset-kinds';
import { readAmount } from '../tables/exposure-table';
import { bankColumn, currencyColumn, monthColumn, readPlainTable } from '../tables/plain-table';
import type { InputKind } from './input-kind';
import { sideHeadings } from './ladder-sheet';

/** Maturity ladders as a long table: one row for each bank, currency and band. */
export const ladderList: InputKind<LadderRow> = {
  dataset: rateExposures,
  read: (sheet) =>
    readPlainTable(sheet, {
      columns: {
        month: monthColumn,
        bank: bankColumn,
        currency: currencyColumn,
        band: { aliases: ['時間帶', '期間別'] },
        long: { aliases: sideHeadings.long },
        short: { aliases: sideHeadings.short },
        reported_net: { aliases: sideHeadings.net, optional: true },
      },
      identifiedBy: ['currency', 'band', 'long', 'short'],
      inThousands: true,
    })?.flatMap((record) => {
      const [month, bank, currency] = [
        record.month('month'),
        record.bank('bank'),
        record.currency('currency'),
      ];
      const bandAt = record.place('band');
      const band = bandOfLabel(bandAt.row.cells[bandAt.column]) ?? record.number('band', 'count');
      if (band !== undefined && !(Number.isInteger(band) && band >= 1 && band <= BAND_COUNT)) {
        return record.refuse('band', `is not a band from 1 to ${BAND_COUNT}`) ?? [];
      }
      const places = [record.place('long', currency), record.place('short', currency)];
      if (places.every(({ row, column }) => row.cells[column] === undefined)) {
        return (
          record.refuse(
            'long',
            'leaves an empty exposure row',
            'Enter 0 where there is no position.',
          ) ?? []
        );
      }
      const [long, short] = places.map((place) => readAmount(sheet, place));
      const net = sheet.number(record.place('reported_net', currency), 'amount') ?? null;
      if (!month || !bank || !currency || !band || long === undefined || short === undefined)
        return [];
      const row = { month, bank, currency, band, long, short, reported_net: net };
      return [{ key: [month, bank, currency, band], place: places[0], second: places[1], row }];
    }),
};
