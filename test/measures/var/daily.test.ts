import { attributeDailyVar } from '../../../src/measures/contributions/attribute-var';
import { scoreOutcomes } from '../../../src/measures/outcomes/score-outcomes';
import { splitChange } from '../../../src/measures/changes/split-change';
import { chargeCapital } from '../../../src/measures/capital/charge-capital';
import { challengerVar } from '../../../src/measures/var/joint-var';
import { backtestDaily } from '../../../src/measures/backtests/backtest-daily';
import { dailyVar } from '../../../src/measures/var/daily-var';
import { headline } from '../../../src/measures/headline/headline';
import { seriesOf } from '../../support/made-up-book';
import { csvFile, runInMemory, theRow, where } from '../../support/memory-run';
import {
  about,
  heldIn,
  ladderFiles,
  pinned,
  pricesOf,
  swings,
  swingVar,
} from '../../support/plain-month';

const monthly = pricesOf({ equity_TW: swings(0.03), equity_US: swings(0.02) });
const held = (month, amount = 1000) =>
  heldIn(['TW', 'US'], { SB1: [amount, 0], CB2: [-400, 500] }, month);

/** Made-up daily closes to June 2023 that swing by 1%, but for `others` by days ago. */
function dailyFile(name, others = {}, length = 1500) {
  const { days, values } = seriesOf('price', name, 100, swings(0.01, others, length));
  return csvFile(`date,${name}`, ...days.map((day, t) => `${day},${values[t]}`));
}
const taiwan = dailyFile('TW');

/** The ten-day VaR of a long in them: t(5), the margin and the tilt, on days and weeks that each move 1%. */
const longVar = (amount) => 2.60646 * 0.95 * 1.15 * Math.sqrt(5 * 1.2) * 0.01 * amount;
const near = (value) => expect.closeTo(value, -Math.log10(4e-4 * Math.abs(value)));

const runOf = (files, { settings = {}, ...more } = {}) =>
  runInMemory([monthly, ...files], {
    only: [challengerVar, attributeDailyVar, backtestDaily],
    settings: { equity: pinned('TW', 'US'), ...settings },
    ...more,
  });
const figure = ({ rows }, values) =>
  theRow(rows.var, { method: 'daily', risk_class: 'equity', horizon_days: 10, ...values }).var;
const messages = ({ rows }, code) => where(rows.model_notes, { code }).map((row) => row.message);

test('a factor is measured on its daily history, and one with none keeps its monthly VaR and is named', async () => {
  const run = await runOf([held(), taiwan]);
  expect(figure(run, { bank: 'SB1', factor: 'TW' })).toEqual(near(longVar(1000)));
  expect(figure(run, { bank: 'SB1', factor: 'ALL', risk_class: 'ALL', horizon_days: 20 })).toEqual(
    near(Math.SQRT2 * longVar(1000)),
  );
  expect(figure(run, { bank: 'CB2', factor: 'TW' })).toEqual(near((longVar(400) * 0.85) / 1.15));
  expect(figure(run, { bank: 'CB2', factor: 'US' })).toEqual(
    about(swingVar(500, 0.02) / Math.SQRT2),
  );
  expect(messages(run, 'monthly_volatility')).toEqual([expect.stringMatching(/^US \(equity\)/)]);
  for (const dimension of ['factor', 'bank']) {
    const parts = where(run.rows.contributions, {
      method: 'daily',
      risk_class: 'ALL',
      bank: 'ALL',
      dimension,
    });
    expect(parts.reduce((sum, row) => sum + row.component_var, 0)).toEqual(
      about(figure(run, { bank: 'ALL', factor: 'ALL' })),
    );
  }
});

test("a factor follows its proxy's daily history", async () => {
  const equity = { proxies: { US: 'TW' } };
  const run = await runOf([held(), taiwan], { settings: { equity } });
  expect(figure(run, { bank: 'CB2', factor: 'ALL' })).toEqual(near(longVar(100)));
});

