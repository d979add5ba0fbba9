import {
  bankRegister,
  bookPositions,
  dailyPrices,
  equityExposures,
  equityPrices,
  loanBalances,
  ownFunds,
  userScenarios,
} from '../../../src/ingest/dataset-kinds';
import { chooseInputs, selectionOf } from '../../../src/ingest/store/choose-inputs';
import { reconcile } from '../../../src/ingest/store/reconcile';
import { MemoryLog } from './memory-log';
import { randomLoads } from './random-loads';

// The rules of "Which files a run reads" in docs/operations.md. All figures are made up.

const [APRIL, MAY, JUNE, JULY] = ['2023-04', '2023-05', '2023-06', '2023-07'];
const table = (header, rows) => [header, ...rows].join('\n');
const byBank = (header) => (month, amounts) =>
  table(
    header,
    Object.entries(amounts).map((row) => [month, ...row]),
  );
const returns = byBank('month,bank,TW');
const funds = byBank('month,bank,own_funds');
const undatedFunds = (amounts) => table('bank,own_funds', Object.entries(amounts));
/** One price in every month from April to `last`, so that the price tells which file was read. */
const prices = (last, price, market = 'TW') =>
  table(
    `month,equity_${market}`,
    [APRIL, MAY, JUNE, JULY, '2023-08']
      .filter((month) => month <= last)
      .map((month) => [month, price]),
  );
const book = (month, bank, amount) =>
  `month,bank,position,instrument,currency,amount\n${month},${bank},Dollar,fx,USD,${amount}`;
const scenario = (name) => `scenario,risk_class,factor,move\n${name},equity,TW,-10%`;
const madeUp = (text) => `Made-up figures\n${text}`;

/** Loads each file with a command of its own. */
function loaded(...texts) {
  const memory = new MemoryLog();
  for (const text of texts) memory.load([text]);
  return memory;
}

const choose = (memory, month, options) =>
  chooseInputs(memory.log, month, { carryForwardMonths: 0, ...options });

const rowsRead = (memory, kind, month, options) =>
  choose(memory, month, options)
    .inputs.filter((one) => one.kind === kind)
    .flatMap((one) => memory.rows(one));

/** The last amount or price read for each bank or series. */
const read = (memory, kind, month, options) =>
  Object.fromEntries(
    rowsRead(memory, kind, month, options).map((row) => [
      kind.seriesOf(row),
      row.amount ?? row.price,
    ]),
  );

/** The banks' equity exposures with the system's total as `ALL`, and the flags on them. */
async function reconciled(memory, month, options) {
  const merge = choose(memory, month, options).merges.get(equityExposures);
  const { total = [], flags } = await reconcile(
    equityExposures,
    merge,
    month,
    async (from, banks) => memory.rows(selectionOf(from, banks ?? ['ALL', ...from.banks], month)),
  );
  const banks = read(memory, equityExposures, month, options);
  for (const { amount } of total) banks.ALL = amount;
  return { banks, flags: flags.map(({ code, bank }) => `${code} ${bank}`) };
}

/** The option for a month that was published from the files loaded so far. */
function publishedNow(memory) {
  const ids = memory.log.map(({ id }) => id);
  return { seen: ({ id }) => ids.includes(id) };
}

