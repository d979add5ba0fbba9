import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { endedCrises } from '../../../src/measures/scenarios/crisis-scenarios';
import { applyScenarios } from '../../../src/measures/scenarios/apply-scenarios';
import { storedMove } from '../../../src/portfolios/shock';
import { curvesCsv, exchangeRatesCsv, madeUpCurves } from '../../support/made-up-rates';
import { csvFile, runInMemory, theRow, where } from '../../support/memory-run';
import { about, heldIn, ladderFiles, pricesOf, swings } from '../../support/plain-month';

async function scenariosOf(files, scenarios = {}, settings = {}) {
  const { rows } = await runInMemory(files, {
    settings: { scenarios, ...settings },
    only: [applyScenarios],
  });
  return {
    rows,
    listed: (scenario) => theRow(rows.scenarios, { scenario }),
    total: (scenario, bank = 'SB1') =>
      theRow(rows.scenario_losses, { scenario, bank, risk_class: 'ALL' }),
    losses: (scenario) =>
      Object.fromEntries(
        where(rows.scenario_losses, { scenario, bank: 'SB1' }).map((row) => [
          `${row.risk_class}/${row.factor}`,
          row.loss,
        ]),
      ),
    moves: (scenario) =>
      Object.fromEntries(
        where(rows.scenario_moves, { scenario }).map((row) => [
          [row.factor, row.band].join(' ').trim(),
          row.move,
        ]),
      ),
  };
}

// America moves twice as far as Taiwan, in step with it.
const equities = pricesOf({ equity_TW: swings(0.01), equity_US: swings(0.02) });
const shares = heldIn(['TW', 'US'], { SB1: [1000, 500] });
const users = (...lines) => csvFile('scenario,risk_class,factor,tenor_years,move,others', ...lines);

describe('the supervisory scenarios', () => {
  test('move shares by 10%, major currencies by 6% and others by 20%, each class alone', async () => {
    const { rows, listed, losses, moves } = await scenariosOf([
      ...[equities, heldIn(['TW', 'US', 'KR'], { SB1: [1000, 500, 0] })],
      pricesOf({ 'NTD/USD': swings(0.01), 'NTD/JPY': swings(0.01), 'NTD/KRW': swings(0.02) }),
      heldIn(['USD', 'KRW'], { SB1: [1000, -100] }),
    ]);
    expect(losses('dpg_equity_down')).toEqual({
      'equity/TW': about(100),
      'equity/US': about(50),
      'equity/KR': 0,
      'equity/ALL': about(150),
      'ALL/ALL': about(150),
    });
    expect(losses('dpg_fx_up')).toEqual({
      'fx/USD': about(-60),
      'fx/KRW': about(20),
      'fx/ALL': about(-40),
      'ALL/ALL': about(-40),
    });
    expect(moves('dpg_fx_down')).toEqual({ USD: -6, JPY: -6, KRW: -20 });
    expect(moves('dpg_equity_up')).toEqual({ TW: 10, US: 10 });
    expect(where(rows.scenario_moves, { scenario: 'dpg_equity_up' })[0]).toMatchObject({
      unit: '%',
      expected: false,
    });
    expect(listed('dpg_fx_up')).toMatchObject({
      remark: expect.stringContaining('major: JPY, USD.'),
      remark_zh: expect.stringContaining('：JPY、USD。'),
    });
    expect(
      rows.scenarios
        .filter(({ family }) => family === 'dpg')
        .map((row) => [row.position, row.scenario, row.applied]),
    ).toEqual([
      [1, 'dpg_fx_up', true],
      [2, 'dpg_fx_down', true],
      [3, 'dpg_equity_up', true],
      [4, 'dpg_equity_down', true],
      [5, 'dpg_volatilities', false],
    ]);
    expect(rows.model_notes).toEqual([]);
  });

  const ladders = (...currencies) => [
    csvFile(exchangeRatesCsv([])),
    ...ladderFiles(
      currencies,
      currencies.map((currency) => ['SB1', currency, 9, 1000, 0]),
    ),
  ];

  test('move curves by 100 bp, twist them by 25 bp from 2 years to 10, and do both', async () => {
    const { listed, losses, moves } = await scenariosOf([...ladders('TWD'), equities, shares]);
    const ends = (name) => [1, 15].map((band) => moves(`dpg_rates_${name}`)[`TWD ${band}`]);
    expect(['up', 'down', 'steeper', 'flatter', 'up_flatter', 'down_steeper'].map(ends)).toEqual([
      [100, 100],
      [-100, -100],
      [-12.5, 12.5],
      [12.5, -12.5],
      [112.5, 87.5],
      [-112.5, -87.5],
    ]);
    const loss = about((1000 * 5 * 0.01) / (1 + (5 * madeUpCurves('TWD').at(-1)[1][3]) / 100));
    expect(losses('dpg_rates_up')).toEqual({
      'rates/TWD': loss,
      'rates/ALL': loss,
      'ALL/ALL': loss,
    });
    expect(Object.keys(losses('basel_parallel_up'))).toEqual(['rates/TWD', 'rates/ALL', 'ALL/ALL']);
    expect(listed('dpg_swap_spreads').applied).toBe(false);
    expect(listed('basel_parallel_up').remark).toMatch(/bp\): TWD 200\/300\/225\.$/);
  });

  test("give the dollar Basel's six shocks of 200, 300 and 225 bp, as no assumption", async () => {
    const { rows, moves } = await scenariosOf(ladders('USD'), {
      rateShocksBp: {},
      assumedRateShocksBp: { parallel: 1 },
    });
    const [short, long] = [300 * Math.exp(-5 / 4), 225 * (1 - Math.exp(-5 / 4))];
    const basel = where(rows.scenarios, { family: 'basel', remark: null });
    expect(
      Object.fromEntries(basel.map(({ scenario }) => [scenario, moves(scenario)['USD 9']])),
    ).toEqual({
      basel_parallel_up: 200,
      basel_parallel_down: -200,
      basel_steepener: about(0.9 * long - 0.65 * short),
      basel_flattener: about(0.8 * short - 0.6 * long),
      basel_short_up: about(short),
      basel_short_down: about(-short),
    });
  });

  test("call a size that replaces Basel's an assumption", async () => {
    const { listed, moves } = await scenariosOf(ladders('USD'), {
      rateShocksBp: { USD: { parallel: 70, short: 300, long: 225 } },
    });
    expect(moves('basel_parallel_up')['USD 1']).toBe(70);
    expect(listed('basel_steepener').remark).toMatch(/: USD 70\/300\/225\.$/);
  });
});

