import { ALL } from '../../engine/codes';
import { bankName } from '../../vocabulary/register';
import { bankFile, BANKS_FOLDER, within } from '../folder/file-names';
import { BANK, SYSTEM } from '../names';
import { type ColumnOf, labels } from '../page/columns';
import type { Results } from '../reading/results';
import { dated, positionsDate } from './dating';

/** A column of banks' names, each a link to the bank's page. */
export function bankLinks<Row extends { readonly bank: string }>({ run }: Results): ColumnOf<Row> {
  return labels(BANK, ({ bank }) => ({
    value: dated(bank === ALL ? SYSTEM : bankName(run.register, bank), positionsDate(run, bank)),
    link: bank === ALL || run.isDraft ? undefined : within(BANKS_FOLDER, bankFile(bank)),
  }));
}
