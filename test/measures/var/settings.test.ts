import { stringify } from 'yaml';
import { stages } from '../../../src/measures';
import { parseSettings } from '../../../src/settings/load-settings';
import { csvFile, runInMemory, where } from '../../support/memory-run';
import { pricesCsv, referenceReturns } from '../../support/return-series';

// Some of last month carries over, which gives the ARFIMA term something to find.
const series = ['a', 'b', 'c'].map((column) =>
  referenceReturns(column)
    .slice(300, 440)
    .map((value, t, all) => 0.05 * value + 0.015 * (all[t - 1] ?? 0))
    .slice(1),
);
const only = stages.filter(({ id }) => /-(factor|correlation|portfolio)$/.test(id));

/** The figures and backtests of one class. */
async function resultsOf(files, settings) {
  const { rows } = await runInMemory(files, { settings, only });
  const figures = where(rows.var, { horizon_days: 20, bank: 'ALL' });
  return new Map([
    ...figures.map((row) => [`${row.method} ${row.factor}`, row.var]),
    ...rows.backtest_results
      .filter(({ kind }) => kind === 'market')
      .map((row) => [`backtest ${row.factor}`, row.kupiec]),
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

describe.each([
  ['fx', 'NTD/', 'USD', 'JPY', 'EUR'],
  ['equity', 'equity_', 'TW', 'US', 'JP'],
])('in section %s', (riskClass, prefix, A, B, C) => {
  const files = [
    csvFile(pricesCsv(Object.fromEntries([A, B, C].map((code, i) => [prefix + code, series[i]])))),
    csvFile(`month,bank,${A},${B},${C}`, '2023-06,SB1,1000,1000,1000'),
  ];
  let before;
  beforeAll(async () => (before = await resultsOf(files, { [riskClass]: { model } })));

  test.each([
    ...modelChanges.map((change) => [{ model: { ...model, ...change } }, `univariate ${B}`, null]),
    ...modelChanges.map((change) => [
      { factors: { [B]: change } },
      `univariate ${B}`,
      `univariate ${A}`,
    ]),
    [{ factors: { [B]: { parameters: values } } }, `univariate ${B}`, `univariate ${A}`],
    [{ factors: { [B]: { stressParameters: values } } }, `stress ${B}`, `univariate ${B}`],
    [{ factors: { [B]: { backtestMonths: 30 } } }, `backtest ${B}`, `backtest ${A}`],
    [{ factors: { [B]: { stressMonths: 8 } } }, `stress ${B}`, `stress ${A}`],
    [{ backtestMonths: 30 }, `backtest ${A}`, `stress ${A}`],
    [{ stressMonths: 8 }, `stress ${A}`, `backtest ${A}`],
    [{ proxies: { [B]: C } }, `univariate ${B}`, `univariate ${C}`],
    ...[
      { model: 'CCC' },
      { model: 'aDCC' },
      { model: 'FDCC', groups: [[A]] },
      { order: [1, 0] },
      { distribution: 'mvt' },
      { distribution: 'mvlaplace' },
      { mean: 'var' },
      { mean: 'robustVar' },
    ].map((correlation) => [{ correlation }, 'multivariate ALL', `univariate ${A}`]),
  ])('%j moves %s and leaves %s', async (change, moved, left) => {
    const after = await resultsOf(files, { [riskClass]: { model, ...change } });
    expect(Math.abs(after.get(moved) / before.get(moved) - 1)).toBeGreaterThan(1e-4);
    expect(after.get(left)).toBe(before.get(left));
  });

  test.each([{ historyMonths: 60 }, { confidence: 0.975 }])(
    '%j moves every kind of figure',
    async (general) => {
      const after = await resultsOf(files, { ...general, [riskClass]: { model } });
      const kinds = [`univariate ${A}`, 'multivariate ALL', `stress ${C}`];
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
