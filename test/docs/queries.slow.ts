import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { readOnlyQuery } from '../../src/db/read-only-query';
import { parseSettings } from '../../src/settings/load-settings';
import { testDatabase } from '../support/database';
import { codeBlocks, pages } from '../support/docs';
import { equityMonth, exposures, folderOf, settingsFile } from '../support/small-month';

// Two made-up months. June has restated history and another model, and is then corrected.
const [MAY, JUNE] = ['2023-05-31', '2023-06-30'];
const [MAY_RUN, FIRST_JUNE_RUN, JUNE_RUN] = [1, 2, 3];
const STANDING = [
  [MAY, MAY_RUN],
  [JUNE, JUNE_RUN],
];
const [HELD, CORRECTED, OWN_FUNDS] = [800_000, 850_000, 5_000_000];

/** CB2 is short of what SB1 holds, so the banks offset each other. */
const positions = (month, held) =>
  exposures(
    month,
    ['TW', 'US'],
    [
      ['SB1', held, 0],
      ['CB2', -100_000, 50_000],
    ],
  );
const may = {
  'may-index.csv': equityMonth('2023-05')['index.csv'],
  'may.csv': positions('2023-05', HELD),
  'funds.csv': `bank,own_funds\nSB1,${OWN_FUNDS}\nCB2,${OWN_FUNDS}\n`,
};
const june = {
  'june-index.csv': equityMonth('2023-06')['index.csv'].replace(/^(2022-01),[\d.]+/m, '$1,9000'),
  'june.csv': positions('2023-06', HELD),
};
const correction = { 'corrected.csv': positions('2023-06', CORRECTED) };
const [mayFolder, juneFolder] = [folderOf(may), folderOf(june)];
const juneConfig = ['--config', settingsFile('equity: { model: { variance: sGARCH } }')];

let db, figures;

beforeAll(async () => {
  db = await testDatabase();
  for (const args of [
    [mayFolder],
    [juneFolder, ...juneConfig],
    [folderOf(correction), ...juneConfig],
  ])
    expect(await db.tailwatch(['run', ...args])).toMatchObject({ code: 0 });
  figures = await db.query(`SELECT * FROM risk.var_history WHERE risk_class = 'equity'`);
});

/** A row of `risk.var`: the system's univariate ten-day total, but for what is given. */
function figure(run_id, values = {}) {
  const total = { bank: 'ALL', factor: 'ALL', method: 'univariate', horizon_days: 10 };
  const wanted = Object.entries({ run_id, ...total, ...values });
  return figures.find((row) => wanted.every(([name, value]) => row[name] === value));
}
const varOf = (run, values = {}) => figure(run, values).var;
const near = (value) => expect.closeTo(value, 6);
const sumOf = (rows, column) => rows.reduce((sum, row) => sum + row[column], 0);
const taiwanIn = (month) =>
  Number(new RegExp(`^${month},(.*),`, 'm').exec(june['june-index.csv'])[1]);

