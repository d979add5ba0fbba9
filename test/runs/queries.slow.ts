import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import { department } from '../support/department';
import { movingBanks, returnCsv } from '../support/moving-banks';
import { tableIn, textOf } from '../support/report-pages';
import { swapped, times, without } from '../support/return-slips';
import { folderOf, smallMonth } from '../support/small-month';
import { pinned, quickRates } from '../support/plain-month';

// Made-up banks that hold dollars and yen. Each test goes on from the one before it.
const next = movingBanks('command', { scale: 0.04 });
const KEPT =
  'SB4 SB5 SB6 SB8 SB9 SB10 SB11 SB12 SB14 CB1 CB2 CB3 CB5 CB11 CB12 CB14 CB15 FB2 FB3 FB4'.split(
    ' ',
  );
const clean = Object.fromEntries(
  ['2023-04', '2023-05', '2023-06'].map((month) => {
    const { fx } = next();
    return [month, Object.fromEntries(KEPT.map((bank) => [bank, fx[bank].slice(0, 2)]))];
  }),
);
const filesOf = (month, table = clean[month]) => ({
  'prices.csv': smallMonth(month)['fx.csv'],
  // A file's name may name a bank, and must reach no other.
  'from SB4.csv': returnCsv('fx', table, month).replace(/,GBP.*/, ''),
});
const may = clean['2023-05'];
const slipped = { ...without(swapped(may, 'SB9', 'CB14'), 'CB15'), SB10: times(may.SB10, 0.001) };

let office;
const states = async (view = 'bank_queries') =>
  (await office.query(`SELECT bank, rule, state FROM risk.${view} ORDER BY bank`)).map((row) =>
    Object.values(row).join(' '),
  );
const banksFile = (month, runId, bank, language = 'en') =>
  office.page(month, runId, `banks/${bank}.${language}.html`);
const mainOf = (page) => textOf(/<main>[^]*<\/main>/.exec(page)[0]);

beforeAll(async () => {
  office = await department('run', { fx: pinned('USD', 'JPY') });
  expect(await office.deliver(filesOf('2023-04'))).toMatchObject({ code: 0, stderr: '' });
});

test('a month with slips is published, and the run, status and the alert list its queries', async () => {
  const { code, stdout } = await office.deliver(filesOf('2023-05', slipped));
  expect(code).toBe(0);
  expect(stdout).toMatch(/swap: CB14, FX exposures: these look like SB9's figures/);
  expect(await states()).toEqual([
    'CB14 swap open',
    'CB15 missing open',
    'SB10 unit open',
    'SB9 swap open',
  ]);

  const status = await office.tailwatch('status', '--json');
  expect(status.code).toBe(0);
  const banks = ['CB14', 'CB15', 'SB10', 'SB9'].map((bank) => ({ bank }));
  expect(JSON.parse(status.stdout).months[1].queries).toMatchObject(banks);
  const [{ detail }] = await office.query(
    `SELECT detail FROM store.notices WHERE event = 'run.published' AND run_id = 2`,
  );
  expect(detail.queries).toMatchObject(banks);
});

test('a queried bank is marked on the pages, in the workbook and in SQL', async () => {
  const names = tableIn(office.page('2023-05', 2), 'Banks by VaR').map(([name]) => name);
  expect(names.filter((name) => /queried/.test(name)).sort()).toEqual([
    'CB14 (queried)',
    'SB10 (queried)',
    'SB9 (queried)',
  ]);
  expect(office.page('2023-05', 2, 'summary.zh.html')).toContain('4 家銀行的申報資料待查證');
  expect(office.page('2023-05', 2, '../../index.html')).toContain('SB9 (queried)');
  const { Sheets } = XLSX.read(
    readFileSync(join(office.home, 'reports/2023-05/run-2/tables.en.xlsx')),
  );
  expect(XLSX.utils.sheet_to_csv(Sheets['Watch list'])).toContain('SB9 (queried)');
  expect(XLSX.utils.sheet_to_csv(Sheets['Every bank by factor'])).toMatch(/^SB9,Queried,/m);
  expect(
    await office.query('SELECT bank FROM risk.watch_list WHERE queried ORDER BY 1'),
  ).toHaveLength(3);
  expect(
    await office.query(
      `SELECT message FROM risk.findings WHERE bank = 'SB9' AND kind = 'position_change'`,
    ),
  ).toEqual([{ message: expect.stringMatching(/This rests on a queried return\.$/) }]);
});

test('a letter takes the place of its page, names no other bank, and after a swap has no figures', () => {
  expect(readdirSync(join(office.home, 'reports/2023-05/run-2/banks'))).toHaveLength(
    2 * KEPT.length,
  );
  for (const language of ['en', 'zh']) {
    for (const bank of ['SB9', 'CB14', 'SB10', 'CB15']) {
      const letter = banksFile('2023-05', 2, bank, language);
      expect([...new Set(letter.match(/\b[SCF]B\d+\b/g))]).toEqual([bank]);
      expect(mainOf(letter)).not.toContain('VaR');
    }
    expect(
      mainOf(banksFile('2023-05', 2, 'SB9', language)).replace(/2023|112 年 5/g, ''),
    ).not.toMatch(/\d/);
  }
  expect(tableIn(banksFile('2023-05', 2, 'SB10'), 'The figures most in doubt')[1]).toEqual([
    'USD',
    'C8',
    String(slipped.SB10[0]),
    clean['2023-04'].SB10[0].toLocaleString('en'),
    '2023-04',
  ]);
});

test("next month's right figures raise no query, and their pages leave the queried month out", async () => {
  const june = clean['2023-06'];
  expect(
    await office.deliver(filesOf('2023-06', { ...june, SB10: times(june.SB10, 0.001) })),
  ).toMatchObject({ code: 0 });
  expect(await office.query(`SELECT bank FROM risk.bank_queries WHERE run_id = 3`)).toEqual([
    { bank: 'SB10' },
  ]);
  const monthsOf = (bank) =>
    tableIn(banksFile('2023-06', 3, bank), 'Month by month')
      .slice(1)
      .map(([month]) => month);
  expect(monthsOf('SB9')).toEqual(['2023-06', '2023-04']);
  expect(banksFile('2023-06', 3, 'SB9')).not.toMatch(/id="(record|change)"/);
  expect(monthsOf('SB5')).toEqual(['2023-06', '2023-05', '2023-04']);
  expect(banksFile('2023-06', 3, 'SB5')).toMatch(/id="record"/);
});

test('confirm releases the page, and closes the query that repeats it a month later', async () => {
  const confirm = (bank) =>
    office.tailwatch('confirm', '--bank', bank, '--month', '2023-05', '--reason', 'Sold to SB4');
  expect(await confirm('SB5')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Queries are open on CB14, CB15, SB10, SB9'),
  });
  expect(await confirm('sb10')).toMatchObject({ code: 0 });
  expect((await states()).filter((line) => line.startsWith('SB10'))).toEqual([
    'SB10 unit confirmed',
    'SB10 unit confirmed',
  ]);
  for (const page of [banksFile('2023-05', 2, 'SB10'), banksFile('2023-06', 3, 'SB10')]) {
    expect(page).toContain('Headline VaR');
    expect(page).not.toContain('SB4');
  }
  expect(office.page('2023-05', 2, '../../index.html')).not.toContain('SB10 (queried)');
});

