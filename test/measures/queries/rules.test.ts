import { addMonths } from '../../../src/engine/calendar/month';
import { readInputFile } from '../../../src/ingest/read-input-file';
import { largePart } from '../../../src/measures/queries/large-part';
import { queriesInFiles } from '../../../src/measures/queries/queries-in-files';
import { queryReturns } from '../../../src/measures/queries/query-returns';
import { runSettings } from '../../../src/settings/settings';
import { csvFile, runInMemory, theRow, where } from '../../support/memory-run';
import { DORMANT, mapBanks, movingBanks, returnCsv } from '../../support/moving-banks';
import { shifted, swapped, times, without } from '../../support/return-slips';

// Made-up returns of 27 banks. The ladders are cut to TWD and USD, which keeps the tests quick.
const next = movingBanks('rules', { scale: 0.04 });
const CLEAN = Array.from({ length: 8 }, () => {
  const tables = next();
  return { ...tables, rates: mapBanks(tables.rates, (amounts) => amounts.slice(0, 60)) };
});
const monthOf = (i) => addMonths('2023-01', i);

const filesOf = (tables, month) =>
  Object.entries(tables).map(([name, table]) =>
    readInputFile(`${name}.csv`, Buffer.from(returnCsv(name, table, month))),
  );

/** Runs month `i` after `previous`, with some of its tables changed. */
function runMonth(i, previous, change = () => ({}), { more = [], ...options } = {}) {
  const [tables, month] = [{ ...CLEAN[i], ...change(CLEAN[i]) }, monthOf(i)];
  return runInMemory([...filesOf(tables, month), ...more], {
    month,
    previous,
    only: [queryReturns],
    ...options,
  });
}

const inOne = (name, bank, change) => (tables) => ({
  [name]: { ...tables[name], [bank]: change(tables[name][bank], tables) },
});
const scaledBy = (name, bank, factor) => inOne(name, bank, (amounts) => times(amounts, factor));
const recoded = (name, bank, code) => (tables) => ({
  [name]: { ...without(tables[name], bank), [code]: tables[name][bank] },
});
const raised = ({ rows }) => rows.bank_queries.map(({ bank, rule }) => `${bank} ${rule}`).sort();
const confirming = ({ rows, run }) =>
  rows.bank_queries.map((query) => ({ ...query, month: run.month }));
const register = (...more) =>
  csvFile(
    'bank,first_month,last_month,successor',
    ...Object.keys(CLEAN[0].fx).map(
      (bank) => more.find((line) => line.startsWith(`${bank},`)) ?? `${bank},,,`,
    ),
  );

const history = [];
let march;
beforeAll(async () => {
  for (const i of [0, 1, 2]) history.push(await runMonth(i, history.at(-1)));
  march = history[2];
});

test('clean months raise no query, though one bank is dormant', () => {
  expect(CLEAN[2].rates[DORMANT]).toEqual(CLEAN[0].rates[DORMANT]);
  expect(history.flatMap(raised)).toEqual([]);
});

test('a crash that halves every equity position raises no query', async () => {
  const crash = ({ equity }) => ({ equity: mapBanks(equity, (amounts) => times(amounts, 0.5)) });
  expect(raised(await runMonth(3, march, crash))).toEqual([]);
});