test('a curve with one daily tenor keeps the monthly volatility of the other bands', async () => {
  const { days } = seriesOf('yield', 'TWD', 0, swings(0, {}, 400));
  const yields = days.map((day, t) => `${day},TWD,10,${t % 2 ? 4 : 4.05}`);
  const run = await runOf([
    ...ladderFiles(
      ['TWD'],
      [
        ['SB1', 'TWD', 5, 1000, 0],
        ['CB2', 'TWD', 12, 1000, 0],
      ],
    ),
    csvFile('date,currency,tenor_years,yield_percent', ...yields),
  ]);
  const [daily, challenger] = ['daily', 'challenger'].map((method) =>
    figure(run, { method, risk_class: 'rates', bank: 'SB1', factor: 'TWD' }),
  );
  expect(daily).toEqual(about(challenger));
  expect(messages(run, 'monthly_volatility')).toEqual([
    expect.stringContaining('bands 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15)'),
  ]);
  expect(
    where(where(run.rows.backtest_results, { kind: 'portfolio' }), { risk_class: 'rates' }).map(
      (row) => row.bank,
    ),
  ).toEqual(['ALL', 'CB2']);
});

test("no day after the month's end is used", async () => {
  const run = await runOf([held('2023-05'), dailyFile('TW', { 21: -0.3 })], { month: '2023-05' });
  expect(figure(run, { bank: 'SB1', factor: 'TW' })).toEqual(near(longVar(1000)));
  expect(where(run.rows.backtest_results, { kind: 'portfolio' })[0].last_day).toBe('2023-05-31');
});

test.each([
  ['none', []],
  ['less than a year', [dailyFile('TW', {}, 150)]],
  [
    'one that stopped weeks ago',
    [{ datasets: taiwan.datasets.map((set) => ({ ...set, rows: set.rows.slice(0, -15) })) }],
  ],
])('with a daily history of %s there is no daily VaR, unless it is to lead', async (_, files) => {
  expect(where((await runOf([held(), ...files])).rows.var, { method: 'daily' })).toEqual([]);
  const led = await runOf([held(), ...files], { settings: { headline: 'daily' } });
  expect(figure(led, { bank: 'SB1', factor: 'ALL' })).toEqual(
    about(swingVar(1000, 0.03) / Math.SQRT2),
  );
  expect(theRow(led.rows.model_notes, { code: 'no_daily_history' }).severity).toBe('warning');
});

test("five falls in 250 days are yellow for a long, and raise its capital by Basel's 0.4", async () => {
  const falls = Object.fromEntries([40, 80, 120, 160, 249, 300].map((age) => [age, -0.06]));
  const run = await runOf([held(), dailyFile('TW', falls)], {
    settings: { headline: 'daily' },
    only: [chargeCapital, headline],
  });
  expect(
    theRow(where(run.rows.backtest_results, { kind: 'portfolio' }), {
      risk_class: 'ALL',
      bank: 'SB1',
    }),
  ).toMatchObject({
    method: 'daily',
    horizon_days: 1,
    periods: 250,
    exceedances: 5,
    tail_probability: about(0.01),
    kupiec_p: expect.closeTo(0.162, 3),
    zone: 'yellow',
    first_day: '2022-07-18',
    last_day: '2023-06-30',
  });
  for (const [bank, multiplier] of Object.entries({ SB1: 3.4, CB2: 3 })) {
    expect(
      theRow(run.rows.capital_working, { step: 'mean_var', bank, risk_class: 'ALL' }).rate,
    ).toBe(multiplier);
  }
  expect(theRow(run.rows.headline_figures, { bank: 'ALL', risk_class: 'ALL' })).toMatchObject({
    method: 'daily',
    var: figure(run, { bank: 'ALL', factor: 'ALL', risk_class: 'ALL' }),
  });
});

