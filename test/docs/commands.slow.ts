import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parse as parseCsv } from 'csv-parse/sync';
import { parse as parseYaml } from 'yaml';
import { loadSettings } from '../../src/settings/load-settings';
import { bin, projectRoot, scratchFolder } from '../support/cli';
import { testDatabase } from '../support/database';
import { codeBlocks, pages } from '../support/docs';
import { theRow, where } from '../support/memory-run';

const cwd = scratchFolder();
const read = (path) => readFileSync(join(cwd, path), 'utf8');
let db;

/** Within the rounding of a figure that is printed with this many decimals. */
const near = (value, digits) => expect.closeTo(value, digits);
const sumOf = (values) => values.reduce((sum, value) => sum + value, 0);
const column = (rows, name) => rows.map((row) => row[name]);
const csvRows = (text, from_line = 1) =>
  parseCsv(text, { columns: true, cast: true, bom: true, from_line });

function cellOf(text) {
  const figure = text.replaceAll(',', '').replace('−', '-').replace(/%$/, '');
  if (text === '' || text === '-') return null;
  if (text === 'true' || text === 'false') return text === 'true';
  return Number.isNaN(Number(figure)) ? text : Number(figure);
}

/** The rows of the printed table that has this heading, or else of the first. */
function tableIn(output, heading = '') {
  const lines = `${output}\n`.split('\n');
  const rule = lines.findIndex(
    (line, i) => /^-[- ]+$/.test(line) && lines[i - 1].includes(heading),
  );
  if (rule < 0) throw new Error(`No table has the heading "${heading}" in:\n${output}`);
  const spans = [...lines[rule].matchAll(/-+/g)];
  const cells = (line) =>
    spans.map(({ 0: dashes, index }) => line.substr(index, dashes.length).trim());
  const names = cells(lines[rule - 1]);
  return lines
    .slice(rule + 1, lines.indexOf('', rule))
    .map((line) => Object.fromEntries(cells(line).map((text, i) => [names[i], cellOf(text)])));
}

// The example's inputs. Its exposures are the paper's tables, from which the workbooks are written.
const example = (name) => csvRows(read(`examples/${name}`), 2);
const inPaper = (riskClass) =>
  csvRows(read(`examples/generator/paper/exposure_${riskClass}_2023-06.csv`));
function systemHolds(riskClass) {
  const [, ...amounts] = Object.entries(theRow(inPaper(riskClass), { bank: 'sum' }));
  return Object.fromEntries(amounts);
}
const totalHeld = (riskClass) => sumOf(Object.values(systemHolds(riskClass)));
const banksIn = (rows) =>
  [...new Set(column(rows, 'bank'))].filter((bank) => bank !== 'sum').sort();
const exampleFiles = () =>
  readdirSync(join(cwd, 'examples')).filter((name) => /\.(csv|xlsx)$/.test(name));
const CURRENCIES = ['USD', 'JPY', 'GBP', 'HKD', 'KRW', 'CNY', 'AUD', 'EUR'];
const MONTHLY_METHODS = ['univariate', 'challenger', 'normal', 'ewma', 'historical', 'bootstrap'];
const CLASSES = { fx: 'FX', equity: 'Equity', rates: 'Interest rates' };

// What is stored is read whole and as the owner, and so not by the way that the commands take.
const stored = (view) => db.query(`SELECT * FROM risk.${view}`);
const systemVars = (run) =>
  db.query(
    `SELECT * FROM risk.var_history WHERE run_id = $1 AND bank = 'ALL' AND horizon_days = 10`,
    [run],
  );
const totalIn = (figures, risk_class, method = 'univariate') =>
  theRow(figures, { risk_class, method, factor: 'ALL' }).var;
const taskCount = async (run) => where(await stored('tasks'), { run_id: run }).length;

// The order of the docs makes three runs: the example, a part of it afresh, and a trial.
const [FIRST, AFRESH, TRIAL] = [1, 2, 3];