test('a corrected file closes the others, and keeps the confirmation', async () => {
  const corrected = filesOf('2023-05', { ...may, SB10: slipped.SB10 });
  expect(await office.tailwatch('run', folderOf(corrected), '--month', '2023-05')).toMatchObject({
    code: 0,
  });
  expect(await office.runs()).toEqual([
    '2023-04 published*',
    '2023-05 published',
    '2023-06 published',
    '2023-05 published*',
    '2023-06 published*',
  ]);
  expect(await states()).toEqual([
    'CB14 swap corrected',
    'CB15 missing corrected',
    'SB10 unit confirmed',
    'SB9 swap corrected',
  ]);
  // The VaR of the revision before was another bank's.
  expect(banksFile('2023-05', 4, 'SB9')).toContain('Headline VaR');
  expect(banksFile('2023-05', 4, 'SB9')).not.toContain('VaR moved from');
  expect(mainOf(banksFile('2023-05', 2, 'SB9'))).not.toContain('VaR');
  const log = await office.query(
    `SELECT event, detail ->> 'bank' AS bank FROM risk.audit_log WHERE event IN ('confirmation', 'correction') ORDER BY logged_at`,
  );
  expect(log.map(({ event, bank }) => `${event} ${bank}`)).toEqual([
    'confirmation SB10',
    'correction CB14',
    'correction CB15',
    'correction SB9',
  ]);
});

test('a run is verified against the past and the confirmations that it had', async () => {
  expect(await office.tailwatch('verify', '3')).toMatchObject({ code: 0 });
});

test('withdrawing the correction opens the queries again', async () => {
  expect(await office.tailwatch('withdraw', '--run', '4', '--reason', 'Wrong file')).toMatchObject({
    code: 0,
  });
  expect(await states()).toEqual([
    'CB14 swap open',
    'CB15 missing open',
    'SB10 unit confirmed',
    'SB9 swap open',
  ]);
});

test("check applies the rules with no database, and a trial's queries are in the history alone", async () => {
  const copied = folderOf(filesOf('2023-06', { ...clean['2023-06'], CB5: clean['2023-06'].SB14 }));
  const checked = await office.tailwatch('check', copied, '--json');
  expect(checked.code).toBe(0);
  expect(JSON.parse(checked.stdout).queries.map(({ bank, rule }) => `${bank} ${rule}`)).toEqual([
    'SB14 duplicate',
    'CB5 duplicate',
  ]);
  expect(await office.tailwatch('run', copied, '--trial')).toMatchObject({ code: 0 });
  expect(await states('bank_queries_history')).toContain('CB5 duplicate open');
  expect(await states()).not.toContain('CB5 duplicate open');
});

test("a draft names a ladder's short cell, with what was typed in it", async () => {
  const own = await department('run', { rates: quickRates });
  const ladders = (month, short) => {
    const files = smallMonth(month);
    const typed = files['ladders.csv'].replace(
      'SB1,USD,11,99000,40000',
      `SB1,USD,11,99000,${short}`,
    );
    return { 'fx.csv': files['fx.csv'], 'curves.csv': files['curves.csv'], 'ladders.csv': typed };
  };
  await own.deliver(ladders('2023-05', 40_000));
  expect(await own.deliver(ladders('2023-06', '"4,000,000"'))).toMatchObject({ code: 3 });
  const cell = { cell: 'F7', typed: '4,000,000' };
  expect(
    await own.query(`SELECT cell, typed FROM risk.check_cells WHERE name = 'exposureChange'`),
  ).toEqual([cell]);
  expect(await own.query('SELECT cell, typed FROM risk.bank_queries_history')).toEqual([cell]);
});
