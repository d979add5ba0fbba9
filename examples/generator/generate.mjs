// Writes the example workbooks, the same bytes every time. After `npm run build`:
//   node examples/generator/generate.mjs [DIR]
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as XLSX from '@e965/xlsx';
import { bookAndLoanFiles } from './book-and-loans.mjs';
import { julyPrices, julyYields } from './daily-markets.mjs';
import { earlierTables } from './earlier-months.mjs';
import { exposureTable, ladderSheets, ownFundsTable } from './exposures.mjs';
import { equityTable, fxTable, yieldTable } from './market-history.mjs';

const folder = process.argv[2] ?? fileURLToPath(new URL('..', import.meta.url));

function writeWorkbook(file, sheets, about) {
  const workbook = XLSX.utils.book_new();
  for (const { name, rows, merges } of [
    ...sheets,
    { name: 'About', rows: about.map((line) => [line]) },
  ]) {
    XLSX.utils.book_append_sheet(
      workbook,
      { ...XLSX.utils.aoa_to_sheet(rows), '!merges': merges },
      name,
    );
  }
  writeFileSync(
    join(folder, file),
    XLSX.write(workbook, { type: 'buffer', bookSST: true, compression: true }),
  );
}

const history = ['The market history in this file is made up.', '本檔的市場歷史資料為虛構。'];
const exposures = [
  "The exposures are those that Taiwan's central bank published for June 2023.",
  '曝險金額取自中央銀行公布的 2023 年 6 月資料。',
];

writeWorkbook(
  'FXM2023Q2.xlsx',
  [
    { name: 'FX', rows: fxTable() },
    { name: 'exposure', rows: exposureTable('fx') },
  ],
  [...history, ...exposures],
);
writeWorkbook(
  'StockM2023Q2.xlsx',
  [
    { name: 'index', rows: equityTable() },
    { name: 'exposure', rows: exposureTable('equity') },
  ],
  [...history, ...exposures],
);
writeWorkbook('IRM2023Q2.xlsx', [{ name: '工作表1', rows: yieldTable() }], history);
writeWorkbook('IRD2023Q2.xlsx', ladderSheets(), [
  "The system's NTD, USD and JPY ladders are as published. The other ladders and every bank's share are made up.",
  '全體銀行的新臺幣、美元及日圓部位為公布數字；其他幣別及各銀行的部位為虛構。',
]);
for (const [name, text] of bookAndLoanFiles()) writeFileSync(join(folder, name), text);

mkdirSync(join(folder, 'earlier'), { recursive: true });
for (const [name, rows] of Object.entries(earlierTables())) writeTable(`earlier/${name}.csv`, rows);

function writeTable(file, rows) {
  const lines = [['Made-up figures 虛構資料'], ...rows].map((row) => `${row.join(',')}\n`);
  writeFileSync(join(folder, file), `\ufeff${lines.join('')}`);
}

mkdirSync(join(folder, 'july'), { recursive: true });
writeTable('july/prices.csv', julyPrices());
writeTable('july/yields.csv', julyYields());
writeTable('own-funds.csv', ownFundsTable());
writeTable('scenarios.csv', [
  ['scenario', 'risk_class', 'factor', 'tenor_years', 'move', 'unit', 'others'],
  ['Capital flight', 'equity', 'TW', '', -25, '%', 'expected'],
  ['Capital flight', 'fx', 'USD', '', 8, '%', ''],
  ['Inflation returns', 'rates', 'USD', 2, 150, 'bp', 'still'],
  ['Inflation returns', 'rates', 'USD', 10, 100, 'bp', ''],
  ['Inflation returns', 'rates', 'TWD', '', 50, 'bp', ''],
  ['Inflation returns', 'equity', 'ALL', '', -15, '%', ''],
]);
