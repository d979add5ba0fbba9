import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Workbook from 'exceljs/lib/doc/workbook';
import { bankFile } from '../../src/publish/folder/file-names';
import { admitAnalysts, readAnalysts } from '../../src/db/analysts';
import { writeReport } from '../../src/runs/reports/write-report';
import { LARGE_UNIT, money } from '../../src/vocabulary/money';
import { scratchFolder } from '../support/cli';
import { testDatabase } from '../support/database';
import { inPaperTable, numberOf, tableIn, tablesOf, textOf } from '../support/report-pages';
import { exposures, folderOf, settingsFile, smallMonth } from '../support/small-month';

const ODD_NAMES = ['<script>alert(1)</script>', '=1+1', '../x', '__proto__'];
const [MAY, JUNE, TRIAL, FAILED] = [1, 2, 3, 4];
const SETTINGS = `historyMonths: 72
rates: { draws: 1000, robust: false }
fx: { model: { variance: sGARCH, arma: [0, 0], distribution: norm, pinned: true } }
`;

let db;
let mayAtFirst;

const reports = () => join(db.home, 'reports');
const pathOf = (run, file, root = reports()) =>
  join(root, run === MAY ? '2023-05' : '2023-06', `run-${run}`, file);
const read = (run, file = 'report.en.html', root = reports()) =>
  readFileSync(pathOf(run, file, root), 'utf8');
const pagesOf = (run) =>
  readdirSync(pathOf(run, '.'), { recursive: true }).filter((name) => name.endsWith('.html'));
const answerOf = (page, question) =>
  textOf(page.match(new RegExp(`>${question}(?:</a>)?</dt><dd>(.*?)</dd>`))[1]);

async function workbookOf(run, language = 'en') {
  return new Workbook().xlsx.load(readFileSync(pathOf(run, `tables.${language}.xlsx`)));
}

async function systemTotal(run, method) {
  const [{ total }] = await db.query(
    `SELECT sum(var) AS total FROM risk.var_history WHERE run_id = $1 AND method = $2 AND bank = 'ALL'
     AND factor = 'ALL' AND horizon_days = 10 AND (risk_class = 'ALL') = (method = 'challenger')`,
    [run, method],
  );
  return total;
}

function month(name, dollars) {
  const banks = [
    ['SB1', dollars, 20_000_000],
    ['CB2', -3_000_000, 0],
    ['FB3', 7_300_000, -7_300_000],
    ...ODD_NAMES.map((bank, i) => [bank, 1_100_000 * (i + 1), 0]),
  ];
  return { ...smallMonth(name), 'fx-exposure.csv': exposures(name, ['USD', 'JPY'], banks) };
}

beforeAll(async () => {
  db = await testDatabase();
  const run = async (files, code, more = '', ...flags) => {
    const ended = await db.tailwatch([
      'run',
      folderOf(files),
      '--threads',
      '1',
      '--config',
      settingsFile(SETTINGS + more),
      ...flags,
    ]);
    expect(ended).toMatchObject({ code, stdout: expect.stringContaining('report.en.html') });
  };
  const ownFunds = { 'own-funds.csv': 'bank,own_funds\nSB1,9000000\nCB2,900000000\n' };
  await run(month('2023-05', 20_000_000), 0);
  mayAtFirst = read(MAY);
  await run({ ...month('2023-06', 50_000_000), ...ownFunds }, 0);
  await run(month('2023-06', 50_000_000), 0, 'headline: challenger', '--trial');

  // Too short a history fails the US market, and with it the equity total.
  const broken = month('2023-06', 50_000_000);
  const lines = broken['index.csv'].trimEnd().split('\n');
  broken['index.csv'] = lines
    .map((line, i) => (i === 0 || i > lines.length - 6 ? line : line.replace(/[^,]*$/, '')))
    .join('\n');
  await run(broken, 1);
});

