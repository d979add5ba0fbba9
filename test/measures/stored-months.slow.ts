import { readFileSync } from 'node:fs';
import { stringify } from 'yaml';
import { RESULT_TABLES } from '../../src/db/schema';
import { columnsOf } from '../../src/db/table-rows';
import { testDatabase } from '../support/database';
import { computedIn } from '../support/figures';
import { curvesCsv, laddersCsv, madeUpCurves } from '../support/made-up-rates';
import { runInMemory } from '../support/memory-run';
import { equityMonth, exposures, folderOf, settingsFile } from '../support/small-month';

// What the stages owe to Postgres: views, stored files and stored results. Their figures are tested
// in memory. April and May hold equities alone; in June, Taiwan's fall by 15% and ladders arrive.

const [JUNE, RESET, CORRECTED] = [3, 4, 5];

const settings = {
  historyMonths: 60,
  equity: {
    model: { variance: 'sGARCH', garch: [0, 0], arma: [0, 0], distribution: 'norm', pinned: true },
    proxies: { SG: 'TW' },
  },
  rates: { draws: 1000, robust: false },
};
const standing = {
  's.csv': 'scenario,risk_class,factor,move\nx,equity,KR,-5%\ny,equity,TW,-30%\n',
  'loans.csv': [
    'month,bank,small_business_balance,small_business_rate_percent,consumer_balance,consumer_rate_percent,discount_balance,discount_rate_percent',
    '2023-02,SB1,100,3,0,,0,',
    '2023-03,SB1,100,3,0,,0,\n',
  ].join('\n'),
};

const equities = (month, inTaiwan = 800_000) => ({
  'index.csv': equityMonth(month)['index.csv'].replace(
    /^2023-06,([\d.]+)/m,
    (_, taiwan) => `2023-06,${0.85 * taiwan}`,
  ),
  'held.csv': exposures(
    month,
    ['TW', 'US', 'SG'],
    [
      ['SB1', inTaiwan, 0, 1000],
      ['CB2', 100_000, 50_000, 0],
    ],
  ),
});
const ladders = (long) => ({
  'curves.csv': curvesCsv({ USD: madeUpCurves('calm'), GBP: madeUpCurves('calm') }),
  'fx.csv': 'month,NTD/USD,USD/GBP\n2023-04,30.2,1.25\n2023-05,30.1,1.24\n2023-06,30,1.27\n',
  'ladders.csv': laddersCsv(
    ['USD', 'GBP'].flatMap((currency) => [
      ['SB1', currency, 9, long, 1000, ''],
      ['CB2', currency, 9, 0, 500, ''],
    ]),
  ),
});
const june = { ...equities('2023-06'), ...ladders(3000) };

let db, loansAlone, report;

async function run(files, more = {}, ...flags) {
  const config = settingsFile(stringify({ ...settings, ...more }));
  const ended = await db.tailwatch(['run', folderOf(files), '--config', config, ...flags]);
  if (ended.code !== 0) throw new Error(ended.stdout + ended.stderr);
  return readFileSync(/^Report: (.*)$/m.exec(ended.stdout)[1], 'utf8');
}

const rowsOf = (view, runId, condition = 'true') =>
  db.query(`SELECT * FROM risk.${view}_history WHERE run_id = $1 AND ${condition}`, [runId]);

beforeAll(async () => {
  db = await testDatabase();
  await db.tailwatch(['ingest', folderOf(standing)]);
  const loans = folderOf({ 'loans.csv': standing['loans.csv'] });
  loansAlone = await db.tailwatch(['run', loans, '--month', '2023-04']);
  await run(equities('2023-04'));
  await run(equities('2023-05'));
  report = await run(june);
  const rates = { ...settings.rates, currencies: { GBP: { draws: 1500 } } };
  await run(june, { rates, challenger: { margin: 1.05 } }, '--trial');
});

test("another version's month is computed again from its inputs and the month before, to the same figures", async () => {
  await db.query(`UPDATE store.runs SET method_version = 'x' || method_version WHERE id = $1`, [
    JUNE,
  ]);
  const { stdout } = await db.tailwatch(['verify', String(JUNE), '--json']);
  await db.query('UPDATE store.runs SET method_version = substr(method_version, 2) WHERE id = $1', [
    JUNE,
  ]);
  expect(JSON.parse(stdout)).toMatchObject({ sameVersion: false, discrepancies: [] });
});

test('a run in memory gives the rows that Postgres holds', async () => {
  let previous;
  for (const month of ['2023-04', '2023-05'])
    previous = await runInMemory(
      { ...standing, ...equities(month) },
      { settings, month, previous },
    );
  const { rows } = await runInMemory({ ...standing, ...june }, { settings, previous });
  const asText = (row, columns) =>
    JSON.stringify(
      columns.map((name) => (/month$/.test(name) && row[name]?.slice(0, 7)) || row[name]),
    );
  expect(rows.var_changes).not.toEqual([]);
  for (const [view, own] of Object.entries(rows)) {
    // The view works these two kinds out from other rows, and no stage stores them.
    const isStored = view === 'backtest_results' ? `kind NOT IN ('class', 'published')` : 'true';
    const stored = await rowsOf(view, JUNE, isStored);
    const columns = columnsOf(RESULT_TABLES[view]);
    const [inMemory, inPostgres] = [own, stored].map((list) =>
      list.map((row) => asText(row, columns)).sort(),
    );
    expect({ [view]: inMemory }).toEqual({ [view]: inPostgres });
  }
});

