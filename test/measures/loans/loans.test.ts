import { addMonths, monthOf } from '../../../src/engine/calendar/month';
import { loanStage } from '../../../src/measures/loans/performance';
import { staleLoans } from '../../../src/measures/loans/stale-loans';
import { expectNear } from '../../support/made-up-book';
import { csvFile, runInMemory, theRow, where } from '../../support/memory-run';

const monthAt = (t) => addMonths(monthOf(2021, 6), t);
const upTo = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const swing = (t) => (t % 2 ? 1 : -1);

/** With a steady balance the return is rate/12: `level` ± `size`, in step with a market of 3% ± 0.6%. */
const bank = (name, level, size, nonPerforming, first = 0, last = 24, balance?) =>
  upTo(first, last).map(
    (t) =>
      `${monthAt(t)},${name},${balance?.(t) ?? 100},${(level + size * swing(t)).toFixed(4)},0,,0,,${nonPerforming}`,
  );
const balances = (...banks) =>
  csvFile(
    'month,bank,small_business_balance,small_business_rate_percent,consumer_balance,consumer_rate_percent,discount_balance,discount_rate_percent,npl',
    ...banks.flat(),
  );
const rates = (first = 0) =>
  csvFile(
    'month,risk_free_percent,market_percent',
    ...upTo(first, 24).map((t) => `${monthAt(t)},1.2,${(3 + 0.6 * swing(t)).toFixed(1)}`),
  );
const four = balances(
  bank('__proto__', 3.6, 0.3, 0.1),
  bank('LATE', 4.8, 1.2, 0.4, 12),
  bank('GONE', 2.4, 0.6, 0.9, 0, 14),
  bank('NEW', 9, 0.1, '', 20),
);
const run = async (files, loans = {}) => (await runInMemory(files, { settings: { loans } })).rows;
const historical = (rows) =>
  rows.filter(({ basis, method }) => basis === 'total' && method === 'historical');

test('each bank is measured on its own months and ranked by each measure', async () => {
  const tables = await run([four, rates()]);
  const rows = historical(tables.loan_performance);
  expect(rows).toMatchObject([
    { bank: '__proto__', months: 24, sharpe_rank: 1, jensen_rank: 1, treynor_rank: 1, var_rank: 3 },
    {
      bank: 'LATE',
      months: 12,
      first_month: '2022-07',
      sharpe_rank: 2,
      jensen_rank: 2,
      var_rank: 1,
    },
    {
      bank: 'GONE',
      months: 14,
      last_month: '2022-08',
      sharpe_rank: 3,
      jensen_rank: 3,
      var_rank: 2,
    },
    { bank: 'NEW', months: 4, sharpe_rank: null },
  ]);
  const expected = {
    beta: 0.5,
    var: 0.00025,
    sharpe: 8 * Math.sqrt(23 / 24),
    jensen: 0.00125,
    treynor: 0.004,
    sharpe_var: 8,
    jensen_var: 0.002 - 0.025 * 0.0015,
  };
  for (const [name, value] of Object.entries(expected)) expectNear(rows[0][name], value);
  const withRatio = historical(tables.loan_rank_correlations).filter(
    (row) => row.other_measure === 'non_performing_ratio',
  );
  expect(withRatio.at(0)).toMatchObject({ measure: 'sharpe', banks: 3, correlation: -1 });
  expect(withRatio.at(-1)).toMatchObject({ measure: 'var', correlation: 0.5 });
  expect(tables.model_notes.map(({ factor, code }) => `${factor} ${code}`)).toEqual([
    'LATE own_months',
    'GONE own_months',
    'NEW too_few_months',
  ]);
});

test('growth moves the total return and not the interest-only one, and a leap is flagged', async () => {
  const tables = await run([
    balances(bank('SB4', 3.6, -0.3, '', 0, 24, (t) => (t < 10 ? 100 : 200))),
    rates(),
  ]);
  const [total, interest] = tables.loan_performance as { mean_return: number }[];
  expectNear(interest.mean_return, 0.003);
  expect(total.mean_return).toBeGreaterThan(0.02);
  expect(interest).toMatchObject({ basis: 'interest_only', treynor_rank: null, sharpe_rank: 1 });
  expect(tables.model_notes.map(({ code }) => code)).toEqual([
    'suspect_jump',
    'negative_beta',
    'betas_not_ranked',
  ]);
});

test('banks are ranked by σ and β, tested for normality, and averaged where they are measured', async () => {
  const tables = await run([four, rates()]);
  const rows = historical(tables.loan_performance);
  expect(rows.map((row) => [row.deviation_rank, row.beta_rank])).toEqual([
    [3, 3],
    [1, 1],
    [2, 2],
    [null, null],
  ]);
  // Two equally likely values have no skew and a kurtosis of 1, so 24 months give 24·(4/4)/6.
  expectNear(rows[0].jarque_bera, 4);
  expectNear(rows[0].jarque_bera_p, Math.exp(-2));
  const expected = { mean_return: 0.003, beta: (0.5 + 2 + 1) / 3, sharpe_var: (8 + 3 + 2) / 3 };
  for (const [measure, value] of Object.entries(expected)) {
    const { banks, mean } = theRow(historical(tables.loan_means), { measure });
    expect(banks).toBe(3);
    expectNear(mean, value);
  }
});