describe('the first screen', () => {
  test("gives the department's total, with the challenger's beside it", async () => {
    const answer = answerOf(read(JUNE), 'At risk');
    expect(answer).toContain(
      `has ${money(await systemTotal(JUNE, 'univariate'), LARGE_UNIT).en} at risk`,
    );
    expect(textOf(read(JUNE))).toContain(
      `Challenger${money(await systemTotal(JUNE, 'challenger'), LARGE_UNIT).en}Lets the markets offset`,
    );
  });

  test('leads with the challenger when the settings say so', async () => {
    expect(answerOf(read(TRIAL), 'At risk')).toContain(
      `more than ${money(await systemTotal(TRIAL, 'challenger'), LARGE_UNIT).en}`,
    );
    expect(tableIn(read(TRIAL), 'FX: VaR')[0][2]).toMatch(/^Challenger/);
    expect(tableIn(read(JUNE), 'FX: VaR')[0][2]).toMatch(/^Univariate/);
  });

  test('says what changed and why, and which bank it was', async () => {
    const rise = (await systemTotal(JUNE, 'univariate')) - (await systemTotal(MAY, 'univariate'));
    expect(answerOf(read(JUNE), 'Change')).toContain(`VaR rose by ${money(rise, LARGE_UNIT).en}`);
    expect(answerOf(read(JUNE), 'Change')).toMatch(/most of all in FX risk\. Positions added/);
    expect(answerOf(read(JUNE), 'Banks')).toMatch(
      /SB1 rose most.*threshold for own funds: SB1\. Not tested, for lack of own funds/,
    );
    expect(textOf(read(MAY))).toContain('No earlier positions are published');
  });

  test('opens with the stored findings, each of whose amounts is in the view that it names', async () => {
    const findings = await db.query(`SELECT * FROM risk.findings ORDER BY bank, rank`);
    const listed = (page) => [
      ...read(JUNE, page)
        .match(/<ol class="findings">.*<\/ol>/)[0]
        .matchAll(/<li>(.*?) <a href="#([\w-]+)"/g),
    ];
    for (const [bank, page] of [
      ['ALL', 'report.en.html'],
      ['SB1', 'banks/SB1.en.html'],
    ]) {
      expect(listed(page).map(([, text]) => textOf(text))).toEqual(
        findings.flatMap((row) => (row.bank === bank ? row.message : [])),
      );
      for (const [, , id] of listed(page))
        expect(read(JUNE, page)).toContain(`<section id="${id}">`);
    }
    expect(new Set(findings.map((row) => row.evidence)).size).toBeGreaterThan(2);
    for (const { kind, evidence, about_bank, amount, reference, run_id } of findings) {
      const rows = await db.query(
        `SELECT * FROM risk.${evidence} WHERE run_id = $1 AND bank = $2`,
        [run_id, about_bank],
      );
      const holds = (row, figure) =>
        Object.values(row).some((value) => Math.abs(value - figure) <= 1e-12 * Math.abs(figure));
      // Each method's VaR has a row of its own.
      const inOneRow =
        kind === 'below_challenger' ? [[amount], [reference]] : [[amount, reference ?? amount]];
      for (const figures of inOneRow)
        expect(rows.some((row) => figures.every((figure) => holds(row, figure)))).toBe(true);
    }
  });

  test.each([
    ['report.en.html', 'the trading book'],
    ['report.zh.html', '即交易簿'],
    ['banks/SB1.en.html', 'the trading book'],
  ])('of %s says what the figures cover, and the scenarios say it again', (file, words) => {
    const sections = read(JUNE, file).split('<section id=');
    const saying = sections.filter((section) => textOf(section).includes(words));
    expect(saying[0]).toContain('<dl class="answers">');
    expect(saying.some((section) => section.startsWith('"scenarios"'))).toBe(true);
  });

  test('names the worst scenario', async () => {
    const [worst] = await db.query(
      `SELECT title, loss FROM risk.scenario_losses l JOIN risk.scenarios USING (run_id, scenario)
       WHERE run_id = $1 AND bank = 'ALL' AND risk_class = 'ALL' ORDER BY loss DESC LIMIT 1`,
      [JUNE],
    );
    expect(answerOf(read(JUNE), 'Worst scenario')).toContain(
      `"${worst.title}", loses ${money(worst.loss, LARGE_UNIT).en}`,
    );
  });
});