describe('the running record', () => {
  const record = (runId) =>
    rowsOf('outcome_record', runId, `(bank, factor, method) = ('SB1', 'TW', 'challenger')`);

  test("counts the months so far, and a trial's takes the place of its month's", async () => {
    expect(await record(JUNE)).toMatchObject([
      {
        since: '2023-05-31',
        months: 2,
        exceedances: 1,
        p_value: expect.closeTo(1 - 0.99 ** 2, 12),
      },
    ]);
    expect(await record(RESET)).toMatchObject([{ months: 2, exceedances: 1 }]);
    const [current, history] = await Promise.all(
      ['', '_history'].map((suffix) =>
        db.query(
          `SELECT * FROM risk.outcome_record${suffix} WHERE run_id <= $1 ORDER BY 1, 2, 3, 4, 5, 6`,
          [JUNE],
        ),
      ),
    );
    expect(history).toEqual(current);
  });

  test("has Basel's zones: in 250 days, yellow from 5 exceedances and red from 10", async () => {
    const rows = await db.query(
      'SELECT store.binomial_cdf(k, 250, 0.01) AS p FROM generate_series(0, 11) k ORDER BY k',
    );
    expect(rows.map(({ p }) => (p < 0.95 ? 'g' : p < 0.9999 ? 'y' : 'r')).join('')).toBe(
      'gggggyyyyyrr',
    );
  });
});

describe('stored results', () => {
  test("one currency's setting leaves the others alone", async () => {
    const computed = await computedIn(db, RESET);
    expect(computed).toContain('var rates/GBP');
    expect(computed.filter((name) => name.includes('rates/USD'))).toEqual([]);
  });

  test('corrected exposures estimate nothing, and are valued with the stored rows', async () => {
    await db.query(
      `UPDATE store.parameters SET value = 0 WHERE factor = 'GBP' AND sample = 'full' AND name LIKE 'covariance.%'`,
    );
    await run({ ...equities('2023-06', 900_000), ...ladders(6000) }, {}, '--trial');
    const computed = await computedIn(db, CORRECTED);
    expect(computed).toEqual(
      expect.arrayContaining(['var equity/TW', 'stress equity/TW', 'var equity/ALL']),
    );
    expect(
      computed.filter((name) => /^estimate|^backtest equity\/TW|equity\/US/.test(name)),
    ).toEqual([]);

    const monthly = (runId, factor, method, bank) =>
      rowsOf(
        'var',
        runId,
        `(factor, method, horizon_days) = ('${factor}', '${method}', 20) AND bank ${bank}`,
      );
    const [[before], [after]] = await Promise.all(
      [JUNE, CORRECTED].map((runId) => monthly(runId, 'USD', 'stress', `= 'SB1'`)),
    );
    expect(after.var / before.var).toBeCloseTo(5000 / 2000, 10);
    // With no shocks left, one of a long and a short position is sure to gain.
    const sure = await monthly(CORRECTED, 'GBP', 'univariate', `<> 'ALL'`);
    for (const row of sure) expect(row.es).toBeCloseTo(row.var, 6);
    expect(Math.min(...sure.map((row) => row.var))).toBe(0);
    const notes = await rowsOf('model_notes', CORRECTED, `factor = 'GBP'`);
    expect(notes.map((note) => note.code)).toContain('var_floored');
    // Every bank's page shows these notes.
    expect(JSON.stringify(notes)).not.toMatch(/SB1|CB2/);
  });
});

describe('a scenario that moves a market with no history', () => {
  test('is refused, with its place', async () => {
    const folder = folderOf({
      ...equityMonth(),
      'new.csv': 'scenario,risk_class,factor,move\nx,equity,SG,-5%\n',
    });
    const own = await testDatabase();
    for (const command of [
      ['check', folder],
      ['run', folder, '--trial'],
    ]) {
      const { code, stderr } = await own.tailwatch(command);
      expect(code).toBe(2);
      expect(stderr).toMatch(/new\.csv, C2: scenario "x" moves SG, an unknown factor/);
    }
  });

  test('in a stored file is left out with a warning, and a proxied market moves with its proxy', async () => {
    expect(
      await db.query(
        `SELECT scenario, applied, round(loss) AS loss FROM risk.scenarios
         LEFT JOIN (SELECT run_id, scenario, loss FROM risk.scenario_losses WHERE (bank, factor) = ('SB1', 'SG')) l
         USING (run_id, scenario) WHERE run_id = $1 AND family = 'user' ORDER BY 1`,
        [JUNE],
      ),
    ).toEqual([
      { scenario: 'x', applied: false, loss: null },
      { scenario: 'y', applied: true, loss: 300 },
    ]);
    expect(report).toMatch(/Scenario (&quot;|&#34;|")x.{1,6}\. Not applied: it moves KR/);
  });
});

test('loan balances that end too soon neither fail a month nor make one, and the report says so', () => {
  expect(loansAlone.stderr).toContain('No exposures for 2023-04 are loaded');
  expect(report).toMatch(/end in 2023-03|僅至 2023-03/);
});