describe('a β that is noise', () => {
  /** Its rate also moves by ±2 in pairs of months, unlike the market's. */
  const noisy = (name, size) =>
    upTo(0, 24).map(
      (t) =>
        `${monthAt(t)},${name},100,${(4 + size * swing(t) + 2 * swing(t >> 1)).toFixed(4)},0,,0,,`,
    );
  const sound = [bank('A', 3.6, 0.3, ''), bank('B', 4.8, 1.2, '')];
  const outcome = async (...banks) => {
    const tables = await run([balances(...banks), rates()]);
    const rows = historical(tables.loan_performance);
    return {
      rows,
      ranks: rows.map((row) => [row.beta_rank, row.jensen_rank, row.treynor_rank]),
      means: historical(tables.loan_means).filter(({ measure }) => measure === 'jensen'),
      correlations: where(historical(tables.loan_rank_correlations), { measure: 'jensen' }),
      notes: tables.model_notes.map(({ factor, code }) => `${factor} ${code}`),
    };
  };
  const unranked = [null, null, null];

  test('keeps its bank out of the ranks and means that rest on β, however high its Jensen', async () => {
    const { rows, ranks, means, notes } = await outcome(...sound, noisy('C', -0.3));
    expect(rows[2].jensen).toBeGreaterThan(rows[0].jensen);
    expect(rows[2]).toMatchObject({ beta_is_noise: true, sharpe_rank: 3 });
    expect(ranks).toEqual([[2, 1, 1], [1, 2, 2], unranked]);
    expect(means).toMatchObject([{ banks: 2 }]);
    expect(notes).toEqual(['C noisy_beta', 'C noisy_beta']);
  });

  test('is judged at 5% shared among the banks', async () => {
    // Its p-value, 0.031 by NumPy, lies between 5% and 5%/3.
    expect((await outcome(noisy('C', 1))).rows[0].beta_is_noise).toBe(false);
    expect((await outcome(...sound, noisy('C', 1))).rows[2].beta_is_noise).toBe(true);
  });

  test('at half of the banks leaves them all unranked, with one note for each basis', async () => {
    expect(await outcome(...sound, noisy('C', -0.3), noisy('D', 0.1))).toMatchObject({
      ranks: Array(4).fill(unranked),
      means: [],
      correlations: [],
      notes: ['ALL betas_not_ranked', 'ALL betas_not_ranked'],
    });
  });
});

test('rates given as fractions are flagged', async () => {
  const tables = await run([balances(bank('SB4', 0.036, 0.003, '')), rates()]);
  expect(tables.model_notes).toMatchObject([{ code: 'suspect_rates' }]);
});

test('missing reference rates are named', async () => {
  await expect(run([four, rates(3)])).rejects.toThrow('no reference rates for 2021-07, 2021-08.');
  await expect(run([four])).rejects.toThrow('24 months from 2021-07 to 2023-06');
});

test('a month that the balances do not reach is unchanged', async () => {
  const { tasks } = await runInMemory([four, rates()], { month: '2023-07', only: [loanStage] });
  expect(tasks).toEqual([]);
});

test('each setting has its effect', async () => {
  const uneven = balances(bank('SB4', 3, 0.3, '', 0, 24, (t) => 100 + ((t * t) % 23)));
  const rowOf = async (loans) =>
    (await run([uneven, rates()], loans)).loan_performance[4] as Record<string, unknown>;
  const usual = await rowOf({});
  expect(usual).toMatchObject({ method: 'bootstrap', forecast_months: null });
  expect((await rowOf({ backtestWindowMonths: 20 })).forecast_months).toBe(4);
  expect((await rowOf({ fewestMonths: 25 })).var).toBeNull();
  expect((await rowOf({ resamples: 100 })).var).not.toBe(usual.var);
});

test('balances that end too soon are noted in both languages', async () => {
  const { rows } = await runInMemory([four], { month: '2023-07' });
  expect(where(rows.model_notes, { risk_class: 'loans' })).toMatchObject([
    {
      code: 'stale_loans',
      message: expect.stringContaining('end in 2023-06, so loans are not measured for 2023-07'),
      message_zh: expect.stringContaining('僅至 2023-06'),
    },
  ]);
});

test('balances that reach the month, or none at all, need no such note', async () => {
  for (const files of [[four], []])
    expect((await runInMemory(files, { only: [staleLoans] })).tasks).toEqual([]);
});