describe('what banks report', () => {
  const full = returns(JUNE, { sum: 3, SB1: 1, SB2: 2 });

  test('is for the month in its rows', () => {
    const memory = loaded(returns(JUNE, { SB1: 6 }), returns(MAY, { SB1: 5 }));
    expect([APRIL, MAY, JUNE, JULY].map((month) => read(memory, equityExposures, month))).toEqual([
      {},
      { SB1: 5 },
      { SB1: 6 },
      {},
    ]);
  });

  test('replaces the banks that it lists, and leaves the others', () => {
    const memory = loaded(returns(JUNE, { SB1: 1, SB2: 2 }), returns(JUNE, { SB2: 20 }));
    expect(read(memory, equityExposures, JUNE)).toEqual({ SB1: 1, SB2: 20 });
  });

  test('is replaced bank by bank in trading books and loans too', () => {
    const loans = (bank, balance) =>
      'month,bank,small_business_balance,small_business_rate_percent,consumer_balance,' +
      `consumer_rate_percent,discount_balance,discount_rate_percent\n${JUNE},${bank},${balance},2,0,0,0,0`;
    const filed = Object.entries({ SB1: 1, SB2: 2 }).concat([['SB1', 10]]);
    const memory = loaded(...filed.flatMap((one) => [book(JUNE, ...one), loans(...one)]));
    expect(read(memory, bookPositions, JUNE)).toEqual({ SB1: 10, SB2: 2 });
    expect(rowsRead(memory, loanBalances, JUNE)).toMatchObject([
      { bank: 'SB2', small_business_balance: 2 },
      { bank: 'SB1', small_business_balance: 10 },
    ]);
  });

  test('counts as the last when it is loaded again, and not at all once withdrawn', () => {
    const [first, second] = [1, 2].map((amount) => returns(JUNE, { SB1: amount }));
    const memory = loaded(first, second, first);
    expect(read(memory, equityExposures, JUNE)).toEqual({ SB1: 1 });
    memory.withdraw(first);
    expect(read(memory, equityExposures, JUNE)).toEqual({ SB1: 2 });
  });

  test('replaces an earlier full return outright, if it is a full return itself', async () => {
    const memory = loaded(full, returns(JUNE, { sum: 40, SB1: 10, SB3: 30 }));
    expect(await reconciled(memory, JUNE)).toEqual({
      banks: { ALL: 40, SB1: 10, SB3: 30 },
      flags: ['bank_dropped SB2'],
    });
  });

  test.each([
    ['moves by a correction', full, { SB2: 20 }, 21, 'total_moved ALL'],
    ['gains a new bank, if the others made it up', full, { SB3: 4 }, 7, 'total_moved ALL'],
    [
      'otherwise includes a new bank already',
      full.replace('sum,3', 'sum,50'),
      { SB3: 4 },
      50,
      'inside_remainder ALL',
    ],
  ])('has a total that %s', async (_, first, later, total, flag) => {
    const { banks, flags } = await reconciled(loaded(first, returns(JUNE, later)), JUNE);
    expect([banks.ALL, flags]).toEqual([total, [flag]]);
  });

  test("is flagged when a larger file takes the place of a bank's own correction", async () => {
    expect(await reconciled(loaded(full, returns(JUNE, { SB2: 20 }), full), JUNE)).toEqual({
      banks: { ALL: 3, SB1: 1, SB2: 2 },
      flags: ['correction_undone SB2'],
    });
  });

  test('is carried forward for `carryForwardMonths`, unless it is a book or its bank has closed', () => {
    const memory = loaded(
      returns(APRIL, { SB1: 1, SB2: 2, SB3: 3 }),
      book(MAY, 'SB1', 5),
      returns(JUNE, { SB1: 10 }),
      'bank,last_month,successor\nSB3,2023-05,SB1',
    );
    const carried = (kind, carryForwardMonths) => read(memory, kind, JUNE, { carryForwardMonths });
    expect(carried(equityExposures, 1)).toEqual({ SB1: 10 });
    expect(carried(equityExposures, 2)).toEqual({ SB1: 10, SB2: 2 });
    expect(carried(bookPositions, 2)).toEqual({});
  });
});

describe('own funds and the register', () => {
  test('are for their month and those after, and merge by bank', () => {
    const memory = loaded(funds(JUNE, { SB1: 10 }), funds(MAY, { SB1: 1, SB2: 2 }));
    expect([APRIL, MAY, JULY].map((month) => read(memory, ownFunds, month))).toEqual([
      {},
      { SB1: 1, SB2: 2 },
      { SB1: 10, SB2: 2 },
    ]);
    const register = (...rows) => table('bank,name,name_zh', rows);
    const named = loaded(register('SB1,Old,舊', 'SB2,Other,他'), register('SB1,New,新'));
    expect(rowsRead(named, bankRegister, JUNE).map(({ name }) => name)).toEqual(['Other', 'New']);
  });

  test('count from the newest published month on, if undated', () => {
    const memory = loaded(
      returns(MAY, { SB1: 1 }),
      returns(JUNE, { SB1: 1 }),
      funds(MAY, { SB1: 5 }),
    );
    const published = publishedNow(memory);
    memory.load([undatedFunds({ SB1: 6 })]);
    expect([MAY, JUNE, JULY].map((month) => read(memory, ownFunds, month, published).SB1)).toEqual([
      5, 6, 6,
    ]);
  });
});