describe('currencies with a peg', () => {
  const files = [
    pricesOf({ 'NTD/USD': swings(0.01), 'NTD/HKD': swings(0.01), 'NTD/JPY': swings(0.02) }),
    heldIn(['USD', 'HKD', 'JPY'], { SB1: [1000, -400, -200], CB2: [-100, 0, 0] }),
    ...[equities, shares],
  ];

  test("are parted by the Policy Group's moves, with a remark, and by the FSC's, which turn against each bank", async () => {
    const { listed, losses, moves, total } = await scenariosOf(files);
    expect(moves('dpg_fx_down')).toMatchObject({ USD: -6, HKD: -20 });
    expect(listed('dpg_fx_down').remark).toContain('parts HKD from USD');
    expect(losses('fsc_severe_2023')).toMatchObject({
      'equity/ALL': about(300 + 200),
      'fx/ALL': about(100 + 40 + 20),
    });
    expect(total('fsc_severe_2023', 'CB2').loss).toEqual(about(10));
    expect(moves('fsc_severe_2023')).toEqual({ TW: -30, US: -40 });
  });

  test('move together once they are tied', async () => {
    const { listed, losses, moves } = await scenariosOf(files, { pegs: { HKD: 'USD' } });
    expect(moves('dpg_fx_down')).toMatchObject({ USD: -6, HKD: -6 });
    expect(listed('dpg_fx_down').remark).not.toContain('parts');
    expect(losses('fsc_severe_2023')['fx/ALL']).toEqual(about(100 - 40 + 20));
  });
});

describe('the shipped crises', () => {
  const shown = ({ scenarios }) =>
    scenarios.flatMap((row) =>
      /^(history|crisis)_/.test(row.scenario) && !row.superseded_by ? row.scenario : [],
    );

  test('are the reference figures, all nine', () => {
    const reference = readFileSync(
      join(__dirname, '../../fixtures/reference/episodes.csv'),
      'utf8',
    );
    const expected = reference
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => {
        const [, from, to, riskClass, factor, tenor, move, unit] = line.trim().split(',');
        return [
          from.slice(0, 7),
          to.slice(0, 7),
          riskClass,
          factor,
          Number(tenor),
          move / (unit === 'bp' ? 1e4 : 100),
        ].join();
      });
    const shipped = endedCrises('2025-05').flatMap(({ episode, stated }) =>
      stated.map((row) =>
        [...episode, row.risk_class, row.factor, Number(row.tenor_years), row.move].join(),
      ),
    );
    expect(shipped.sort()).toEqual(expected.sort());
  });

  test('count from the month in which they ended', () => {
    expect(
      ['2020-02', '2020-03', '2025-04', '2025-05'].map((month) => endedCrises(month).length),
    ).toEqual([4, 5, 8, 9]);
  });

  test('reach before the history, and each event is shown once', async () => {
    const { rows, total, listed } = await scenariosOf([equities, shares]);
    expect(total('crisis_lehman_2008')).toMatchObject({
      loss: about(308 + 142),
      first_month: '2008-09',
    });
    expect(listed('crisis_lehman_2008').title_zh).toContain('雷曼');
    expect(shown(rows)).toEqual([
      ...['history_year_2022', 'crisis_asian_1997', 'crisis_lehman_2008'],
      ...['crisis_taper_2013', 'crisis_renminbi_2015', 'crisis_covid_2020'],
    ]);
    expect(listed('history_march_2020')).toMatchObject({
      applied: true,
      superseded_by: 'crisis_covid_2020',
    });
  });

  test("leave a user's own episode alone, even under a default's name", async () => {
    const spells = [{ name: 'march_2020', first: '2020-02', last: '2020-03' }];
    const { rows } = await scenariosOf([equities, shares], { spells });
    expect(shown(rows)).toEqual(
      expect.arrayContaining(['history_march_2020', 'crisis_rate_surge_2022']),
    );
  });

  test("move TWD's whole curve by its 10-year yield", async () => {
    const { moves } = await scenariosOf(ladderFiles(['TWD'], [['SB1', 'TWD', 9, 1000, 0]]));
    expect(new Set(Object.values(moves('crisis_lehman_2008')))).toEqual(new Set([-36]));
  });
});

