import { ALL } from '../../engine/codes';
import type { TableRecord } from './plain-table';

/** The bank of a table that has no place for the system's total. */
export function readOneBank(
  record: Pick<TableRecord<'bank'>, 'bank' | 'refuse'>,
): string | undefined {
  const bank = record.bank('bank');
  return bank === ALL ? record.refuse('bank', 'is a total', 'List single banks only.') : bank;
}
