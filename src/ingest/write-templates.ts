import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Workbook } from 'exceljs';
import { groupBy } from '../engine/numerics/group-by';
import { Refusal } from '../engine/refusal';
import { inputKinds } from './kinds';
import type { Template } from './kinds/input-kind';

/** Writes an empty workbook for every kind of input, and returns their paths. Overwrites nothing. */
export async function writeTemplates(folder: string): Promise<string[]> {
  const templates = inputKinds.toReversed().flatMap(({ template }) => template ?? []);
  const workbooks = groupBy(templates, ({ workbook }) => join(folder, `${workbook}.xlsx`));
  const taken = [...workbooks.keys()].filter((path) => existsSync(path));
  if (taken.length > 0) {
    throw new Refusal(
      `${taken.join(', ')}: already there, and may be filled in. Choose another folder.`,
    );
  }
  try {
    await mkdir(folder, { recursive: true });
    for (const [path, sheets] of workbooks) await workbookOf(sheets).xlsx.writeFile(path);
  } catch (error) {
    throw new Refusal(`${folder}: cannot write there (${(error as Error).message}).`);
  }
  return [...workbooks.keys()];
}

function workbookOf(templates: readonly Template[]): Workbook {
  const workbook = new Workbook();
  for (const { sheet: name, rows } of templates) {
    const sheet = workbook.addWorksheet(name);
    for (const cells of rows) sheet.addRow([...cells]).font = { bold: true };
    sheet.columns.forEach((column, i) => {
      // A Chinese character is as wide as two Latin ones.
      const widths = rows.map((cells) => String(cells[i] ?? '').replace(/[^ -~]/g, '..').length);
      column.width = Math.max(12, ...widths) + 2;
    });
  }
  const guide = workbook.addWorksheet('Guide 說明');
  guide.columns = [{ width: 110, style: { alignment: { wrapText: true, vertical: 'top' } } }];
  guide.addRows(templates.flatMap((template) => template.guide.map((sentence) => [sentence])));
  return workbook;
}