function expectPages(stdout, path) {
  const [en, zh] = ['en', 'zh'].map((language) =>
    join(db.home, 'reports', `${path}.${language}.html`),
  );
  expect(stdout).toContain(`Report: ${en}\n報告：  ${zh}\n`);
  expect(readFileSync(en, 'utf8')).toMatch(/<html lang="en[^]*<\/html>\s*$/);
  expect(readFileSync(zh, 'utf8')).toMatch(/<html lang="zh[^]*<\/html>\s*$/);
  return en;
}

/** A run's summary: its state, the paper's exposures, the stored VaRs in 億元, and its pages. */
async function expectRun(stdout, run, state = 'published') {
  const figures = await systemVars(run);
  const shown = (riskClass, method) => near(totalIn(figures, riskClass, method) / 1e5, 3);
  expect(stdout).toMatch(new RegExp(`^Run ${run} for 2023-06: ${state}\\.`));
  expect(stdout).toContain('made up');
  expect(tableIn(stdout)).toMatchObject([
    ...Object.entries(CLASSES).map(([riskClass, Risk]) => ({
      Risk,
      ...(riskClass !== 'rates' && {
        Exposure: near(totalHeld(riskClass) / 1e5, 3),
        Multivariate: shown(riskClass, 'multivariate'),
      }),
      Univariate: shown(riskClass, 'univariate'),
      Stress: shown(riskClass, 'stress'),
      Challenger: shown(riskClass, 'challenger'),
      Daily: shown(riskClass, 'daily'),
    })),
    { Risk: 'Jointly', Challenger: shown('ALL', 'challenger'), Daily: shown('ALL', 'daily') },
  ]);
  expectPages(stdout, `2023-06/run-${run}/report`);
}

/** Nothing is left to do, so the run that stands is joined and none is made. */
const joins = (run) => async (stdout) => {
  await expectRun(stdout, run);
  expect(stdout).toContain(`Tasks: 0 computed, ${await taskCount(run)} reused.`);
};

const reportsOn = (run) => async (stdout, began) => {
  const page = expectPages(stdout, `2023-06/run-${run}/report`);
  expect(statSync(page).mtimeMs).toBeGreaterThan(began);
  const figures = await systemVars(run);
  const total = sumOf(Object.keys(CLASSES).map((riskClass) => totalIn(figures, riskClass)));
  expect(readFileSync(page, 'utf8')).toContain(
    `NT$${Math.round(total / 1e3).toLocaleString('en')}m`,
  );
};

async function expectStages(stdout) {
  const stages = [...new Set(column(where(await stored('tasks'), { run_id: FIRST }), 'stage'))];
  const cells = tableIn(stdout).map((row) => [row[''], row['2023-06']]);
  expect(Object.fromEntries(cells)).toEqual({
    State: 'published',
    Run: FIRST,
    ...Object.fromEntries(stages.map((stage) => [stage, 'ok'])),
  });
}

/** The model that `fit` names in its first line, which must be the one in the settings that it ends with. */
function modelFitted(stdout, riskClass, factor) {
  const { variance, garch, arma, distribution } = parseYaml(
    stdout.slice(stdout.lastIndexOf(`\n${riskClass}:\n`)),
  )[riskClass].factors[factor];
  const model = `ARMA(${arma})-${variance}(${garch})-${distribution}`;
  expect(stdout.split('\n')[0]).toBe(
    `${factor}, 107 monthly returns to 2023-06 (made-up figures): ${model}`,
  );
  return model;
}

/** What each command must do, given its output and when it began. Each must also exit with 0. */
const EXPECTED = {
  async 'tailwatch run examples'(stdout) {
    await expectRun(stdout, FIRST);
    expect(stdout).toContain(`Tasks: ${await taskCount(FIRST)} computed, 0 reused.`);
  },

  'tailwatch status': expectStages,

  async 'tailwatch sql "SELECT * FROM risk.var LIMIT 10"'(stdout) {
    const [rows, all] = [tableIn(stdout), await stored('var')];
    expect(rows).toHaveLength(10);
    for (const row of rows) {
      const { risk_class, bank, factor, method, horizon_days } = row;
      expect(row).toEqual(theRow(all, { risk_class, bank, factor, method, horizon_days }));
    }
  },

  async 'tailwatch fit examples/StockM2023Q2.xlsx --factor US'(stdout) {
    const figures = where(await systemVars(FIRST), { risk_class: 'equity', factor: 'US' });
    const [usual, stress] = ['univariate', 'stress'].map((method) => theRow(figures, { method }));
    const percent = (amount) => near((100 * amount) / systemHolds('equity').US, 3);
    expect(modelFitted(stdout, 'equity', 'US')).toBe(usual.model);
    expect(tableIn(stdout)[0]).toEqual({
      '99%, 10 days': 'long position',
      VaR: percent(usual.var),
      ES: percent(usual.es),
      'Stress VaR': percent(stress.var),
    });
    const estimates = where(await stored('parameters'), {
      risk_class: 'equity',
      factor: 'US',
      sample: 'full',
    });
    expect(tableIn(stdout, 'Parameter')).toMatchObject(
      estimates.map(({ name, value }) => ({ Parameter: name, Estimate: near(value, 3) })),
    );
    expect(column(tableIn(stdout, 'Diagnostic'), 'Diagnostic')).toContain('Log-likelihood');
    expect(stdout).toMatch(/^The model passed its backtest .* of 20 months/m);
  },

  'tailwatch check examples/book-positions.csv'(stdout) {
    const positions = example('book-positions.csv');
    expect(stdout.split('\n').map((line) => line.trim().replace(/ +/g, ' '))).toEqual(
      expect.arrayContaining([
        'book-positions.csv (made-up figures)',
        `trading-book positions: ${positions.length} values`,
        'months 2023-06',
        `banks ${[...new Set(column(positions, 'bank'))].join(', ')}`,
      ]),
    );
  },

  [`tailwatch sql "SELECT bank, method, var, es FROM risk.book_var WHERE asset_class = 'ALL' AND confidence = 0.99 AND horizon_days = 10"`](
    stdout,
  ) {
    const rows = tableIn(stdout);
    const banks = banksIn(example('book-positions.csv'));
    // Eight methods, and the average of three of them.
    expect(rows).toHaveLength(9 * banks.length);
    for (const bank of banks) {
      const by = (method) => theRow(rows, { bank, method });
      const averaged = ['ewma_single_index', 'historical', 'monte_carlo'].map(by);
      expect(by('average').var).toBeCloseTo(sumOf(column(averaged, 'var')) / 3, 6);
      // The normal's ES over its VaR at 99%: 2.6652 / 2.3263.
      expect(by('delta_normal').es / by('delta_normal').var).toBeCloseTo(1.1457, 4);
    }
  },

  async [`tailwatch sql "SELECT bank, sharpe, sharpe_rank FROM risk.loan_performance WHERE basis = 'interest_only' AND method = 'historical'"`](
    stdout,
  ) {
    const rows = tableIn(stdout);
    const all = where(await stored('loan_performance'), {
      basis: 'interest_only',
      method: 'historical',
    });
    expect(column(rows, 'bank').sort()).toEqual(banksIn(example('loan-balances.csv')));
    for (const { bank, sharpe, sharpe_rank } of rows) {
      const { excess_return, deviation } = theRow(all, { bank });
      expect(sharpe).toBeCloseTo(excess_return / deviation, 9);
      expect(sharpe_rank).toBe(rows.filter((other) => other.sharpe >= sharpe).length);
    }
  },

  'tailwatch check examples'(stdout) {
    const named = [...stdout.matchAll(/^(\S+) \(made-up figures\)$/gm)].map(([, name]) => name);
    expect(named.sort()).toEqual(exampleFiles().sort());
    expect(stdout).toContain(`FX rates, sheet FX: ${180 * CURRENCIES.length} values`);
    const [total, ...banks] = column(inPaper('equity'), 'TW');
    expect(stdout).toContain(
      `TW: the banks add up to ${sumOf(banks).toLocaleString('en')} and the reported total is ${total.toLocaleString('en')}`,
    );
  },

  'tailwatch check examples/FXM2023Q2.xlsx --json'(stdout) {
    const report = JSON.parse(stdout);
    expect(report).toMatchObject({
      ok: true,
      problems: [],
      files: [{ name: 'FXM2023Q2.xlsx', madeUp: true, takenFor: ['FX rates', 'FX exposures'] }],
    });
    const [prices, held] = report.files[0].datasets;
    expect(prices.factors).toEqual(CURRENCIES);
    expect(prices.months).toHaveLength(180);
    const system = where(held.rows, { bank: 'ALL' }).map(({ factor, amount }) => [factor, amount]);
    expect(Object.fromEntries(system)).toEqual(systemHolds('fx'));
    expect(column(report.flags, 'code')).toContain('banks_do_not_add_up');
  },

  'tailwatch template next-month'(stdout) {
    const paths = stdout.trim().split('\n');
    const names = paths.map((path) => basename(path));
    expect(readdirSync(join(cwd, 'next-month')).sort()).toEqual(names.sort());
    expect(names).toEqual(
      expect.arrayContaining(
        ['fx', 'equity', 'yields', 'rate-exposures', 'trading-book', 'loans'].map(
          (name) => `${name}.xlsx`,
        ),
      ),
    );
    for (const path of paths) expect(read(path)).toContain('xl/workbook.xml');
  },

  async [`tailwatch sql "SELECT as_of, part_bank, component_var, share FROM risk.contributions WHERE risk_class = 'ALL' AND method = 'challenger' AND dimension = 'bank' ORDER BY as_of DESC, share DESC LIMIT 5"`](
    stdout,
  ) {
    const whole = totalIn(await systemVars(FIRST), 'ALL', 'challenger');
    const parts = where(await stored('contributions'), {
      risk_class: 'ALL',
      method: 'challenger',
      dimension: 'bank',
    });
    expect(sumOf(column(parts, 'component_var'))).toBeCloseTo(whole, 3);
    expect(tableIn(stdout)).toEqual(
      parts
        .sort((a, b) => b.component_var - a.component_var)
        .slice(0, 5)
        .map(({ part_bank, component_var }) => ({
          as_of: '2023-06-30',
          part_bank,
          component_var,
          share: near(component_var / whole, 9),
        })),
    );
  },

  async 'tailwatch fit examples/StockM2023Q2.xlsx --factor TW --variance eGARCH --arma 0,0 --distribution sstd --json'(
    stdout,
  ) {
    const fit = JSON.parse(stdout);
    const asked = { variance: 'eGARCH', arma: [0, 0], distribution: 'sstd' };
    expect(fit).toMatchObject({
      factor: 'TW',
      observations: 107,
      converged: true,
      specification: asked,
    });
    expect(Object.keys(fit.parameters).join(' ')).toBe('mu omega alpha1 beta1 gamma1 skew shape');
    expect(fit.forecast.mean).toBe(fit.parameters.mu);
    expect(parseYaml(fit.settings).equity.factors.TW).toMatchObject(asked);
    const prices = await db.query(
      `SELECT price FROM risk.equity_prices WHERE factor = 'TW' ORDER BY month`,
    );
    const [may, june] = column(prices, 'price').slice(-2);
    expect(fit.backtest.months.at(-1)).toMatchObject({
      month: '2023-06',
      loss: near(Math.log(may / june), 12),
    });
    expect(fit.backtest.exceedances).toBe(
      fit.backtest.months.filter((one) => one.loss > one.var).length,
    );
  },

  'tailwatch fit examples/FXM2023Q2.xlsx --factor JPY --search'(stdout) {
    const model = modelFitted(stdout, 'fx', 'JPY');
    const tried = tableIn(stdout, 'Verdict');
    const [best] = tried
      .filter(({ Verdict }) => Verdict.startsWith('passed'))
      .sort((a, b) => a.BIC - b.BIC);
    expect(tried.length).toBeGreaterThan(1);
    expect(best).toMatchObject({ Rank: 1, Model: model });
    expect(
      theRow(tableIn(stdout, 'Diagnostic'), { Diagnostic: 'Bayes criterion (BIC)' }).Value,
    ).toBeCloseTo(best.BIC, 3);
  },

  [`tailwatch sql "SELECT scenario, loss FROM risk.scenario_losses WHERE bank = 'ALL' AND risk_class = 'ALL' ORDER BY loss DESC"`](
    stdout,
  ) {
    const rows = tableIn(stdout);
    const lossIn = (scenario) => theRow(rows, { scenario }).loss;
    expect(rows).toEqual(rows.toSorted((a, b) => b.loss - a.loss));
    // The Derivatives Policy Group moves every index by 10%.
    expect(lossIn('dpg_equity_down')).toBeCloseTo(0.1 * totalHeld('equity'), 3);
    expect(lossIn('dpg_equity_up')).toBeCloseTo(-0.1 * totalHeld('equity'), 3);
    for (const { scenario } of example('scenarios.csv'))
      expect(lossIn(scenario)).toBeGreaterThan(0);
  },

  async 'tailwatch sql "SELECT bank, rank, worst_scenario, worst_loss_ratio, flagged FROM risk.watch_list ORDER BY rank"'(
    stdout,
  ) {
    const [rows, funds] = [tableIn(stdout), example('own-funds.csv')];
    const losses = where(await stored('scenario_losses'), { risk_class: 'ALL' });
    expect(column(rows, 'bank').sort()).toEqual(banksIn(funds));
    rows.forEach(({ bank, worst_scenario: scenario, ...row }, i) => {
      const { loss, gross_loss } = theRow(losses, { bank, scenario });
      const worst = scenario.startsWith('basel_') ? gross_loss : loss;
      expect(row).toEqual({
        rank: i + 1,
        worst_loss_ratio: near(worst / theRow(funds, { bank }).own_funds, 9),
        flagged: false,
      });
    });
  },

  async 'tailwatch monitor examples/july'(stdout) {
    const [before, latest] = example('july/prices.csv').slice(-2);
    const monthEnd = example('daily-prices.csv').at(-1);
    const quoted = (day, market) => day[market === 'GB' ? 'UK' : market];
    const onShares = Object.entries(systemHolds('equity')).map(
      ([market, held]) =>
        (held * (quoted(before, market) - quoted(latest, market))) / quoted(monthEnd, market),
    );
    const [rows, figures] = [tableIn(stdout), await systemVars(FIRST)];
    expect(stdout).toMatch(new RegExp(`^Banking system on ${latest.date}.* Positions of 2023-06`));
    expect(rows).toMatchObject([
      ...Object.entries(CLASSES).map(([riskClass, Risk]) => ({
        Risk,
        'Published VaR': near(totalIn(figures, riskClass) / 1e5, 3),
      })),
      { Risk: 'All classes', "Day's loss": near(sumOf(column(rows.slice(0, 3), "Day's loss")), 2) },
    ]);
    expect(rows[1]["Day's loss"]).toBeCloseTo(sumOf(onShares) / 1e5, 3);
    for (const row of rows)
      expect(stdout.includes(`- Banking system, ${row.Risk}:`)).toBe(
        row['Last 10 days'] > row['Published VaR'],
      );
    expectPages(stdout, 'monitor');
  },

  'tailwatch refresh'(stdout) {
    expect(stdout).toMatch(/Everything is up to date\.\n$/);
  },

  async 'tailwatch status --month 2023-06'(stdout) {
    await expectStages(stdout);
    const hashOf = (file) =>
      createHash('sha256')
        .update(readFileSync(join(cwd, 'examples', file)))
        .digest('hex')
        .slice(0, 8);
    const lines = stdout.replace(/ +/g, ' ').split('\n');
    for (const file of exampleFiles())
      expect(lines).toContainEqual(expect.stringContaining(` ${file} ${hashOf(file)}`));
    for (const bank of banksIn(inPaper('fx')))
      expect(lines).toContain(`FX exposures ${bank} FXM2023Q2.xlsx ${hashOf('FXM2023Q2.xlsx')}`);
  },

  'tailwatch rerun --month 2023-06': joins(FIRST),

  async 'tailwatch rerun --month 2023-06 --stage estimate --subject fx/JPY'(stdout) {
    await expectRun(stdout, AFRESH);
    const computed = where(await stored('tasks'), { run_id: AFRESH, reused: false });
    expect(where(computed, { stage: 'estimate' })).toMatchObject([{ subject: 'fx/JPY' }]);
    expect(totalIn(await systemVars(AFRESH), 'fx')).toBe(totalIn(await systemVars(FIRST), 'fx'));
  },

  'tailwatch rerun --month 2023-06 --current': joins(AFRESH),

  'tailwatch backfill --from 2023-01 --to 2023-06'(stdout) {
    expect(stdout.trim().split('\n')).toEqual([
      ...[1, 2, 3, 4, 5].map((month) =>
        expect.stringMatching(`^2023-0${month} +skipped: no exposures`),
      ),
      expect.stringMatching(`^2023-06 +run ${AFRESH} +published .*/run-${AFRESH}/report.en.html$`),
    ]);
  },

  async 'tailwatch verify 1'(stdout) {
    expect(stdout).toBe(
      `Run 1: ${exampleFiles().length} files read again, ${await taskCount(FIRST)} tasks computed again: every figure agrees.\n`,
    );
  },

  "echo 'equity: { model: { variance: eGARCH } }' > other.yaml"(stdout) {
    expect(stdout).toBe('');
    expect(loadSettings(join(cwd, 'other.yaml')).equity.model.variance).toBe('eGARCH');
  },

  async 'tailwatch run --trial --config other.yaml'(stdout) {
    await expectRun(stdout, TRIAL, 'stored as a trial, not published');
    expect(where(await stored('runs'), { is_current: true })).toMatchObject([{ run_id: AFRESH }]);
  },

  async 'tailwatch diff 1 3'(stdout) {
    const [before, after] = [await systemVars(FIRST), await systemVars(TRIAL)];
    const taiwan = { factor: 'TW', method: 'univariate' };
    expect(stdout).toContain('Inputs: the same.');
    expect(tableIn(stdout, 'Settings')).toEqual([
      { Settings: 'equity.model.variance', 'Run 1': 'gjrGARCH', 'Run 3': 'eGARCH' },
    ]);
    expect(tableIn(stdout, 'Models')).toContainEqual({
      Models: 'equity/TW univariate',
      'Run 1': theRow(before, taiwan).model,
      'Run 3': theRow(after, taiwan).model,
    });
    const [was, is] = [before, after].map((figures) => totalIn(figures, 'equity') / 1e5);
    const [, ...printed] = /^equity\/ALL univariate +(\S+) +(\S+) +(\S+)$/m.exec(stdout);
    expect(printed.map(cellOf)).toEqual([near(was, 3), near(is, 3), near(100 * (is / was - 1), 2)]);
    expect(stdout).not.toMatch(/^(fx|rates)\//m);
  },

  'tailwatch db backup tailwatch.backup'(stdout) {
    expect(stdout).toMatch(/^Wrote .*tailwatch\.backup\.\nIt holds .*\b3 runs/);
    expect(stdout).toContain(`from ${db.place}.`);
    const workbooks = exampleFiles().filter((name) => name.endsWith('.xlsx'));
    const sizes = workbooks.map((name) => statSync(join(cwd, 'examples', name)).size);
    expect(statSync(join(cwd, 'tailwatch.backup')).size).toBeGreaterThan(sumOf(sizes));
  },

  async 'tailwatch db migrate'(stdout) {
    const [{ name }] = await db.query('SELECT current_database() AS name');
    expect(stdout).toContain(
      `The database is up to date.\nThe analyst role is tailwatch_analyst_${name}.`,
    );
    expect(stdout).toContain('Other logins that can read this database:');
  },

  'tailwatch report': reportsOn(AFRESH),
  'tailwatch report 1': reportsOn(FIRST),
  'tailwatch report --month 2023-06': reportsOn(AFRESH),

  'tailwatch init tailwatch.yaml'(stdout) {
    expect(stdout).toContain('tailwatch run --config tailwatch.yaml');
    expect(read('tailwatch.yaml')).toMatch(/confidence: 0\.99/);
    expect(loadSettings(join(cwd, 'tailwatch.yaml'))).toEqual(loadSettings());
  },

  'tailwatch run examples --config tailwatch.yaml': joins(AFRESH),

  async [`tailwatch sql "SELECT risk_class, method, var FROM risk.var WHERE bank = 'ALL' AND factor = 'ALL' AND horizon_days = 10"`](
    stdout,
  ) {
    const [rows, figures] = [tableIn(stdout), await systemVars(AFRESH)];
    const totals = where(figures, { factor: 'ALL' });
    expect(rows).toHaveLength(totals.length);
    for (const { risk_class, method, var: total } of totals)
      expect(rows).toContainEqual({ risk_class, method, var: total });
    for (const risk_class of Object.keys(CLASSES)) {
      const usual = { risk_class, method: 'univariate' };
      const parts = where(figures, usual).filter(({ factor }) => factor !== 'ALL');
      expect(theRow(rows, usual).var).toBeCloseTo(sumOf(column(parts, 'var')), 3);
    }
  },

  async 'tailwatch sql "SELECT * FROM risk.backtests" --format csv'(stdout) {
    const [rows, heldOut] = [csvRows(stdout), await stored('backtest_months')];
    expect(Object.keys(rows[0])).toEqual(Object.keys((await stored('backtests'))[0]));
    expect(column(rows, 'factor').sort()).toEqual(
      [...CURRENCIES, ...Object.keys(systemHolds('equity')), 'TWD', ...CURRENCIES].sort(),
    );
    for (const { risk_class, factor, ...row } of rows) {
      const months = where(heldOut, { risk_class, factor, purpose: 'backtest' });
      expect(row).toMatchObject({
        months: months.length,
        exceedances: months.filter((one) => one.loss > one.var).length,
        passed: String(row.kupiec_p >= 0.05 && row.christoffersen_p >= 0.05),
      });
    }
  },

  'tailwatch evaluate examples/FXM2023Q2.xlsx --factor JPY'(stdout) {
    const [rows, months] = [tableIn(stdout), 180 - 108];
    expect(stdout).toContain('99% one-month VaR, 2017-07 to 2023-06, each from the 108 month-ends');
    expect(column(rows, 'Method')).toEqual(MONTHLY_METHODS);
    for (const row of rows)
      expect(row).toMatchObject({
        Factor: 'JPY',
        Months: months,
        Rate: near((100 * row.Exceeded) / months, 2),
        Ratio: near(row.Pinball / theRow(rows, { Method: 'historical' }).Pinball, 2),
      });
    // With no exceedance, Kupiec's statistic is −2 × 72 × ln 0.99 = 1.447, of which p is 0.229.
    expect(theRow(rows, { Method: 'challenger' })).toMatchObject({
      Exceeded: 0,
      Light: 'green',
      Kupiec: 0.229,
    });
  },

  'tailwatch evaluate examples/IRM2023Q2.xlsx --window 168 --factor USD --ladder examples/IRD2023Q2.xlsx --format csv'(
    stdout,
  ) {
    const rows = csvRows(stdout);
    const months = [...new Set(column(rows, 'month'))];
    expect([months[0], months.at(-1), months.length]).toEqual(['2022-07', '2023-06', 180 - 168]);
    expect(rows).toEqual(
      months.flatMap((month) =>
        MONTHLY_METHODS.map((method) => ({
          factor: 'USD',
          month,
          method,
          var_99: expect.any(Number),
          loss: theRow(rows, { month, method: 'historical' }).loss,
        })),
      ),
    );
    // The made-up curves move evenly, so no method can be far from the normal.
    for (const { month, var_99 } of rows)
      expect(Math.abs(var_99 / theRow(rows, { month, method: 'normal' }).var_99 - 1)).toBeLessThan(
        0.5,
      );
  },

  'tailwatch evaluate examples/daily-prices.csv --window 30 --factor TW,USD'(stdout) {
    const rows = tableIn(stdout);
    const days = example('daily-prices.csv').flatMap(({ date, TW }) => (TW ? [date] : []));
    const [, first, last] = /every fifth day from (\S+) to (\S+)/.exec(stdout);
    const Forecasts = (days.indexOf(last) - days.indexOf(first)) / 5 + 1;
    expect(days.length - days.indexOf(last)).toBeGreaterThan(10);
    expect(rows).toHaveLength(3 * 4);
    for (const Method of ['daily', 'challenger', 'ewma', 'historical']) {
      const [taiwan, dollar, both] = ['TW', 'USD', 'ALL'].map((Factor) =>
        theRow(rows, { Factor, Method }),
      );
      expect([taiwan, dollar]).toMatchObject([{ Forecasts }, { Forecasts }]);
      expect(both).toMatchObject({
        Forecasts: 2 * Forecasts,
        Long: near((taiwan.Long + dollar.Long) / 2, 1),
        Short: near((taiwan.Short + dollar.Short) / 2, 1),
        Ratio: Method === 'challenger' ? 1 : near(Math.sqrt(taiwan.Ratio * dollar.Ratio), 2),
      });
    }
  },
};

// The README comes first and runs the example month. A command given twice is run once.
const commands = new Map(
  pages.flatMap((page) =>
    codeBlocks(page.text, 'sh')
      .flatMap((block) => block.replaceAll('\\\n', '').split('\n'))
      // npm's commands are what runs this test, or are run by the package check.
      .filter((line) => /^(tailwatch|echo) /.test(line))
      .map((line) => [line.replace(/ +# .*/, ''), page.name]),
  ),
);

describe('the commands in the docs, in order on one database', () => {
  let shell;

  beforeAll(async () => {
    db = await testDatabase();
    symlinkSync(join(projectRoot, 'examples'), join(cwd, 'examples'));
    const launcher = `#!/bin/sh\nexec "${process.execPath}" "${bin}" "$@"\n`;
    writeFileSync(join(cwd, 'tailwatch'), launcher, { mode: 0o755 });
    const env = {
      ...process.env,
      ...db.env,
      TAILWATCH_THREADS: '1',
      PATH: `${cwd}:${process.env.PATH}`,
    };
    shell = (line) =>
      new Promise((done) =>
        execFile('sh', ['-c', line], { cwd, env, maxBuffer: 1e8 }, (error, stdout, stderr) =>
          done({ code: error ? error.code : 0, stdout, stderr }),
        ),
      );
  });

  test.each([...commands])('%s (%s)', async (line) => {
    if (!EXPECTED[line])
      throw new Error(
        'Say what it prints: add the line to EXPECTED in test/docs/commands.slow.ts.',
      );
    const began = Date.now();
    const { code, stdout, stderr } = await shell(line);
    if (code !== 0) throw new Error(`It exited with ${code}.\n${stdout}${stderr}`);
    await EXPECTED[line](stdout, began);
  });
});

test('each expectation is of a command that is still in the docs', () => {
  expect(Object.keys(EXPECTED).filter((line) => !commands.has(line))).toEqual([]);
});
