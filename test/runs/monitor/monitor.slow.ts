import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { department } from '../../support/department';
import { curvesCsv, laddersCsv, madeUpCurves } from '../../support/made-up-rates';
import { quickRates } from '../../support/plain-month';
import { webhook } from '../../support/receivers';
import { tableIn, textOf } from '../../support/report-pages';
import { equityMonth, folderOf } from '../../support/small-month';

// SB1 holds 800,000 of TW. CB2 holds 100,000 of it, and 50,000 of US, which has no daily quotes.
const JUNE = { ...equityMonth(), 'funds.csv': 'bank,own_funds\nSB1,9000000\nCB2,150000\n' };
const closes = (days) => ['date,TW', ...Object.entries(days)].join('\n');

/** Made-up closes that swing by 1% on each weekday of three years, and end June at 100. */
function history() {
  const days = Array.from({ length: 1100 }, (_, age) => new Date(Date.UTC(2023, 5, 30 - age)))
    .filter((day) => day.getUTCDay() % 6 !== 0)
    .map((day, age) => [day.toISOString().slice(0, 10), age % 2 ? 100 * Math.exp(-0.01) : 100]);
  return Object.fromEntries(days.toReversed());
}
const FIRST_DAYS = { 'taiex.csv': closes({ ...history(), '2023-07-03': 99, '2023-07-04': 96 }) };
const CRASH = { 'taiex-0705.csv': closes({ '2023-07-05': 75 }) };

const rowsOf = (office, bank) =>
  office.query(`SELECT * FROM risk.monitor WHERE bank = $1 AND risk_class = 'ALL' ORDER BY day`, [
    bank,
  ]);
const pageOf = (office, language = 'en') =>
  readFileSync(join(office.home, `reports/monitor.${language}.html`), 'utf8');

describe.each(['run', 'the inbox'])('daily files, through %s', (way) => {
  let office, hook;
  const deliver = (files) =>
    way === 'run'
      ? office.tailwatch(
          'monitor',
          ...Object.keys(files).map((name) => join(folderOf(files), name)),
        )
      : office.deliver(files);
  const told = () =>
    hook
      .heard('monitor.alert')
      .map(({ breaches }) =>
        breaches.map((one) => `${one.bank} ${one.riskClass} ${one.passed} ${one.day}`).sort(),
      );

  beforeAll(async () => {
    hook = await webhook();
    office = await department(way, { operations: { webhook: { url: hook.url } } });
    await office.deliver(JUNE);
    expect(await deliver(FIRST_DAYS)).toMatchObject({ code: 0 });
  });

  test('revalue the published positions, against the one-day VaR of the day before', async () => {
    const [first, second] = await rowsOf(office, 'SB1');
    expect(first).toMatchObject({
      day: '2023-07-03',
      run_id: 1,
      positions_as_of: '2023-06-30',
      exceeded: false,
      share_revalued: 1,
    });
    expect(first.loss).toBeCloseTo(8000, 6);
    // Student's t with 5 degrees of freedom, on moves of 1% and with the tilt of a long.
    expect(first.var / (2.60646 * 1.05 * 0.01 * 800_000)).toBeCloseTo(1, 3);
    expect(second).toMatchObject({
      exceeded: true,
      loss_since_month_end: expect.closeTo(32_000, 6),
    });
    expect(second.var / first.var).toBeCloseTo(0.99, 2);
    expect(second.var_10_day).toBeGreaterThan(1.15 * 0.96 * first.var_10_day);
    const [published] = await office.query(
      `SELECT var FROM risk.var WHERE (bank, factor, method, horizon_days) = ('SB1', 'ALL', 'univariate', 10)`,
    );
    expect(second.published_var).toBe(published.var);
    expect(await office.runs()).toEqual(['2023-06 published*']);
  });

  test('say what is assumed, and what could not be revalued', async () => {
    expect((await rowsOf(office, 'CB2'))[0].share_revalued).toBeLessThan(0.8);
    expect(textOf(pageOf(office))).toContain('Positions assumed unchanged');
    expect(textOf(pageOf(office, 'zh'))).toContain('假設部位不變');
    expect(tableIn(pageOf(office), 'Moves since month-end').slice(1)).toEqual([
      ['Taiwan equities', '−4.0', ''],
      ['United States equities', '', expect.stringContaining('Not revalued')],
    ]);
  });

  test('have their page made again with the reports', async () => {
    const page = pageOf(office);
    rmSync(join(office.home, 'reports'), { recursive: true });
    await office.tailwatch('report', '--all');
    expect(pageOf(office)).toBe(page);
  });

  test('alert once for each limit, as a file of one day extends the history', async () => {
    // 4,000 is 2.7% of CB2's own funds, and no published VaR is passed yet.
    expect(told()).toEqual([['CB2 ALL own_funds 2023-07-04']]);
    const front = () => textOf(readFileSync(join(office.home, 'reports/index.html'), 'utf8'));
    expect(front()).toContain('By 2023-07-04 these positions had lost');
    expect(front()).not.toContain('Past the published VaR');
    await deliver(CRASH);
    expect(front()).toContain('Past the published VaR: All classes; Equity; 2 banks.');
    await deliver({ 'taiex-0706.csv': closes({ '2023-07-06': 74 }) });
    expect(told()).toHaveLength(2);
    expect(told()[1]).toEqual(
      [
        ...['ALL', 'CB2', 'SB1'].flatMap((bank) => [
          `${bank} ALL published_var`,
          `${bank} equity published_var`,
        ]),
        'ALL ALL own_funds',
        'SB1 ALL own_funds',
      ]
        .map((one) => `${one} 2023-07-05`)
        .sort(),
    );
    expect(await rowsOf(office, 'SB1')).toHaveLength(4);
    expect(await office.query('SELECT DISTINCT run_id FROM risk.monitor_history')).toHaveLength(1);
  });

  test("forget a withdrawn file's day, and move on to the next month's positions", async () => {
    expect(
      await office.tailwatch('withdraw', '--file', 'taiex-0706.csv', '--reason', 'A slip'),
    ).toMatchObject({ code: 0 });
    expect((await rowsOf(office, 'SB1')).at(-1).day).toBe('2023-07-05');
    expect(textOf(pageOf(office))).toContain('Daily monitor, 2023-07-05');
    await deliver({
      'august.csv': closes({ '2023-07-20': 76, '2023-07-31': 80, '2023-08-01': 81 }),
    });
    await office.deliver(equityMonth('2023-07'));
    await deliver({});
    expect(
      (await rowsOf(office, 'SB1')).map(
        ({ day, positions_as_of }) => `${day.slice(5)} ${positions_as_of}`,
      ),
    ).toEqual([
      ...['07-03', '07-04', '07-05', '07-20', '07-31'].map((day) => `${day} 2023-06-30`),
      '08-01 2023-07-31',
    ]);
    expect((await office.runs()).slice(-1)).toEqual(['2023-07 published*']);
  });
});

