import { groupBy } from '../../engine/numerics/group-by';
import { bankFile, WORKBOOK } from '../../publish/folder/file-names';
import { allEnded, writeBoth } from '../../publish/folder/write-both';
import type { Sheets } from '../../publish/pages/workbook';
import { Figures } from '../../measures/var/report/figures';
import type { Results } from '../../publish/reading/results';
import { parsedRows } from '../../publish/reading/parsed-rows';
import type { Detail } from '../../publish/reading/views';

// The entry points of the report's threads. Each loads only the code that it needs.

export async function loadWorkbook(): Promise<void> {
  await import('../../publish/pages/workbook');
}

export async function loadBankPage(): Promise<void> {
  await import('../../publish/pages/bank-page');
}

export async function writeWorkbooks({
  folder,
  ...sheets
}: Sheets & { readonly folder: string }): Promise<void> {
  const { workbook } = await import('../../publish/pages/workbook');
  await writeBoth(folder, WORKBOOK, {
    en: await workbook(sheets, 'en'),
    zh: await workbook(sheets, 'zh'),
  });
}

export interface BankPages {
  readonly folder: string;
  /** Their figures have lost their methods on the way here. */
  readonly banks: readonly Results[];
  readonly detail: Detail;
}

export async function writeBankPages({ folder, banks, detail }: BankPages): Promise<void> {
  const { bankPage } = await import('../../publish/pages/bank-page');
  const views = Object.entries(detail).map(
    ([view, json]) =>
      [view, groupBy(parsedRows(json) as { bank: string }[], (row) => row.bank)] as const,
  );
  const revived = ({ rows, classes }: Figures): Figures => new Figures(rows, classes);
  await allEnded(
    banks.map(async ({ figures, before, rows, ...rest }) => {
      const own = Object.fromEntries(
        views.map(([view, byBank]) => [view, byBank.get(rest.bank) ?? []]),
      );
      const results = {
        ...rest,
        figures: revived(figures),
        before: before && revived(before),
        rows: { ...rows, ...own },
      };
      await writeBoth(folder, bankFile(rest.bank), bankPage(results));
    }),
  );
}
