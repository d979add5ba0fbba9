import { blackScholes } from '../../../src/engine/book/instruments/black-scholes';
import { bookScenarioStage } from '../../../src/measures/scenarios/book-scenarios';
import { expectNear, weekdays } from '../../support/made-up-book';
import { csvFile, runInMemory, theRow } from '../../support/memory-run';

// Nothing moves but share A, which loses 20% in August 2022 and 10% in October.
const days = weekdays(400);
const priceOn = (day) => 100 / (day < '2022-08-15' ? 0.8 : 1) / (day < '2022-10-03' ? 0.9 : 1);
const market = [
  csvFile(
    'date,A,US,NTD/USD,NTD/KRW',
    ...days.map((day) => `${day},${priceOn(day)},4000,30,0.024`),
  ),
  csvFile(
    'date,currency,tenor,yield',
    ...days.flatMap((day) => [`${day},TWD,5,2`, `${day},USD,5,4`]),
  ),
];
const header =
  'month,bank,position,instrument,currency,underlying,amount,maturity,issuer,strike,volatility_percent';
const book = (...rows) => csvFile(header, ...rows.map((row, i) => `202306,SB4,P${i},${row}`));
const fiveYearZero = (issuer) => `bill,TWD,,1000,2028-06-28,${issuer},,`;

async function lossesOf(files, scenarios = {}, stage = bookScenarioStage) {
  const { rows: tables } = await runInMemory([...files, ...market], {
    settings: { scenarios },
    only: [stage],
  });
  const losses = tables.book_scenario_losses.filter(({ asset_class }) => asset_class === 'ALL');
  return {
    ...Object.fromEntries(losses.map(({ scenario, loss }) => [scenario, loss])),
    listed: (name) => tables.book_scenarios.find(({ scenario }) => scenario === name),
  };
}

test('prices and currencies move by the supervisory sizes', async () => {
  const losses = await lossesOf([
    book('share,USD,US,10,,,,', 'fx,KRW,,-10000,,,,', 'future,TWD,USD,60,,,,'),
  ]);
  expectNear(losses['dpg_equity_down'], 30);
  expectNear(losses['dpg_fx_up'], 0.2 * 240 - 0.06 * 360);
});

test("the FSC's test turns each currency against the book, and a crisis needs no history of its own", async () => {
  const losses = await lossesOf([book('share,USD,US,10,,,,', 'fx,KRW,,-10000,,,,')]);
  expectNear(losses['fsc_severe_2023'], 300 * (1 - 0.6 * 0.9) + 24);
  expectNear(losses['crisis_lehman_2008'], 300 * (1 - 0.716 * 1.049) - 0.195 * 240);
  expect(losses.listed('history_autumn_2008').superseded_by).toBe('crisis_lehman_2008');
  expect(losses.listed('crisis_tariffs_2025')).toBeUndefined();
});

test("under Basel's shocks one curve's gain does not pay for another's loss", async () => {
  const { rows } = await runInMemory(
    [book(fiveYearZero('government'), 'bill,USD,,-100,2028-06-28,government,,'), ...market],
    { only: [bookScenarioStage] },
  );
  const whole = theRow(rows.book_scenario_losses, {
    scenario: 'basel_parallel_up',
    asset_class: 'ALL',
  });
  expectNear(whole.gross_loss, 1000 * (1.02 ** -5 - 1.04 ** -5));
  expectNear(whole.loss, whole.gross_loss - 3000 * (1.04 ** -5 - 1.06 ** -5));
});

test('debt is discounted again, and only that of others feels the swap spread', async () => {
  const lossAt = (shift) => 1000 * (1.02 ** -5 - (1.02 + shift) ** -5);
  const files = [book(fiveYearZero('government'), fiveYearZero('qualifying'))];
  const losses = await lossesOf(files);
  expectNear(losses['dpg_rates_up'], 2 * lossAt(0.01));
  expectNear(losses['basel_short_down'], 2 * lossAt(-0.03 * Math.exp(-5 / 4)));
  expectNear(losses['dpg_swap_spreads_up'], lossAt(0.002));
  expectNear(
    (await lossesOf(files, { policyGroup: { swapSpreadBp: 50 } }))['dpg_swap_spreads_down'],
    lossAt(-0.005),
  );
});