test('with no published month, no daily file or no quote at the month-end, it says so', async () => {
  const office = await department('run');
  const monitor = (files) => office.tailwatch('monitor', folderOf(files));
  expect(await monitor(CRASH)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('No month is published'),
  });
  await office.deliver(JUNE);
  expect(await monitor(JUNE)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('tailwatch run'),
  });
  expect(await office.tailwatch('monitor')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('nothing to revalue'),
  });
  expect(await monitor(CRASH)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('quoted both at 2023-06-30'),
  });
  expect(
    await monitor({
      'end.csv': closes({ '2023-06-29': 101, '2023-06-30': 100, '2023-07-03': 99 }),
    }),
  ).toMatchObject({ code: 0 });
  expect((await rowsOf(office, 'SB1')).at(-1).loss_since_month_end).toBeCloseTo(200_000, 6);
});

test('the page names the ladders that are left out', async () => {
  const office = await department('run', { rates: quickRates });
  await office.deliver({
    'curves.csv': curvesCsv({ TWD: madeUpCurves('TWD') }),
    'ladders.csv': laddersCsv([
      ['SB1', 'TWD', 4, 900_000, 0, ''],
      ['CB2', 'TWD', 12, 1000, 0, ''],
    ]),
  });
  const tenYears = `date,currency,tenor_years,yield_percent
2023-06-29,TWD,10,4.01
2023-06-30,TWD,10,4
2023-07-03,TWD,10,4.1`;
  expect(await office.tailwatch('monitor', folderOf({ 'ten.csv': tenYears }))).toMatchObject({
    code: 0,
  });
  expect(textOf(pageOf(office))).toMatch(/left out whole.*: Banking system, SB1\. Any other/);
  expect(textOf(pageOf(office, 'zh'))).toContain('全數不予重評價：全體銀行、SB1。');
});
