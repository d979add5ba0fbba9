import type { OwnFundsRow } from '../dataset';
import { ownFunds } from '../dataset-kinds';
import { bankColumn, monthColumn, readPlainTable } from '../tables/plain-table';
import type { InputKind } from './input-kind';

/** Each bank's own funds, for the watch list and reverse stress. */
export const ownFundsTable: InputKind<OwnFundsRow> = {
  dataset: ownFunds,
  read: (sheet) =>
    readPlainTable(sheet, {
      columns: {
        month: { ...monthColumn, optional: true },
        bank: bankColumn,
        own_funds: {
          aliases: [
            'capital',
            'eligible capital',
            '自有資本',
            '自有資本淨額',
            '合格自有資本',
            '自有資金',
          ],
        },
      },
      identifiedBy: ['bank', 'own_funds'],
      inThousands: true,
    })?.flatMap((record) => {
      const dated = record.heading('month') === '' ? {} : { month: record.month('month') };
      const [bank, amount] = [record.bank('bank'), record.number('own_funds')];
      if (bank === undefined || amount === undefined) return [];
      if (amount <= 0)
        return (
          record.refuse(
            'own_funds',
            'is at or below zero',
            'Leave the bank out to rank it by amount.',
          ) ?? []
        );
      return [
        {
          key: [...(dated.month ? [dated.month] : []), bank],
          place: record.place('own_funds'),
          row: { ...dated, bank, amount },
        },
      ];
    }),
  template: {
    workbook: 'own-funds',
    sheet: 'own funds',
    rows: [['month', 'bank', 'own_funds']],
    guide: [
      'own funds: one row a bank, in NT$ thousands. A run uses each bank\'s latest figure up to its month. Name the system\'s total "sum".',
      'own funds：每家銀行一列，自有資本以新臺幣千元填列，採用截至當月的最近一筆。全體合計的銀行欄填 sum。',
    ],
  },
};