describe('the views to start from', () => {
  test('risk.headline has one row a month and bank, by the method that led, and none for a run that failed', async () => {
    const rows = await db.query(
      `SELECT run_id, method, var FROM risk.headline_history WHERE bank = 'ALL' ORDER BY 1`,
    );
    expect(rows).toEqual(
      await Promise.all(
        [
          [MAY, 'univariate'],
          [JUNE, 'univariate'],
          [TRIAL, 'challenger'],
        ].map(async ([run_id, method]) => ({
          run_id,
          method,
          var: expect.closeTo(await systemTotal(run_id, method), 5),
        })),
      ),
    );
    expect(await db.query(`SELECT count(*), count(loss) AS scored FROM risk.headline`)).toEqual([
      { count: 16, scored: 8 },
    ]);
    const [may, june] = await db.query(
      `SELECT * FROM risk.headline WHERE bank = 'SB1' ORDER BY as_of`,
    );
    expect(june).toMatchObject({
      scored_var: expect.closeTo(Math.SQRT2 * may.var, 5),
      var_ratio: june.var / 9e6,
      flagged: true,
    });
    expect(
      await db.query(`SELECT var FROM risk.watch_list WHERE run_id = $1 AND bank = 'SB1'`, [JUNE]),
    ).toEqual([{ var: expect.closeTo(june.var, 5) }]);
  });

  test('those with no totals add up to them', async () => {
    const pairs = [
      ['var FROM risk.bank_var', `var FROM risk.headline WHERE bank <> 'ALL'`],
      ['loss FROM risk.bank_losses', `loss FROM risk.headline WHERE bank = 'ALL'`],
      [
        'frtb FROM risk.bank_capital',
        `charge FROM risk.capital WHERE bank = 'ALL' AND risk_class = 'ALL' AND approach = 'frtb'`,
      ],
      [
        `loss FROM risk.bank_scenario_losses WHERE scenario = 'basel_steepener'`,
        `gross_loss FROM risk.scenario_losses WHERE scenario = 'basel_steepener' AND bank <> 'ALL' AND risk_class = 'ALL'`,
      ],
    ];
    const total = async (query) =>
      (await db.query(`SELECT sum(x) FROM (SELECT ${query}) t (x)`))[0].sum;
    for (const [parts, whole] of pairs)
      expect((await total(parts)) / (await total(whole))).toBeCloseTo(1, 10);
  });
});

