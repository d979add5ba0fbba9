import { stringify } from 'yaml';
import { addMonths } from '../../../../src/engine/calendar/month';
import { stages } from '../../../../src/pipeline/stages';
import { parseSettings } from '../../../../src/settings/load-settings';
import { subjectCode } from '../../../../src/vocabulary/subject';
import { referenceReturns } from '../../../support/return-series';

const codes = ['AA', 'BB', 'CC'];
const prices = ['a', 'b', 'c'].flatMap((column, i) => {
  let price = 1;
  return referenceReturns(column)
    .slice(300, 440)
    .map((value, t, all) => ({
      month: addMonths('2023-06', t - 139),
      factor: codes[i],
      // Some of last month carries over, which gives the ARFIMA term something to find.
      price: (price *= Math.exp(0.05 * value + 0.015 * (all[t - 1] ?? 0))),
    }));
});
const held = codes.map((factor) => ({ month: '2023-06', bank: 'SB1', factor, amount: 1000 }));
const priceStages = stages.filter(({ id }) => /-(factor|correlation|portfolio)$/.test(id));

/** The figures and backtests of one class, with its stages run one after another in memory. */
async function resultsOf(riskClass, section, general = {}) {
  const results = new Map();
  const rowsIn = (tasks, table) =>
    tasks
      .flatMap(({ stage, subject }) => results.get(`${stage.id} ${subjectCode(subject)}`).tables)
      .flatMap((each) => (each.table === table ? each.rows : []));
  const run = {
    month: '2023-06',
    settings: parseSettings(stringify({ ...general, [riskClass]: section }), 'settings.yaml'),
    tasks: [],
    input: ({ name }) =>
      ({ [`${riskClass}_prices`]: prices, [`${riskClass}_exposures`]: held })[name] ?? [],
    output: async ({ id }, subject) => results.get(`${id} ${subjectCode(subject)}`).output,
    rows: async (table, tasks) => rowsIn(tasks, table),
  };
  for (const stage of priceStages) {
    for (const { subject } of stage.plan(run, run.tasks)) {
      const input = JSON.parse(JSON.stringify(await stage.read(run, subject)));
      results.set(`${stage.id} ${subjectCode(subject)}`, stage.compute(input, 'seed'));
      run.tasks.push({ stage, subject });
    }
  }
  const figures = rowsIn(run.tasks, 'var').filter(
    (row) => row.horizon_days === 20 && row.bank === 'ALL',
  );
  return new Map([
    ...figures.map((row) => [`${row.method} ${row.factor}`, row.var]),
    ...rowsIn(run.tasks, 'backtests').map((row) => [`backtest ${row.factor}`, row.kupiec]),
  ]);
}

const model = { variance: 'sGARCH', arma: [0, 0], distribution: 'norm', pinned: true };
const values = { mu: 0, omega: 1e-4, alpha1: 0.1, beta1: 0.7 };
const modelChanges = [
  { variance: 'eGARCH' },
  { garch: [1, 0] },
  { arma: [1, 0] },
  { arfima: true },
  { archInMean: 1 },
  { distribution: 'std' },
];

describe.each(['fx', 'equity'])('in section %s', (riskClass) => {
  let before;
  beforeAll(async () => (before = await resultsOf(riskClass, { model })));

  test.each([
    ...modelChanges.map((change) => [{ model: { ...model, ...change } }, 'univariate BB', null]),
    ...modelChanges.map((change) => [
      { factors: { BB: change } },
      'univariate BB',
      'univariate AA',
    ]),
    [{ factors: { BB: { parameters: values } } }, 'univariate BB', 'univariate AA'],
    [{ factors: { BB: { stressParameters: values } } }, 'stress BB', 'univariate BB'],
    [{ factors: { BB: { backtestMonths: 30 } } }, 'backtest BB', 'backtest AA'],
    [{ factors: { BB: { stressMonths: 8 } } }, 'stress BB', 'stress AA'],
    [{ backtestMonths: 30 }, 'backtest AA', 'stress AA'],
    [{ stressMonths: 8 }, 'stress AA', 'backtest AA'],
    [{ proxies: { BB: 'CC' } }, 'univariate BB', 'univariate CC'],
    ...[
      { model: 'CCC' },
      { model: 'aDCC' },
      { model: 'FDCC', groups: [['AA']] },
      { order: [1, 0] },
      { distribution: 'mvt' },
      { distribution: 'mvlaplace' },
      { mean: 'var' },
      { mean: 'robustVar' },
    ].map((correlation) => [{ correlation }, 'multivariate ALL', 'univariate AA']),
  ])('%j moves %s and leaves %s', async (change, moved, left) => {
    const after = await resultsOf(riskClass, { model, ...change });
    expect(Math.abs(after.get(moved) / before.get(moved) - 1)).toBeGreaterThan(1e-4);
    expect(after.get(left)).toBe(before.get(left));
  });

  test.each([{ historyMonths: 60 }, { confidence: 0.975 }])(
    '%j moves every kind of figure',
    async (general) => {
      const after = await resultsOf(riskClass, { model }, general);
      const kinds = ['univariate AA', 'multivariate ALL', 'stress CC'];
      expect(kinds.filter((kind) => after.get(kind) === before.get(kind))).toEqual([]);
    },
  );
});

test.each([
  [
    { model: { variance: 'iGARCH', garch: [1, 0] } },
    'fx.model: ARMA(1,1)-iGARCH(1,0)-sged: iGARCH makes',
  ],
  [
    { model: { variance: 'csGARCH' }, factors: { JPY: { garch: [0, 1] } } },
    'fx.factors.JPY: ARMA(1,1)-csGARCH(0,1)',
  ],
  [{ model: { variance: 'GARCH' } }, 'fx.model.variance'],
  [
    { factors: { JPY: { parameters: values } } },
    'no value is given for ar1, ma1, gamma1, skew, shape',
  ],
  [{ factors: { jpy: {} } }, 'fx.factors.jpy'],
  [{ correlation: { order: [0, 1] } }, 'Choose CCC'],
  [{ correlation: { groups: [['USD']] } }, 'only FDCC has groups'],
  [{ correlation: { model: 'FDCC', groups: [['USD'], ['USD']] } }, 'one group only'],
  [{ proxies: { CNH: 'CNY', CNY: 'USD' } }, 'CNY has a proxy itself'],
])('%j is refused with its place', (fx, message) => {
  expect(() => parseSettings(stringify({ fx }), 'settings.yaml')).toThrow(message);
});
