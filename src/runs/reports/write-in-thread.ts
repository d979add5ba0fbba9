import { groupBy } from '../../engine/numerics/group-by';
import { bankFile, WORKBOOK } from '../../publish/folder/file-names';
import { allEnded, writeBoth } from '../../publish/folder/write-both';
import type { Sheets } from '../../publish/pages/workbook';
import { parsedRows } from '../../publish/reading/parsed-rows';
import type { Results } from '../../publish/reading/results';
import type { Rows } from '../../publish/reading/view-reading';
import type { Detail } from '../../publish/reading/views';
import type { Text } from '../../vocabulary/text';
import { hashOf } from './hash-of';

// The entry points of the report's threads. Each loads only the code that it needs.

export async function loadWorkbook(): Promise<void> {
  await import('../../publish/pages/workbook');
}

export async function loadBankPage(): Promise<void> {
  await import('../../publish/pages/bank-page');
  await (await import('../../measures/report')).reportContents();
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

interface BankPages {
  readonly folder: string;
  readonly banks: readonly Results[];
  readonly detail: Detail;
}

/** A hash of the numbers that a reader sees on a page, so that other wording alone does not void it. */
function hashOfFigures({ en, zh }: Text): string {
  const shown = [en, zh].map((page) =>
    /<main>[^]*<\/main>/.exec(page)![0].replace(/<[^>]*>|&#\d+;/g, ' '),
  );
  return hashOf(shown.map((text) => text.match(/−?\d[\d,.]*/g)));
}

/** Gives each bank with the hash of the figures on its page. */
export async function writeBankPages({
  folder,
  banks,
  detail,
}: BankPages): Promise<[string, string][]> {
  const { bankPage } = await import('../../publish/pages/bank-page');
  const contents = await (await import('../../measures/report')).reportContents();
  const views = Object.entries(detail).map(
    ([view, json]) =>
      [view, groupBy(parsedRows(json) as { bank: string }[], (row) => row.bank)] as const,
  );
  const figures: [string, string][] = [];
  await allEnded(
    banks.map(async (results) => {
      const own = views.map(([view, byBank]) => [view, byBank.get(results.bank) ?? []]);
      const rows = { ...results.rows, ...(Object.fromEntries(own) as Partial<Rows>) };
      const page = bankPage({ ...results, rows }, contents);
      figures.push([results.bank, hashOfFigures(page)]);
      await writeBoth(folder, bankFile(results.bank), page);
    }),
  );
  return figures;
}
