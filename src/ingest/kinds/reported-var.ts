import { ALL } from '../../engine/codes';
import { readFigure, fromPercent } from '../cells/number';
import { Unreadable } from '../cells/label';
import { riskClassNames } from '../cells/risk-class';
import type { ReportedVarRow } from '../dataset';
import { reportedVar } from '../dataset-kinds';
import { textCell, textOf } from '../grid/sheet';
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
  risk_class: { aliases: ['class', '風險類別', '類別'] },
  reported_var: { aliases: ['申報風險值', '申報 VaR', '自行申報 VaR'] },
  confidence: { aliases: ['confidence level', '信賴水準', '信心水準'], optional: true },
  horizon_days: { aliases: ['horizon', 'holding period', '持有期間', '持有天數'], optional: true },
};

type Line = TableRecord<keyof typeof columns>;

const classes = { ...riskClassNames, [ALL]: ['total', 'sum', '合計', '全部', '全部風險', '整體'] };

/** The Basel rules' level and horizon, which stand where the table has no such column. */
const BASEL = { confidence: 0.99, horizon_days: 10 };
const LONGEST_DAYS = 250;

/** The VaR that each bank's own model gives: one row for each month, bank and class. */
export const reportedVarTable: InputKind<ReportedVarRow> = {
  dataset: reportedVar,
  read(sheet) {
    const identifiedBy = ['bank', 'reported_var'] as const;
    const lines = readPlainTable(sheet, { columns, identifiedBy, inThousands: true, closed: true });
    for (const name of ['confidence', 'horizon_days'] as const) {
      if (lines?.at(0)?.heading(name) === '')
        sheet.note(null, `The table has no column "${name}", so ${BASEL[name]} is taken.`);
    }
    return lines?.flatMap((line) => {
      const [month, bank] = [line.month('month'), readOneBank(line)];
      const risk_class = line.choice('risk_class', classes);
      const [reported_var, confidence, horizon_days] = [
        readVar(line),
        readConfidence(line),
        readHorizon(line),
      ];
      if (!month || !bank || !risk_class || reported_var === undefined) return [];
      if (!confidence || !horizon_days) return [];
      const row = { month, bank, risk_class, reported_var, confidence, horizon_days };
      return [{ key: [month, bank, risk_class], place: line.place('reported_var'), row }];
    });
  },
  template: {
    workbook: 'reported-var',
    sheet: 'reported VaR',
    rows: [Object.keys(columns)],
    guide: [
      "reported VaR: one row for each month, bank and class, with the VaR of the bank's own model in NT$ thousands. risk_class is fx, equity, rates, or ALL for the three together. confidence is such as 99%, and horizon_days such as 1 or 10.",
      'reported VaR：每月、每家銀行、每一風險類別一列，填銀行自有模型的 VaR（新臺幣千元）。risk_class 填 fx、equity、rates，三類合計填 ALL。confidence 填信賴水準（如 99%），horizon_days 填持有天數（如 1 或 10）。',
    ],
  },
};

function readVar(line: Line): number | undefined {
  const amount = line.number('reported_var');
  return amount !== undefined && amount < 0
    ? line.refuse('reported_var', 'is negative', 'Give the loss as a positive amount.')
    : amount;
}

/** 0.99, 99 and 99% are the same level. */
function readConfidence(line: Line): number | undefined {
  if (line.heading('confidence') === '') return BASEL.confidence;
  const problemsBefore = line.sheet.problemCount;
  const { value = 0 } = line.sheet.figure(line.place('confidence')) ?? {};
  const level = value > 1 ? fromPercent(value) : value;
  if (level >= 0.9 && level < 1) return level;
  return line.sheet.problemCount > problemsBefore
    ? undefined
    : line.refuse('confidence', 'is not a level from 90% to under 100%', 'Write it as 99%.');
}

/** A number of trading days, which may be followed by the word. */
function readHorizon(line: Line): number | undefined {
  if (line.heading('horizon_days') === '') return BASEL.horizon_days;
  const { row, column, units = [] } = line.place('horizon_days');
  const other = units.find(({ unit }) => unit?.kind && unit.kind !== 'days');
  if (other) return line.sheet.refuse(other, 'states another unit', 'Give the horizon in days.');
  const text = textOf(row.cells[column]).replace(/[ -]?(d|days?|天|日)$/i, '');
  const figure = readFigure(textCell(text), '.');
  const days = figure instanceof Unreadable || figure?.percent ? 0 : (figure?.value ?? 0);
  return Number.isInteger(days) && days >= 1 && days <= LONGEST_DAYS
    ? days
    : line.refuse('horizon_days', `is not a number of days from 1 to ${LONGEST_DAYS}`);
}
