import { ALL } from '../../engine/codes';
import type { RegisterRow } from '../dataset';
import { bankRegister } from '../dataset-kinds';
import { bankColumn, readOneBank, readPlainTable, type TableRecord } from '../tables/plain-table';
import type { InputKind } from './input-kind';

const columns = {
  bank: { aliases: [...(bankColumn.aliases ?? []), 'code'] },
  name: { aliases: ['name_en', 'english name', 'english', '英文名稱'], optional: true },
  name_zh: { aliases: ['chinese name', 'chinese', '中文名稱', '名稱'], optional: true },
  first_month: { aliases: ['first', 'from', '起始月份', '首次申報月份'], optional: true },
  last_month: { aliases: ['last', 'to', '結束月份', '最後申報月份'], optional: true },
  successor: { aliases: ['承受銀行', '存續銀行'], optional: true },
};

type RegisterRecord = TableRecord<keyof typeof columns>;

/** The register: which banks must report, their names, and their successors after a merger. */
export const bankRegisterTable: InputKind<RegisterRow> = {
  dataset: bankRegister,
  read(sheet) {
    const records = [['successor'], ['first_month'], ['name', 'name_zh']].reduce<
      RegisterRecord[] | undefined
    >(
      (found, more) =>
        found ??
        readPlainTable(sheet, {
          columns,
          identifiedBy: ['bank', ...(more as (keyof typeof columns)[])],
          closed: true,
          sufficient: 'bank',
        }),
      undefined,
    );
    const entries = records?.flatMap((record) => {
      const row = rowOf(record);
      return row ? { key: [row.bank], place: record.place('bank'), row, record } : [];
    });
    const successors = new Map(entries?.map(({ row }) => [row.bank, row.successor]));
    for (const { row, record } of entries ?? []) {
      const line = [row.bank];
      for (
        let next = row.successor;
        next && !line.includes(next);
        next = successors.get(next) ?? null
      )
        line.push(next);
      if (successors.get(line[line.length - 1]) === row.bank)
        record.refuse('successor', `leads back to ${row.bank}`);
    }
    return entries;
  },
  template: {
    workbook: 'banks',
    sheet: 'banks',
    rows: [Object.keys(columns)],
    guide: [
      'banks: one row a bank, with its code and names. It must report from first_month to last_month; leave either empty for no limit. After a renaming or a merger, give the old code its last_month and its successor.',
      'banks：每家銀行一列，填代號及中英文名稱。自 first_month 至 last_month 應申報，留白表示不限。更名或合併後，請在原代號填入 last_month 及承受銀行（successor）。',
    ],
  },
};

function rowOf(record: RegisterRecord): RegisterRow | undefined {
  const bank = readOneBank(record);
  const [name, name_zh] = (['name', 'name_zh'] as const).map(
    (one) => (record.has(one) ? record.text(one) : undefined) ?? null,
  );
  const [first_month, last_month] = (['first_month', 'last_month'] as const).map(
    (one) => (record.has(one) ? record.month(one) : undefined) ?? null,
  );
  const successor = (record.has('successor') ? record.bank('successor') : undefined) ?? null;
  if (first_month && last_month && last_month < first_month)
    return record.refuse('last_month', 'is before the first month');
  if (successor === ALL) return record.refuse('successor', 'is a total', 'Name one bank.');
  if (successor && !record.has('last_month')) {
    return record.refuse(
      'successor',
      'takes over from a bank with no last month',
      'Fill in last_month.',
    );
  }
  return bank === undefined
    ? undefined
    : { bank, name, name_zh, first_month, last_month, successor };
}
