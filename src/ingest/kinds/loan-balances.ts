import type { LoanBalanceRow } from '../dataset';
import { loanBalances } from '../dataset-kinds';
import {
  bankColumn,
  monthColumn,
  readOneBank,
  readPlainTable,
  type TableRecord,
} from '../tables/plain-table';
import type { InputKind } from './input-kind';

const columns = {
  month: monthColumn,
  bank: bankColumn,
  small_business_balance: { aliases: ['中小企業放款', '中小企業放款餘額'] },
  small_business_rate_percent: {
    aliases: ['small business rate', '中小企業放款利率', '企業放款利率'],
  },
  consumer_balance: { aliases: ['消費放款', '消費放款餘額', '消費性貸款'] },
  consumer_rate_percent: { aliases: ['consumer rate', '消費放款利率', '消費性貸款利率'] },
  discount_balance: { aliases: ['貼現', '貼現放款', '貼現放款餘額'] },
  discount_rate_percent: { aliases: ['discount rate', '貼現利率', '貼現放款利率'] },
  non_performing_percent: {
    aliases: ['npl', 'npl percent', 'npl ratio', 'non-performing ratio', '逾放比', '逾放比率'],
    optional: true,
  },
  merger: { aliases: ['合併'], optional: true },
};

type Line = TableRecord<keyof typeof columns>;

/** One row for each bank and month. */
export const loanBalanceTable: InputKind<LoanBalanceRow> = {
  dataset: loanBalances,
  read: (sheet) =>
    readPlainTable(sheet, {
      columns,
      identifiedBy: ['small_business_balance'],
      inThousands: true,
    })?.flatMap((line) => {
      const problemsBefore = sheet.problemCount;
      const [month, bank] = [line.month('month'), readOneBank(line)];
      const [small_business_balance, small_business_rate] = readLoan(line, 'small_business');
      const [consumer_balance, consumer_rate] = readLoan(line, 'consumer');
      const [discount_balance, discount_rate] = readLoan(line, 'discount');
      const non_performing_ratio = line.has('non_performing_percent')
        ? readShare(line, 'non_performing_percent')
        : null;
      const merger =
        line.has('merger') &&
        line.choice('merger', { yes: ['y', 'true', '1', '是'], no: ['n', 'false', '0', '否'] }) ===
          'yes';
      if (!month || !bank || sheet.problemCount > problemsBefore) return [];
      const row = {
        month,
        bank,
        small_business_balance,
        small_business_rate,
        consumer_balance,
        consumer_rate,
        discount_balance,
        discount_rate,
        non_performing_ratio,
        merger,
      };
      return [{ key: [bank, month], place: line.place('bank'), row }];
    }),
  template: {
    workbook: 'loans',
    sheet: 'loans',
    rows: [Object.keys(columns)],
    guide: [
      'loans: one row for each bank and month, with month-end balances in NT$ thousands and rates in percent a year. non_performing_percent may stay empty. Write yes under merger in a month when the bank took in another.',
      'loans：每家銀行每月一列，填月底餘額（新臺幣千元）與年利率（%）。non_performing_percent（逾放比率）可留白。併入他行的月份請在 merger 填 yes。',
    ],
  },
};

/** The balance and its rate. A loan that the bank does not make needs no rate. */
function readLoan(line: Line, loan: 'small_business' | 'consumer' | 'discount'): [number, number] {
  const balance = line.number(`${loan}_balance`) ?? 0;
  if (balance < 0)
    line.refuse(`${loan}_balance`, 'is a negative balance', 'Enter the amount outstanding.');
  const rate = `${loan}_rate_percent` as const;
  return [balance, balance > 0 || line.has(rate) ? readShare(line, rate) : 0];
}

function readShare(line: Line, column: keyof typeof columns): number {
  const share = line.percent(column) ?? 0;
  if (share < 0 || share > 1) line.refuse(column, 'is not a percentage from 0 to 100');
  return share;
}