describe('capital with a daily history', () => {
  const stepOf = ({ rows }, step, bank = 'SB1') =>
    theRow(rows.capital_working, { step, bank, risk_class: 'ALL' });
  // Ten days of the swings add up to nothing, so each fall is met in full by ten periods.
  const { days } = seriesOf('price', 'TW', 100, swings(0.01, {}, 1500));
  const monthOf = (age) => days.at(-1 - age).slice(0, 7);
  const history = dailyFile('TW', { 900: -0.19, 400: 0.31 });
  let run;
  beforeAll(async () => (run = await runOf([held(), history], { only: [chargeCapital] })));

  test("a long's worst year holds the crash, and a short's the boom", () => {
    const [long, short] = ['SB1', 'CB2'].map((bank) =>
      theRow(run.rows.stressed_var, { bank, risk_class: 'ALL' }),
    );
    const fall = 1000 * (1 - Math.exp(-0.2));
    expect(long).toMatchObject({ var: about(fall), es: about(fall), share_replayed: 1 });
    expect(long.first_month <= monthOf(900 - 9) && monthOf(900) <= long.last_month).toBe(true);
    expect(short.first_month <= monthOf(400 - 9) && monthOf(400) <= short.last_month).toBe(true);
    // America has no daily history, and is added at its present VaR.
    expect(short.var).toEqual(about(400 * Math.expm1(0.3) + swingVar(500, 0.02) / Math.SQRT2));
    expect(stepOf(run, 'mean_stressed_var')).toMatchObject({ base: about(fall), rate: 3 });
  });

  test('the charge takes the stressed VaR that is stored, even if little of it is replayed, and a short history is warned of', () => {
    const stored = theRow(run.rows.stressed_var, { bank: 'CB2', risk_class: 'ALL' });
    expect(stored.share_replayed).toBeLessThan(0.75);
    expect(stepOf(run, 'mean_stressed_var', 'CB2').base).toBe(stored.var);
    expect(run.rows.capital_notes.map(({ code }) => code)).toEqual(
      expect.arrayContaining(['short_stress_history', 'own_add_on']),
    );
  });

  test("the mean is of the daily model's last 60 days, whichever model leads", async () => {
    const calm = await runOf([held(), taiwan], { only: [chargeCapital] });
    expect(stepOf(calm, 'mean_var')).toMatchObject({ part: '60', base: near(longVar(1000)) });
    const sudden = await runOf([held(), dailyFile('TW', { 0: -0.4 })], {
      only: [chargeCapital, dailyVar],
    });
    const latest = figure(sudden, { bank: 'SB1', factor: 'ALL' });
    const mean = (59 * longVar(1000) + latest) / 60;
    expect(stepOf(sudden, 'mean_var').base).toEqual(near(mean));
    expect(stepOf(sudden, 'latest_var').base).toEqual(near(latest - 3 * mean));
  });

  test('the whole portfolio is charged, and not its classes added up', async () => {
    // The dollar falls with the shares and is held short, so it hedges 300 of them every day.
    const dollar = [
      dailyFile('NTD/USD', { 900: -0.19, 400: 0.31 }),
      pricesOf({ 'NTD/USD': swings(0.02) }),
    ];
    const hedged = await runOf([held(), history, ...dollar, heldIn(['USD'], { SB1: -300 })], {
      only: [chargeCapital],
      settings: { fx: pinned('USD') },
    });
    const chargeOf = (risk_class) =>
      theRow(hedged.rows.capital, { bank: 'SB1', approach: 'internal', risk_class }).charge;
    expect(stepOf(hedged, 'mean_stressed_var').base).toEqual(near(700 * (1 - Math.exp(-0.2))));
    expect(chargeOf('ALL')).toEqual(
      about(3 * (stepOf(hedged, 'mean_var').base + stepOf(hedged, 'mean_stressed_var').base)),
    );
    expect(chargeOf('ALL')).toBeLessThan(chargeOf('equity'));
  });

  test('the search starts where the setting says', async () => {
    const later = await runOf([held(), history], {
      settings: { capital: { stressSince: monthOf(800) } },
      only: [chargeCapital],
    });
    expect(theRow(later.rows.stressed_var, { bank: 'SB1', risk_class: 'ALL' }).var).toBeCloseTo(
      0,
      6,
    );
    expect(where(later.rows.capital_notes, { code: 'short_stress_history' })).toEqual([]);
  });
});

describe('a month later', () => {
  const only = [splitChange, scoreOutcomes];
  const juneAfter = async (files) =>
    runOf([held('2023-06', 2000), dailyFile('TW', { 3: -0.05 })], {
      only,
      previous: await runOf([held('2023-05'), ...files], { month: '2023-05', only }),
    });
  const own = { method: 'daily', risk_class: 'ALL', bank: 'SB1' };

  test('the change is split into positions and markets, and the VaR is scored', async () => {
    const run = await juneAfter([taiwan]);
    expect(theRow(run.rows.var_changes, own)).toMatchObject({
      previous_var: near(longVar(1000)),
      exposure_effect: near(longVar(1000)),
      market_effect: expect.closeTo(figure(run, { ...own, factor: 'ALL' }) - longVar(2000), 1),
      model_effect: 0,
    });
    expect(theRow(run.rows.outcomes, own)).toMatchObject({
      var: near(Math.SQRT2 * longVar(1000)),
      loss: about(-1000 * Math.expm1(0.03)),
    });
  });

  test('a first daily VaR is no change', async () => {
    const { var_changes: changes } = (await juneAfter([])).rows;
    expect(new Set(changes.map((row) => row.method))).toEqual(
      new Set(['univariate', 'multivariate', 'challenger']),
    );
  });
});