test.each([
  ['FX in NT$', scaledBy('fx', 'SB10', 1000), ['SB10 unit'], /in single units/],
  ['FX in millions', scaledBy('fx', 'SB10', 0.001), ['SB10 unit'], /in millions/],
  ['a ladder ×10', scaledBy('rates', 'CB4', 10), ['CB4 jump'], /add up to [\d.]+ times/],
  ['a row of zeros', scaledBy('equity', 'CB8', 0), ['CB8 jump'], /every figure is zero/],
  ['signs flipped', scaledBy('fx', 'SB10', -1), ['SB10 sign'], /signs reversed/],
  [
    'long for short',
    inOne('rates', 'CB2', (own) => own.map((_, i) => own[i ^ 1])),
    ['CB2 sign'],
    /long and short exchanged/,
  ],
  [
    'one column right',
    inOne('fx', 'CB12', (own) => shifted(own, 1)),
    ['CB12 shift'],
    /one column to the right/,
  ],
  [
    'one row down',
    inOne('rates', 'FB3', (own) => shifted(own, 2, 30)),
    ['FB3 shift'],
    /one row down/,
  ],
  [
    'two banks swapped',
    ({ fx }) => ({ fx: swapped(fx, 'SB9', 'SB11') }),
    ['SB11 swap', 'SB9 swap'],
    /SB11, FX exposures: these look like SB9's figures/,
  ],
  [
    'a swap with a row of zeros',
    ({ equity }) => ({ equity: swapped(equity, 'CB8', 'FB4') }),
    ['CB8 swap', 'FB4 swap'],
    /look like CB8's/,
  ],
  [
    'own funds swapped',
    ({ funds }) => ({ funds: swapped(funds, 'SB7', 'CB2') }),
    ['CB2 swap', 'SB7 swap'],
    /look like SB7's/,
  ],
  [
    'three rows out of step',
    ({ fx }) => ({ fx: swapped(swapped(fx, 'SB5', 'SB6'), 'SB6', 'SB7') }),
    ['SB5 swap', 'SB6 swap', 'SB7 swap'],
    /SB5, FX exposures: these look like SB6's/,
  ],
  [
    "another bank's row",
    inOne('fx', 'CB5', (_, { fx }) => fx.SB14),
    ['CB5 duplicate'],
    /same as SB14's/,
  ],
  [
    "last month's return",
    inOne('fx', 'CB2', () => CLEAN[2].fx.CB2),
    ['CB2 unchanged'],
    /8 of 8 figures are the same as for March 2023/,
  ],
  [
    "January's return",
    inOne('fx', 'CB2', () => CLEAN[0].fx.CB2),
    ['CB2 unchanged'],
    /January 2023/,
  ],
  [
    'FX pasted into equity',
    inOne('equity', 'CB2', (_, { fx }) => [...fx.CB2, 0]),
    ['CB2 otherClass'],
    /same as the bank's FX exposures/,
  ],
  [
    'a mistyped code',
    recoded('fx', 'SB11', 'SB111'),
    ['SB11 missing', 'SB111 code'],
    /may be SB11's figures under a mistyped code/,
  ],
  [
    'own funds ×1,000',
    inOne('funds', 'SB4', ([, assets]) => [assets * 107.99, assets]),
    ['SB4 capitalRatio'],
    /would be 10,799%/,
  ],
  [
    'own funds halved',
    inOne('funds', 'SB4', ([funds, assets]) => [funds / 2, assets]),
    ['SB4 ownFundsChange'],
    /own funds are \d\d% of/,
  ],
  [
    'a bank left out',
    ({ equity }) => ({ equity: without(equity, 'SB7') }),
    ['SB7 missing'],
    /not listed, though it was for March 2023/,
  ],
])('after three clean months: %s', async (_, change, expected, message) => {
  const april = await runMonth(3, march, change);
  expect(raised(april)).toEqual(expected);
  expect(april.rows.bank_queries.map((query) => query.message).join('\n')).toMatch(message);
  for (const { rule, owner_in_doubt } of april.rows.bank_queries)
    expect(owner_in_doubt).toBe(['swap', 'duplicate', 'code'].includes(rule));
});