test('options are priced again at the moved volatility, spot and rates', async () => {
  const terms = {
    right: 'call',
    spot: 30,
    strike: 30,
    years: 1,
    volatility: 0.05,
    rate: Math.log(1.02),
    dividendYield: Math.log(1.04),
  } as const;
  const lossAt = (moved) =>
    100 * (blackScholes({ ...terms, ...moved }).price - blackScholes(terms).price);
  const files = [book('call,TWD,USD,-3000,2024-06-29,,30,5')];
  const losses = await lossesOf(files);
  expectNear(losses['dpg_fx_volatility_up'], lossAt({ volatility: 0.06 }));
  expect(losses['dpg_equity_volatility_up']).toBe(0);
  expectNear(losses['dpg_fx_up'], lossAt({ spot: 31.8 }));
  expectNear(
    losses['dpg_rates_up'],
    lossAt({ rate: Math.log(1.03), dividendYield: Math.log(1.05) }),
  );
  expectNear(
    (await lossesOf(files, { policyGroup: { volatilityPercent: 50 } }))['dpg_fx_volatility_down'],
    lossAt({ volatility: 0.025 }),
  );
});

const shares = book('share,TWD,A,1000,,,,');

test("history is replayed from the book's daily prices where they cover it", async () => {
  const spells = [
    { name: 'autumn', first: '2022-09', last: '2022-11' },
    { name: 'before', first: '2021-12', last: '2022-11' },
  ];
  const losses = await lossesOf([shares], { spells });
  expectNear(losses['own_worst_1m'], 200);
  expectNear(losses['own_worst_3m'], 280);
  expect(losses.listed('own_worst_3m')).toMatchObject({
    first_month: '2022-08',
    last_month: '2022-10',
  });
  expectNear(losses['history_autumn'], 100);
  expect(losses.listed('history_before')).toMatchObject({ applied: false });
});

describe('beside the monthly scenarios', () => {
  const move = (scenario, percent) => ({
    scenario,
    risk_class: 'equity',
    factor: 'TW',
    band: null,
    move: percent,
    unit: '%',
  });
  const monthly = {
    factors: [{ riskClass: 'equity', factor: 'TW', band: null }],
    list: [
      { scenario: 'worst_1m', family: 'history', title: 'Worst', title_zh: '最差', applied: true },
    ],
    moves: [move('worst_1m', -18), move('Follow', -7)],
  };
  const stage = {
    ...bookScenarioStage,
    read: async (run, subject) => ({ ...(await bookScenarioStage.read(run, subject)), monthly }),
  } as never;
  const users = csvFile(
    'scenario,risk_class,factor,move,others',
    'Still,equity,US,-20%,',
    'Follow,equity,US,-20%,expected',
  );

  test("a share takes its market's move, stated or expected", async () => {
    const losses = await lossesOf([shares, users], {}, stage);
    expectNear(losses['worst_1m'], 180);
    expect(losses['Still']).toBe(0);
    expectNear(losses['Follow'], 70);
  });

  test('a factor that they lack keeps history from being applied, and is named', async () => {
    const losses = await lossesOf([book('share,USD,US,10,,,,'), users], {}, stage);
    expect(losses.listed('worst_1m')).toMatchObject({
      applied: false,
      remark: 'The monthly history lacks equity/US, fx/USD.',
    });
    expectNear(losses['Follow'], 60);
    expect(losses.listed('Follow')).toMatchObject({
      remark: expect.stringContaining('stay still: fx/USD'),
    });
  });
});

test("a user's scenario takes the place of ours of the same name", async () => {
  const own = csvFile('scenario,risk_class,factor,move', 'fsc_severe_2023,equity,US,-5%');
  const { rows } = await runInMemory([book('share,USD,US,10,,,,'), own, ...market], {
    only: [bookScenarioStage],
  });
  expectNear(
    theRow(rows.book_scenario_losses, { scenario: 'fsc_severe_2023', asset_class: 'ALL' }).loss,
    15,
  );
});

describe('a factor that a scenario leaves out follows its proxy', () => {
  const scenario = csvFile(
    'scenario,risk_class,factor,tenor,move,unit',
    'mine,fx,USD,,-10,%',
    'mine,rates,USD,,100,bp',
  );
  const lossOf = async (positions, settings = {}) => {
    const { rows } = await runInMemory([positions, scenario, ...market], {
      settings,
      only: [bookScenarioStage],
    });
    return theRow(rows.book_scenario_losses, { scenario: 'mine', asset_class: 'ALL' }).loss;
  };

  test('if the settings name one', async () => {
    const won = book('fx,KRW,,10000,,,,');
    expect(await lossOf(won)).toBe(0);
    expectNear(await lossOf(won, { fx: { proxies: { KRW: 'USD' } } }), 0.1 * 240);
  });

  test('if the position names one', async () => {
    const hongKong = csvFile(
      'month,bank,position,instrument,currency,amount,underlying_price,proxy',
      '202306,SB4,P1,fx,HKD,100,4,USD',
    );
    expectNear(await lossOf(hongKong), 0.1 * 400);
  });
});