describe('the historical scenarios', () => {
  const fall = (amount, move) => about(amount * (1 - Math.exp(move)));

  test("find the system's worst month and quarter, and each bank's own, beyond the models' history", async () => {
    const { rows, listed, total } = await scenariosOf(
      [
        pricesOf({ equity_TW: swings(0.01, { 59: -0.2, 10: -0.1, 11: -0.1, 12: -0.1, 0: 0.3 }) }),
        heldIn(['TW'], { SB1: 1000, CB2: -100 }),
      ],
      {},
      { historyMonths: 30 },
    );
    expect(total('worst_1m', 'ALL')).toMatchObject({
      loss: fall(900, -0.2),
      first_month: '2018-07',
      last_month: '2018-07',
    });
    expect(total('worst_3m', 'CB2')).toMatchObject({
      loss: fall(-100, -0.3),
      first_month: '2022-06',
      last_month: '2022-08',
    });
    expect(total('own_worst_1m', 'CB2')).toMatchObject({
      loss: fall(-100, 0.3),
      last_month: '2023-06',
    });
    expect(listed('worst_1m')).toMatchObject({
      title: "The system's worst month: 2018-07",
      remark: null,
    });
    expect(listed('worst_3m').title).toBe("The system's worst three months: 2022-06 to 2022-08");
    expect(where(rows.scenario_moves, { scenario: 'own_worst_1m' })).toEqual([]);
  });

  // America's history is 40 months long, and misses Taiwan's fall in 2019-04.
  const uneven = pricesOf({
    equity_TW: swings(0.01, { 50: -0.1 }),
    equity_US: swings(0.02, {}, 40),
    equity_JP: swings(0.02, {}, 40),
  });
  const spells = [{ name: 'spring', first: '2019-03', last: '2019-04' }];

  test('replay an episode when 75% of the risk reaches it, and name what is filled in', async () => {
    const { rows, listed, losses } = await scenariosOf(
      [uneven, heldIn(['TW', 'US'], { SB1: [1000, -180] })],
      { spells },
    );
    expect(listed('history_spring')).toMatchObject({
      applied: true,
      title: 'spring',
      remark: expect.stringContaining('episode for equity/US.'),
    });
    expect(losses('history_spring')['equity/TW']).toEqual(fall(1000, -0.11));
    expect(
      where(rows.scenario_moves, { scenario: 'history_spring', expected: false }),
    ).toMatchObject([{ factor: 'TW' }]);
    expect(listed('own_worst_1m').remark).toContain('equity/US');
  });

  test('leave it out for the system when less does, though a bank may have it as its own worst', async () => {
    const { rows, listed, total } = await scenariosOf(
      [uneven, heldIn(['TW', 'US'], { SB1: [1000, 0], CB2: [0, 230] })],
      { spells },
    );
    expect(listed('history_spring')).toMatchObject({
      applied: false,
      remark: 'The market history does not cover it.',
    });
    expect(where(rows.scenario_losses, { scenario: 'history_spring' })).toEqual([]);
    expect(total('worst_1m').loss).toEqual(fall(1000, -0.01));
    expect(total('own_worst_1m').loss).toEqual(fall(1000, -0.1));
    expect(listed('own_worst_1m').remark).toBeNull();
  });

  test('accept a coverage of exactly the least', async () => {
    const { listed } = await scenariosOf([uneven, heldIn(['TW'], { SB1: 1000 })], {
      spells,
      leastCoverage: 1,
    });
    expect(listed('history_spring')).toMatchObject({ applied: true, remark: null });
  });

  test("replay each band's own change of yield", async () => {
    const { moves } = await scenariosOf(ladderFiles(['TWD'], [['SB1', 'TWD', 9, 1000, 0]]), {
      spells: [{ name: 'june', first: '2023-06', last: '2023-06' }],
    });
    const [may, june] = madeUpCurves('TWD')
      .slice(-2)
      .map(([, yields]) => yields[3]);
    expect(moves('history_june')['TWD 9']).toEqual(about(100 * (june - may)));
  });

  test("make do with the models' history of a curve whose tenors have all changed", async () => {
    const history = madeUpCurves('TWD').slice(-70);
    // No tenor is quoted in half of the months.
    const earlyTenors = history
      .slice(0, 40)
      .map(([month, yields], t) => `${month},TWD,${t < 20 ? 3 : 4},${yields[3]}`);
    const [, ladder] = ladderFiles(['TWD'], [['SB1', 'TWD', 9, 1000, 0]]);
    const { moves } = await scenariosOf(
      [equities, ladder, csvFile(curvesCsv({ TWD: history.slice(40) }) + earlyTenors.join('\n'))],
      { spells: [{ name: 'june', first: '2023-06', last: '2023-06' }] },
      { historyMonths: 30 },
    );
    const [may, june] = history.slice(-2).map(([, yields]) => yields[3]);
    expect(moves('history_june')['TWD 9']).toEqual(about(100 * (june - may)));
  });
});