describe('the tables', () => {
  test('leave the percentages of a zero exposure blank, though it has a VaR', () => {
    const [, exposure, amount, , , ...shares] = tableIn(
      read(JUNE, 'banks/FB3.en.html'),
      'FX: VaR',
    ).at(-1);
    expect([exposure, shares]).toEqual(['0.00', ['', '', '']]);
    expect(numberOf(amount)).toBeGreaterThan(0);
  });

  test("set the sum of the banks' VaRs beside the system's", async () => {
    const [own] = await db.query(
      `SELECT sum(var) FILTER (WHERE bank = 'ALL') AS system, sum(var) FILTER (WHERE bank <> 'ALL') AS banks
       FROM risk.var WHERE run_id = $1 AND risk_class = 'fx' AND factor = 'ALL' AND method = 'univariate' AND horizon_days = 10`,
      [JUNE],
    );
    const [, fx] = tableIn(read(JUNE), "The system's VaR beside the sum of the banks' VaRs");
    expect(fx.slice(0, 3)).toEqual([
      'FX',
      ...[own.system, own.banks].map((amount) => Math.round(amount / 1e3).toLocaleString('en')),
    ]);
  });

  test('split the change so that it adds up, and show the running record', () => {
    const [last, positions, markets, refitted, changed, now] = tableIn(
      read(JUNE, 'report.zh.html'),
      'VaR 變動的原因',
    )
      .at(-1)
      .slice(1)
      .map(numberOf);
    expect(last + positions + markets + refitted + changed).toBeCloseTo(now, 1);
    const [headings, first] = tableIn(read(JUNE), 'Last month and the running record');
    expect(first[headings.indexOf('Months')]).toBe('1');
  });

  test('let a reader work out the internal-model charge', () => {
    const [headings, ...rows] = tableIn(read(JUNE), 'How the internal-model charge is worked out');
    expect(rows).toHaveLength(4);
    for (const row of rows) {
      const [mean, stressed, multiplier, excess, charge] = [
        'Mean VaR',
        'Stressed VaR',
        'Multiplier',
        'Excess',
        'Charge',
      ].map((name) => numberOf(row[headings.findIndex((one) => one.startsWith(name))] ?? '0'));
      expect(charge).toBeGreaterThan(100);
      // Each amount is rounded to NT$1m on the page, and the multiplier is at most 4.
      expect(Math.abs(multiplier * (mean + stressed) + excess - charge)).toBeLessThan(5);
    }
  });

  test('never hold a missing value as a word', () => {
    for (const run of [MAY, JUNE, TRIAL, FAILED]) {
      for (const page of pagesOf(run))
        expect(read(run, page)).not.toMatch(/NaN|undefined|Infinity|\bnull\b|\[object/);
    }
  });
});

describe("a bank's page", () => {
  test('names no other bank, holds none of their totals, and links only to itself', async () => {
    const totals = await db.query(
      `SELECT bank, var FROM risk.var WHERE run_id = $1 AND factor = 'ALL' AND risk_class = 'fx' AND horizon_days = 10 AND var > 1e5`,
      [JUNE],
    );
    for (const bank of ['SB1', 'CB2']) {
      for (const [language, other] of [
        ['en', 'zh'],
        ['zh', 'en'],
      ]) {
        const page = read(JUNE, `banks/${bank}.${language}.html`);
        const cells = new Set(tablesOf(page).flatMap(({ rows }) => rows.flat()));
        // In the unit of a large bank's page, or of a small one's.
        const shows = (amount) =>
          [inPaperTable(amount, language), inPaperTable(amount, language, 'small')].some((text) =>
            cells.has(text),
          );
        for (const total of totals) {
          const own = total.bank === bank;
          expect([total, shows(total.var)]).toEqual([total, own]);
          expect([total, textOf(page).includes(total.bank)]).toEqual([total, own]);
        }
        expect(page.match(/href="(?!#|data:)[^"]*"/g)).toEqual([`href="${bank}.${other}.html"`]);
      }
    }
  });

  test('shows no kind of note that is not known to be safe for it', async () => {
    const out = scratchFolder();
    const noted = db.transaction(async (sql) => {
      await sql.query(
        `INSERT INTO store.model_notes SELECT result_id, 999, 'fx', 'USD', 'new_kind', 'warning', 'About CB2', '關於 CB2'
         FROM store.tasks WHERE run_id = $1 AND stage = 'var' AND subject = 'fx/USD'`,
        [JUNE],
      );
      await writeReport({ ...sql, transaction: (work) => work(sql) }, JUNE, out);
      throw new Error('roll back');
    });
    await expect(noted).rejects.toThrow('roll back');
    expect(read(JUNE, 'report.en.html', out)).toContain('About CB2');
    expect(read(JUNE, 'banks/SB1.en.html', out)).not.toContain('CB2');
  });

  test.each(ODD_NAMES)('keeps the name %s as text, in a file of its own', (bank) => {
    const page = read(JUNE, `banks/${bankFile(bank).en}`);
    expect(textOf(page.match(/<h1>.*<\/h1>/)[0])).toBe(`${bank}: market risk, June 2023`);
    expect(read(JUNE)).toContain(`href="banks/${bankFile(bank).en}"`);
    expect(page).not.toContain('<script');
    expect(read(JUNE).match(/<script/g)).toHaveLength(1);
  });
});

describe('the workbook', () => {
  test('has every table of the page, with the same figures as real numbers', async () => {
    const lines = (await workbookOf(JUNE, 'zh')).worksheets.flatMap((sheet) =>
      sheet.getRows(1, sheet.rowCount),
    );
    let [at, compared] = [0, 0];
    for (const { title, rows } of tablesOf(read(JUNE, 'report.zh.html'))) {
      at = lines.findIndex(
        (line, i) => i > at && line.getCell(1).value === title && line.getCell(1).font.bold,
      );
      expect([title, at > 0]).toEqual([title, true]);
      at = lines.findIndex((line, i) => i > at && line.getCell(1).fill?.pattern === 'solid');
      rows.slice(1).forEach((row, i) =>
        row.forEach((text, j) => {
          const { value, numFmt } = lines[at + 1 + i].getCell(j + 1);
          if (typeof value !== 'number') return expect(value ?? '').toBe(text.replace('†', ''));
          const shown = value * (numFmt.includes('%') ? 100 : 1);
          const decimals = text.includes('e') ? 4 : (text.match(/\.(\d+)/)?.[1].length ?? 0);
          expect(Math.abs(shown - numberOf(text.replace('e−', 'e-')))).toBeLessThan(
            0.51 * 10 ** -decimals,
          );
          compared++;
        }),
      );
    }
    expect(compared).toBeGreaterThan(1000);
  });

  test('keeps a name like a formula as text', async () => {
    const sheet = (await workbookOf(JUNE, 'zh')).getWorksheet('各銀行明細');
    expect(sheet.getColumn(1).values).toEqual(expect.arrayContaining(ODD_NAMES));
  });
});

describe('runs that were not published', () => {
  test.each([
    [TRIAL, 'Trial run', '試算'],
    [FAILED, 'Incomplete', '未完成'],
  ])('run %d is marked on every page and sheet', async (run, english, chinese) => {
    expect(pagesOf(run)).toHaveLength(18);
    for (const page of pagesOf(run)) {
      expect(read(run, page)).toMatch(
        new RegExp(`class="stamp[^>]*><b>${page.includes('.en.') ? english : chinese}</b>`),
      );
    }
    for (const sheet of (await workbookOf(run)).worksheets)
      expect(sheet.getCell('A2').value).toContain(english);
    expect(read(JUNE)).not.toContain('class="stamp');
  });

  test('a failed run shows what failed and what finished, and no total that lacks a part', () => {
    const page = read(FAILED);
    const firstColumn = (title) =>
      tableIn(page, title)
        .slice(1)
        .map(([name]) => name);
    expect(firstColumn('Failed tasks')).toContain('equity/US');
    expect(firstColumn('Equity: VaR')).toEqual(['Taiwan']);
    expect(firstColumn('VaR by risk class')).toEqual(['FX', 'Interest rates']);
    expect(tableIn(page, 'Banks by VaR')[0].join()).not.toMatch(/total/i);
    expect(answerOf(page, 'At risk')).toMatch(/There is no total/);
  });

  test('the index lists them apart from the published months', () => {
    const index = readFileSync(join(reports(), 'index.html'), 'utf8');
    const listed = (title) =>
      tableIn(index, title)
        .slice(1)
        .map((row) => row.slice(0, 3).join());
    expect(listed('Each month')).toEqual(['June 2023,2,Published', 'May 2023,1,Published']);
    expect(listed('Other runs')).toEqual(['June 2023,4,Failed', 'June 2023,3,Trial']);
    expect(textOf(index)).toContain('June 2023, run 4: Failed');
    expect(tableIn(index, 'Flags raised and cleared').slice(1)).toEqual([['June 2023', 'SB1', '']]);
    expect(tableIn(index, 'VaR over own funds').map(([bank]) => bank)).toEqual([
      'Bank',
      'SB1',
      'CB2',
    ]);
  });
});

describe('making a report again', () => {
  test('gives the same page, though a later month has been published since', async () => {
    const out = scratchFolder();
    const { stdout } = await db.tailwatch(['report', '--month', '2023-05', '--out', out]);
    expect(stdout).toContain(pathOf(MAY, 'report.zh.html', out));
    expect(read(MAY, 'report.en.html', out)).toBe(mayAtFirst);
    expect(
      readFileSync(join(out, 'index.html'), 'utf8').match(/href="[^"]*report\.en\.html[^"]*"/g),
    ).toEqual(['href="2023-05/run-1/report.en.html"']);
  });

  test("needs no more than the analyst's views, and replaces what was there", async () => {
    writeFileSync(pathOf(MAY, 'stale.html'), '');
    await admitAnalysts(db);
    const { role } = await readAnalysts(db);
    await db.transaction(async (sql) => {
      await sql.query(`SET LOCAL ROLE ${role}`);
      await writeReport({ ...sql, transaction: (work) => work(sql) }, MAY, reports());
    }, 'READ ONLY');
    expect(pagesOf(MAY)).toContain('report.en.html');
    expect(pagesOf(MAY)).not.toContain('stale.html');
    expect(readdirSync(reports()).filter((name) => name.startsWith('.'))).toEqual([]);
  });

  test('refuses a run that does not exist, and says when the folder cannot be written', async () => {
    const refused = await db.tailwatch(['report', '2', '--month', '2023-05']);
    expect(refused).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('There is no run 2 for 2023-05'),
    });
    const blocked = await db.tailwatch(['report', '--out', pathOf(MAY, 'report.en.html')]);
    expect(blocked).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('could not be written'),
    });
  });
});

test('a made-up own-funds file is named as such, and the market history is not', async () => {
  const files = {
    ...month('2023-06', 50_000_000),
    'own-funds.csv': 'These figures are made up.\nbank,own_funds\nSB1,8000000\n',
  };
  const options = ['--threads', '1', '--config', settingsFile(SETTINGS), '--trial'];
  const { stdout } = await db.tailwatch(['run', folderOf(files), ...options]);
  expect(stdout).toContain('Some of the input is made up (own-funds.csv)');
  const page = textOf(read(FAILED + 1));
  expect(page.match(/\S+(?= \(made up\))/g)).toEqual([expect.stringMatching(/own-funds\.csv$/)]);
  expect(stdout + page).not.toMatch(/history is made up/);
});
