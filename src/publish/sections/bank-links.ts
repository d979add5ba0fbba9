import { ALL } from '../../engine/codes';
import { QUERIED } from '../../vocabulary/queries';
import { bankName } from '../../vocabulary/register';
import { joined, say, type Text } from '../../vocabulary/text';
import { bankFile, BANKS_FOLDER, within } from '../folder/file-names';
import { BANK, SYSTEM } from '../names';
import { type ColumnOf, labels } from '../page/columns';
import type { Results } from '../reading/results';
import type { Run } from '../reading/run';
import { dated, positionsDate } from './dating';

/** Whether the bank has a query that is not confirmed: in this run, or in the one that it is compared with. */
export function isQueried({ queried, id }: Run, bank: string, runId = id): boolean {
  return queried.some((one) => one.bank === bank && one.run_id === runId);
}

/** A bank's name as supervisors see it, marked if this month's or the last month's return is under query. */
export function markedName(run: Run, bank: string): Text {
  const wasQueried = run.previous && isQueried(run, bank, run.previous.id);
  const mark = isQueried(run, bank)
    ? QUERIED
    : wasQueried && say(' (last return queried)', '（前期待查證）');
  return joined([bankName(run.register, bank), mark], '');
}

/** A column of banks' names, each a link to the bank's page. */
export function bankLinks<Row extends { readonly bank: string }>({ run }: Results): ColumnOf<Row> {
  return labels(BANK, ({ bank }) => ({
    value: dated(bank === ALL ? SYSTEM : markedName(run, bank), positionsDate(run, bank)),
    link: bank === ALL || run.isDraft ? undefined : within(BANKS_FOLDER, bankFile(bank)),
  }));
}