describe("a user's scenario", () => {
  test('leaves the other factors still, or moves them by their expected value', async () => {
    const { rows, listed, losses, moves } = await scenariosOf([
      equities,
      shares,
      users('alone,equity,TW,,-20%,', 'spreading,equity,TW,,-20%,expected'),
    ]);
    expect(moves('alone')).toEqual({ TW: -20 });
    expect(losses('alone')).toMatchObject({ 'equity/US': 0, 'ALL/ALL': about(200) });
    expect(listed('alone')).toMatchObject({
      family: 'user',
      remark: expect.stringContaining('stay still'),
    });
    // Twice the log return: 0.8² − 1.
    expect(where(rows.scenario_moves, { scenario: 'spreading' })).toMatchObject([
      { factor: 'TW', move: -20, expected: false },
      { factor: 'US', move: expect.closeTo(-36, 0), expected: true },
    ]);
    expect(listed('spreading').remark).toContain('expected value');
    expect(rows.model_notes).toEqual([]);
  });

  test("moves a factor as stated, else as its proxy, else as its class's ALL", async () => {
    const { moves, losses } = await scenariosOf(
      [
        equities,
        shares,
        pricesOf({ 'NTD/USD': swings(0.01) }),
        heldIn(['USD'], { SB1: 1 }),
        users('x,equity,ALL,,-1%,', 'x,equity,TW,,-2%,', 'x,equity,KR,,-3%,'),
      ],
      {},
      { equity: { proxies: { SG: 'TW', KR: 'TW' } } },
    );
    expect(moves('x')).toEqual({ US: -1, TW: -2, SG: -2, KR: -3 });
    expect(losses('x')['fx/USD']).toBe(0);
  });

  test('moves a curve along the line between its tenors, and in parallel outside them', async () => {
    const { moves } = await scenariosOf([
      ...ladderFiles(['TWD'], [['SB1', 'TWD', 9, 1000, 0]]),
      users('tilt,rates,TWD,10,20bp,', 'tilt,rates,TWD,2,100bp,', 'lift,rates,TWD,,50bp,'),
    ]);
    expect(moves('tilt')).toMatchObject({ 'TWD 1': 100, 'TWD 9': 70, 'TWD 15': 20 });
    expect(new Set(Object.values(moves('lift')))).toEqual(new Set([50]));
  });

  test('that moves a market with no history is left out, with a warning', async () => {
    const { rows, listed } = await scenariosOf([equities, shares, users('x,equity,KR,,-5%,')]);
    expect(listed('x')).toMatchObject({
      applied: false,
      remark: expect.stringContaining('moves KR (scenario file, C2)'),
    });
    expect(rows.model_notes).toMatchObject([{ code: 'scenario_not_applied' }]);
  });
});

test('a stored move is read back as a log return, or a change of yield', () => {
  expect(storedMove({ move: -20, unit: '%' })).toEqual(about(Math.log(0.8)));
  expect(storedMove({ move: 25, unit: 'bp' })).toBe(0.0025);
});

test.each(['fsc_severe_2023', 'crisis_covid_2020'])(
  "a user's %s takes the place of ours",
  async (name) => {
    const { listed, total } = await scenariosOf([
      equities,
      shares,
      users(`${name},equity,TW,,-5%,`),
    ]);
    expect(listed(name).family).toBe('user');
    expect(total(name).loss).toEqual(about(50));
    expect(listed('history_march_2020').superseded_by).not.toBe(name);
  },
);