test.each([
  ['FX in NT$', scaledBy('fx', 'SB10', 1000), ['SB10 peers']],
  ['FX in millions', scaledBy('fx', 'SB9', 0.001), ['SB9 peers']],
  ['a negative ladder', scaledBy('rates', 'SB9', -1), ['SB9 sign']],
  ['shares one column right', inOne('equity', 'SB5', (own) => shifted(own, 1)), ['SB5 shift']],
  [
    'own funds ×1,000',
    inOne('funds', 'SB4', ([funds, assets]) => [1000 * funds, assets]),
    ['SB4 capitalRatio'],
  ],
  ['own funds and assets ×1,000', scaledBy('funds', 'SB4', 1000), ['SB4 peers']],
  [
    'the largest and smallest swapped',
    ({ fx }) => ({ fx: swapped(fx, 'SB4', 'SB10') }),
    ['SB10 swap', 'SB4 swap'],
  ],
  ['a copied row', inOne('fx', 'CB5', (_, { fx }) => fx.SB14), ['CB5 duplicate', 'SB14 duplicate']],
  ['a mistyped code', recoded('fx', 'SB11', 'SB111'), ['SB111 code']],
])('in a first month: %s', async (_, change, expected) => {
  expect(raised(await runMonth(0, undefined, change))).toEqual(expected);
});

test("every bank's own funds in millions are too small for its positions", async () => {
  const inMillions = ({ funds }) => ({ funds: mapBanks(funds, (own) => times(own, 0.001)) });
  const { rows } = await runMonth(0, undefined, inMillions);
  expect(
    new Set(where(rows.bank_queries, { rule: 'size' }).map(({ bank }) => bank)).size,
  ).toBeGreaterThan(24);
});

test('a registered bank is asked once why it is in no table of a class', async () => {
  const january = await runMonth(0, undefined, undefined, { more: [register()] });
  expect(january.rows.bank_queries).toMatchObject([
    { bank: 'CB4', rule: 'missing', risk_class: 'equity', cell: null },
  ]);
  expect(raised(await runMonth(1, january, undefined, { more: [register()] }))).toEqual([]);
});

test('a merger that the register knows of raises no query', async () => {
  const merged = (tables) =>
    Object.fromEntries(
      Object.entries(tables).map(([name, table]) => [
        name,
        { ...without(table, 'SB4'), SB10: table.SB10.map((amount, i) => amount + table.SB4[i]) },
      ]),
    );
  expect(
    raised(await runMonth(3, march, merged, { more: [register('SB4,,202303,SB10')] })),
  ).toEqual([]);
  expect(raised(await runMonth(3, march, merged))).toContain('SB4 missing');
});

test("a query gives a ladder's short cell, as it was typed and in its own currency", async () => {
  const ladder = (month, short) =>
    csvFile(
      'month,bank,currency,band,long,short',
      `${month},A,USD,9,5100,4000`,
      `${month},A,USD,10,${month.at(-1)}000,${short}`,
    );
  const previous = await runInMemory([ladder('2023-05', 2500)], {
    month: '2023-05',
    only: [queryReturns],
  });
  const { rows } = await runInMemory([ladder('2023-06', '"25,000"')], {
    previous,
    only: [queryReturns],
  });
  expect(theRow(rows.bank_queries)).toMatchObject({
    rule: 'jump',
    file: 'file.csv',
    cell: 'F3',
    typed: '25,000',
    value: 25_000,
  });
  expect(rows.query_cells).toMatchObject([
    { factor: 'USD', band: 10, item: 'short', reference: 2500, reference_month: '2023-05' },
  ]);
});

