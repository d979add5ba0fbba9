import type { OwnFundsRow } from '../dataset';
import { ownFunds } from '../dataset-kinds';
import { bankColumn, monthColumn, readPlainTable } from '../tables/plain-table';
import type { InputKind } from './input-kind';

/** Each bank's own funds, for the watch list, reverse stress and the capital ratio. */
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
        risk_weighted_assets: {
          aliases: ['RWA', '風險性資產', '風險性資產總額', '加權風險性資產', '加權風險性資產總額'],
          optional: true,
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
      const assets = record.has('risk_weighted_assets')
        ? record.number('risk_weighted_assets')
        : null;
      if (assets === undefined) return [];
      if (assets !== null && assets <= 0)
        return (
          record.refuse('risk_weighted_assets', 'is at or below zero', 'Leave it empty.') ?? []
        );
      return [
        {
          key: [...(dated.month ? [dated.month] : []), bank],
          place: record.place('own_funds'),
          second: assets === null ? undefined : record.place('risk_weighted_assets'),
          row: { ...dated, bank, amount, risk_weighted_assets: assets },
        },
      ];
    }),
  template: {
    workbook: 'own-funds',
    sheet: 'own funds',
    rows: [['month', 'bank', 'own_funds', 'risk_weighted_assets']],
    guide: [
      'own funds: one row a bank, in NT$ thousands. A run uses each bank\'s latest figure up to its month. Name the system\'s total "sum". risk_weighted_assets is optional, and gives the fall in the capital ratio under each scenario.',
      'own funds：每家銀行一列，自有資本以新臺幣千元填列，採用截至當月的最近一筆。全體合計的銀行欄填 sum。risk_weighted_assets（風險性資產）可不填；填列後可得各情境下資本適足率的降幅。',
    ],
  },
};