describe('a monthly price history', () => {
  test("is for its last month, so July's file does not restate June", () => {
    const memory = loaded(prices(JUNE, 1), prices(JUNE, 2), prices(JULY, 3));
    expect([JUNE, JULY].map((month) => read(memory, equityPrices, month).TW)).toEqual([2, 3]);
  });

  test('comes from the nearest later file if the month has none, without the later rows', () => {
    const memory = loaded(prices(JULY, 7), prices('2023-08', 8), prices(MAY, 5));
    expect(rowsRead(memory, equityPrices, JUNE)).toEqual(
      [APRIL, MAY, JUNE].map((month) => ({ month, factor: 'TW', price: 7 })),
    );
  });

  test('is chosen series by series, from the closest earlier file if none reaches the month', () => {
    const memory = loaded(prices(JUNE, 6), prices(MAY, 5, 'US'), prices(APRIL, 4, 'US'));
    expect(read(memory, equityPrices, JUNE)).toEqual({ TW: 6, US: 5 });
  });

  test('is also for a month that the operator named', () => {
    const memory = loaded(prices(JUNE, 6));
    memory.load([prices(JULY, 7)], { months: [JUNE] });
    expect(read(memory, equityPrices, JUNE)).toEqual({ TW: 7 });
  });
});

test('daily files add up, the last loaded last, and none is read beyond the month', () => {
  const days = (...rows) => table('date,TW', rows);
  const first = days('2023-06-28,1', '2023-06-29,2');
  const memory = loaded(first, days('2023-06-29,3', '2023-06-30,4', '2023-07-03,5'));
  const quotes = () => rowsRead(memory, dailyPrices, JUNE).map(({ price }) => price);
  expect(quotes()).toEqual([1, 2, 3, 4]);
  memory.load([first]);
  expect(quotes()).toEqual([3, 4, 1, 2]);
});

test('the last load of scenarios replaces the others, from the newest published month on', () => {
  const memory = loaded(returns(MAY, { SB1: 1 }), returns(JUNE, { SB1: 1 }), scenario('old'));
  const published = publishedNow(memory);
  memory.load([scenario('a'), scenario('b')]);
  const names = (month) =>
    rowsRead(memory, userScenarios, month, published).map((row) => row.scenario);
  expect([MAY, JUNE].map(names)).toEqual([['old'], ['a', 'b']]);
});

test('a published month takes a new file only if that is for it', () => {
  const memory = loaded(returns(JUNE, { SB1: 1 }), prices(JUNE, 1));
  const published = publishedNow(memory);
  memory.load([prices(JULY, 7, 'US')]);
  expect(read(memory, equityPrices, JUNE, published)).toEqual({ TW: 1 });
  expect(read(memory, equityPrices, JUNE)).toEqual({ TW: 1, US: 7 });
  memory.load([prices(JUNE, 2)]);
  expect(read(memory, equityPrices, JUNE, published)).toEqual({ TW: 2 });
});

test("a trial's files count for that trial alone", () => {
  const memory = loaded(returns(JUNE, { SB1: 1 }));
  const ownLoad = memory.load([returns(JUNE, { SB1: 2 })], { trial: true });
  expect(read(memory, equityExposures, JUNE, { ownLoad })).toEqual({ SB1: 2 });
  expect(read(memory, equityExposures, JUNE)).toEqual({ SB1: 1 });
});

test('made-up and real files are not mixed', () => {
  const memory = loaded(returns(JUNE, { SB1: 1 }));
  const ownLoad = memory.load([madeUp(returns(JUNE, { SB2: 2 }))]);
  expect(read(memory, equityExposures, JUNE)).toEqual({ SB1: 1 });
  expect(read(memory, equityExposures, JUNE, { ownLoad })).toEqual({ SB2: 2 });
  expect([{}, { ownLoad }].map((options) => choose(memory, JUNE, options).madeUp)).toEqual([
    false,
    true,
  ]);
});

test.each([1, 2, 3, 4, 5, 6])(
  'random loads, corrections and withdrawals follow the rule (seed %i)',
  async (seed) => {
    const memory = new MemoryLog();
    for (const { step, text, withdraws, month, carryForwardMonths, reads } of randomLoads(seed)) {
      if (withdraws) memory.withdraw(text);
      else memory.load([text]);
      const options = { carryForwardMonths };
      expect({
        step,
        prices: read(memory, equityPrices, month, options),
        banks: (await reconciled(memory, month, options)).banks,
        funds: read(memory, ownFunds, month, options),
      }).toEqual({ step, ...reads });
    }
  },
);