/** What each query must return, by its page and the heading above it. */
const EXPECTED = {
  'docs/sql.md: The trend of the bank with the largest VaR'(rows) {
    const loss = HELD * (1 - taiwanIn('2023-06') / taiwanIn('2023-05'));
    const ofSb1 = (as_of, run) => ({
      as_of,
      bank: 'SB1',
      var_100m: near(varOf(run, { bank: 'SB1' }) / 100_000),
      var_ratio: near(varOf(run, { bank: 'SB1' }) / OWN_FUNDS),
    });
    expect(rows).toEqual([
      { ...ofSb1(MAY, MAY_RUN), loss_100m: null, exceeded: null },
      {
        ...ofSb1(JUNE, JUNE_RUN),
        loss_100m: near(loss / 100_000),
        exceeded: loss > varOf(MAY_RUN, { bank: 'SB1', horizon_days: 20 }),
      },
    ]);
  },

  'docs/sql.md: The largest movers, and why'(rows) {
    const movers = Object.entries({ SB1: CORRECTED / HELD - 1, CB2: 0 }).map(([bank, growth]) => ({
      bank,
      change: varOf(JUNE_RUN, { bank }) - varOf(MAY_RUN, { bank }),
      fromExposure: growth * varOf(MAY_RUN, { bank }),
    }));
    expect(rows).toMatchObject(
      movers
        .sort((a, b) => Math.abs(b.change) - Math.abs(a.change))
        .map(({ bank, change, fromExposure }) => ({
          bank,
          risk_class: 'equity',
          change: near(change),
          exposure_effect: near(fromExposure),
        })),
    );
    for (const row of rows) {
      expect(row.model_change_effect).not.toBeCloseTo(0);
      expect(
        row.exposure_effect + row.market_effect + row.reestimation_effect + row.model_change_effect,
      ).toBeCloseTo(row.change, 6);
    }
  },

  'docs/sql.md: The system beside the sum of the banks'(rows) {
    expect(rows).toEqual(
      STANDING.map(([as_of, run]) => ({
        as_of,
        risk_class: 'equity',
        system: near(varOf(run)),
        sum_of_banks: near(varOf(run, { bank: 'SB1' }) + varOf(run, { bank: 'CB2' })),
      })),
    );
    for (const row of rows) expect(row.sum_of_banks).toBeGreaterThan(1.1 * row.system);
  },

  "docs/sql.md: Where the system's risk comes from"(rows) {
    expect(rows).toMatchObject(
      [JUNE, MAY].flatMap((as_of) =>
        ['TW', 'US'].map((factor) => ({ as_of, part_class: 'equity', factor })),
      ),
    );
    for (const [month, run] of STANDING) {
      const parts = rows.filter(({ as_of }) => as_of === month);
      const whole = varOf(run, { method: 'challenger' });
      expect(sumOf(parts, 'component_var')).toBeCloseTo(whole, 6);
      for (const part of parts) expect(part.share).toBeCloseTo(part.component_var / whole, 9);
    }
  },

  'docs/sql.md: Models that changed'(rows) {
    expect(rows.toSorted((a, b) => a.factor.localeCompare(b.factor))).toEqual(
      ['TW', 'US'].map((factor) => ({
        as_of: JUNE,
        risk_class: 'equity',
        factor,
        model: figure(JUNE_RUN, { factor }).model,
        model_before: figure(MAY_RUN, { factor }).model,
      })),
    );
  },

  async 'docs/sql.md: A parameter through time'(rows) {
    const fitted = async (as_of, ...args) => {
      const { stdout } = await db.tailwatch(['fit', ...args, '--factor', 'TW', '--json']);
      const { model, parameters } = JSON.parse(stdout);
      return { as_of, model, value: near(parameters.beta1) };
    };
    expect(rows).toMatchObject([
      await fitted(MAY, join(mayFolder, 'may-index.csv')),
      await fitted(JUNE, join(juneFolder, 'june-index.csv'), ...juneConfig),
    ]);
    expect(Object.keys(rows[0])).toEqual(['as_of', 'model', 'value', 'standard_error', 'on_bound']);
  },

  async 'docs/sql.md: Backtests nearest to failing'(rows) {
    const tests = await db.query(
      `SELECT as_of, risk_class, factor, model, kupiec_p, christoffersen_p, count(*) AS months,
              count(*) FILTER (WHERE m.loss > m.var) AS exceedances
       FROM risk.backtest_months m JOIN risk.backtest_results USING (as_of, risk_class, factor)
       WHERE purpose = 'backtest' AND kind = 'market' GROUP BY 1, 2, 3, 4, 5, 6`,
    );
    expect(rows).toHaveLength(2 * 2);
    for (const { kupiec_p, christoffersen_p, ...tested } of tests)
      expect(rows).toContainEqual({ ...tested, p_value: Math.min(kupiec_p, christoffersen_p) });
    expect(rows).toEqual(rows.toSorted((a, b) => a.p_value - b.p_value));
  },

  'docs/sql.md: How the published VaR has held'(rows) {
    // No market moves far in June, the one month that has been scored.
    const held = { months: 1, exceedances: 0, expected_exceedances: near(0.01) };
    const records = [
      ...['univariate', 'multivariate', 'stress', 'challenger'].map((method) => ['equity', method]),
      ['ALL', 'challenger'],
    ].map(([risk_class, method]) => ({ risk_class, method, ...held, traffic_light: 'green' }));
    expect(rows).toEqual(expect.arrayContaining(records));
    expect(rows).toHaveLength(records.length);
  },

  async "docs/sql.md: Each bank's worst scenario"(rows) {
    const worst = await db.query(
      `SELECT bank, worst_scenario, worst_loss FROM risk.watch_list WHERE as_of = $1 ORDER BY bank`,
      [JUNE],
    );
    expect(rows.map(({ bank }) => bank)).toEqual(['CB2', 'SB1']);
    expect(rows).toEqual(
      worst.map((row) => ({
        bank: row.bank,
        scenario: row.worst_scenario,
        loss: near(row.worst_loss),
      })),
    );
  },

  'docs/sql.md: Months that were published again'(rows) {
    const first = varOf(FIRST_JUNE_RUN);
    const added = (CORRECTED / HELD - 1) * varOf(FIRST_JUNE_RUN, { bank: 'SB1' });
    const ofJune = { as_of: JUNE, risk_class: 'equity' };
    expect(rows).toEqual([
      { ...ofJune, run_id: FIRST_JUNE_RUN, is_current: false, var: first },
      { ...ofJune, run_id: JUNE_RUN, is_current: true, var: near(first + added) },
    ]);
  },

  'docs/sql.md: History that a later file restated'(rows) {
    expect(rows).toEqual([
      {
        as_of: JUNE,
        risk_class: 'equity',
        factor: 'TW',
        month: '2022-01-31',
        message: expect.stringMatching(/9,?000/),
      },
    ]);
  },

  'docs/sql.md: The files behind a month'(rows) {
    const contents = { ...may, ...june, ...correction };
    expect(rows).toEqual(
      [
        [JUNE, 'equity_exposures', 'corrected.csv'],
        [JUNE, 'equity_prices', 'june-index.csv'],
        [JUNE, 'own_funds', 'funds.csv'],
        [MAY, 'equity_exposures', 'may.csv'],
        [MAY, 'equity_prices', 'may-index.csv'],
        [MAY, 'own_funds', 'funds.csv'],
      ].map(([as_of, kind, file]) => ({
        as_of,
        kind,
        file,
        sha256: createHash('sha256').update(contents[file]).digest('hex'),
        loaded_at: expect.anything(),
      })),
    );
  },
};

const queries = pages.flatMap(({ name, text }) =>
  text.split(/^##+ /m).flatMap((section) =>
    codeBlocks(section, 'sql').map((code, i) => {
      const heading = section.split('\n')[0];
      return [`${name}: ${heading}${i > 0 ? ` (${i + 1})` : ''}`, code];
    }),
  ),
);

test.each(queries)('%s', async (name, code) => {
  if (!EXPECTED[name])
    throw new Error(`Say what it returns: add "${name}" to EXPECTED in test/docs/queries.slow.ts.`);
  const { columns, rows } = await readOnlyQuery(db, code);
  await EXPECTED[name](rows.map((row) => Object.fromEntries(columns.map((c, i) => [c, row[i]]))));
});

test('each expectation is of one query that is still in the docs', () => {
  const names = queries.map(([name]) => name).filter((name) => EXPECTED[name]);
  expect(names.sort()).toEqual(Object.keys(EXPECTED).sort());
});

test.each(
  pages.flatMap(({ name, text }) =>
    codeBlocks(text, 'yaml').map((code) => ({ page: name, start: code.split('\n')[0], code })),
  ),
)('settings in $page are accepted: $start', ({ page, code }) => {
  expect(() => parseSettings(code, page)).not.toThrow();
});