describe('the month after a query', () => {
  const tenfold = scaledBy('fx', 'CB11', 10);
  let april;
  beforeAll(async () => (april = await runMonth(3, march, tenfold)));

  test('the right figure is not made to look wrong', async () => {
    expect(raised(april)).toEqual(['CB11 jump']);
    expect(raised(await runMonth(4, april))).toEqual([]);
  });

  test('a level that is not confirmed is queried again, however long it lasts', async () => {
    let previous = april;
    for (const i of [4, 5, 6]) {
      previous = await runMonth(i, previous, tenfold, { settings: { queries: { months: 2 } } });
      expect(previous.rows.bank_queries).toMatchObject([
        {
          bank: 'CB11',
          rule: i === 4 ? 'jump' : 'unanswered',
          first_query_id: april.rows.bank_queries[0].query_id,
        },
      ]);
    }
  });

  test('a confirmed level is not queried again, but a new slip is', async () => {
    const options = { confirmed: confirming(april) };
    expect(raised(await runMonth(4, april, tenfold, options))).toEqual([]);
    expect(raised(await runMonth(4, april, scaledBy('fx', 'CB11', 100), options))).toEqual([
      'CB11 jump',
    ]);
  });

  test('a new slip does not count as a repeat of the open query', async () => {
    const { first_query_id, query_id } = theRow(
      (await runMonth(4, april, scaledBy('fx', 'CB11', 1000))).rows.bank_queries,
    );
    expect(first_query_id).toBe(query_id);
  });

  test('a confirmed capital ratio is not queried again', async () => {
    const rich = inOne('funds', 'FB2', ([, assets]) => [1.5 * assets, assets]);
    const first = await runMonth(0, undefined, rich);
    expect(raised(await runMonth(1, first, rich))).toEqual(['FB2 capitalRatio']);
    expect(raised(await runMonth(1, first, rich, { confirmed: confirming(first) }))).toEqual([]);
  });

  test('a bank that has confirmed standing still may go on standing still', async () => {
    const still = inOne('fx', 'CB2', () => CLEAN[2].fx.CB2);
    const first = await runMonth(3, march, still);
    expect(raised(await runMonth(4, first, still))).toEqual(['CB2 unchanged']);
    expect(raised(await runMonth(4, first, still, { confirmed: confirming(first) }))).toEqual([]);
  });

  test('a mistyped code is not missed when it has gone again', async () => {
    const first = await runMonth(3, march, recoded('fx', 'SB11', 'SB111'));
    expect(raised(await runMonth(4, first))).toEqual([]);
  });
});

test('a rule can be switched off, and its limit moved', async () => {
  const tenfold = scaledBy('fx', 'CB11', 10);
  for (const queries of [{ off: ['jump'] }, { jump: { times: 30 } }])
    expect(raised(await runMonth(3, march, tenfold, { settings: { queries } }))).toEqual([]);
});

describe('the hold', () => {
  const compared = async ({ run }) =>
    largePart.compare(await largePart.read(run), run.settings.checks);
  const stale =
    (banks) =>
    ({ fx }) => ({
      fx: { ...fx, ...Object.fromEntries(banks.map((bank) => [bank, CLEAN[2].fx[bank]])) },
    });
  const banks = Object.keys(CLEAN[0].fx).filter((bank) => bank !== 'CB4');

  test.each([
    [6, false],
    [7, true],
  ])('%i queried banks of 27: %s', async (count, tripped) => {
    expect(await compared(await runMonth(3, march, stale(banks.slice(-count))))).toMatchObject([
      { value: count, reference: 27, tripped },
    ]);
  });

  test('banks that have confirmed do not count', async () => {
    const first = await runMonth(3, march, stale(banks.slice(-7)));
    const again = await runMonth(3, march, stale(banks.slice(-7)), {
      confirmed: confirming(first).slice(0, 1),
    });
    expect(await compared(again)).toMatchObject([{ value: 6, tripped: false }]);
  });

  test("last month's file for all holds the second month too", async () => {
    expect(await compared(await runMonth(1, history[0], () => CLEAN[0]))).toMatchObject([
      { value: 27, tripped: true },
    ]);
  });
});

test('with no database, the earlier months among the files are the past', async () => {
  const april = { ...CLEAN[3], ...scaledBy('fx', 'CB11', 10)(CLEAN[3]) };
  const [before, now] = [filesOf(CLEAN[2], '2023-03'), filesOf(april, '2023-04')];
  const settings = runSettings.parse({});
  expect(await queriesInFiles(now, settings)).toEqual([]);
  expect(await queriesInFiles([...now, ...before], settings)).toMatchObject([
    { month: '2023-04', bank: 'CB11', rule: 'jump', file: 'fx.csv', cell: 'C25' },
  ]);
});
