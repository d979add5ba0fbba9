import { writeFileSync } from 'node:fs';
import { department, WAYS } from '../support/department';
import { until } from '../support/figures';
import { tableIn, textOf } from '../support/report-pages';
import { equityMonth, exposures, folderOf } from '../support/small-month';

const NO_HOLDS = { operations: { approval: 'never' } };
const index = (through = '2023-06') => equityMonth(through)['index.csv'];
const returns = (banks, month = '2023-06') => exposures(month, ['TW'], Object.entries(banks));
const FULL = { sum: 1000, SB1: 700, CB2: 300 };
const JUNE = { 'index.csv': index(), 'equity.csv': returns(FULL) };

describe.each(WAYS)('through %s', (way) => {
  test('a file that is loaded again is the newest, and a withdrawn one never comes back', async () => {
    const office = await department(way, NO_HOLDS);
    const draft = returns({ sum: 7300, SB1: 7000, CB2: 300 });
    await office.deliver(JUNE);
    await office.deliver({ 'draft.csv': draft });
    expect(await office.exposures()).toMatchObject({ ALL: 7300 });
    await office.deliver(JUNE);
    await office.deliver({ 'funds.csv': 'bank,own_funds\nSB1,90000\n' });
    expect(await office.exposures()).toEqual({ ALL: 1000, SB1: 700, CB2: 300 });

    await office.deliver({ 'draft.csv': draft });
    const said = await office.tailwatch('withdraw', '--file', 'draft.csv', '--reason', 'A draft');
    expect(said).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/2023-06 must be run again/),
    });
    await office.catchUp('2023-06');
    expect((await office.deliver({ 'renamed.csv': draft })).stderr).toMatch(
      /renamed\.csv.*withdrawn/,
    );
    expect(await office.exposures()).toMatchObject({ ALL: 1000 });
    expect(
      await office.query(
        `SELECT bytes, withdrawal_reason FROM risk.files WHERE file = 'draft.csv'`,
      ),
    ).toEqual([{ bytes: draft.length, withdrawal_reason: 'A draft' }]);
  });

  test("a late bank joins the total, its correction moves it, and the workbook's return is flagged", async () => {
    const office = await department(way, NO_HOLDS);
    await office.deliver(JUNE);
    await office.deliver({ 'late.csv': returns({ FB3: 500 }) });
    expect(await office.exposures()).toMatchObject({ ALL: 1500, FB3: 500 });
    await office.deliver({
      'late-2.csv': returns({ FB3: 1500 }),
      'sb1.csv': returns({ SB1: 710 }),
    });
    expect(await office.exposures()).toEqual({ ALL: 2510, SB1: 710, CB2: 300, FB3: 1500 });

    await office.deliver({ 'equity.csv': JUNE['equity.csv'] });
    expect(await office.exposures()).toEqual({ ALL: 2500, SB1: 700, CB2: 300, FB3: 1500 });
    expect(await office.flags('correction_undone')).toEqual([
      expect.stringMatching(/^SB1's .* sb1\.csv .* undone by equity\.csv/),
    ]);
    const { files } = JSON.parse(
      (await office.tailwatch('status', '--month', '2023-06', '--json')).stdout,
    );
    expect(files.map(({ series, file }) => `${series} ${file}`).sort()).toEqual([
      ...['ALL equity.csv', 'CB2 equity.csv', 'FB3 late-2.csv', 'SB1 equity.csv'],
      ...['TW index.csv', 'US index.csv'],
    ]);
  });

  test('where the listed banks fall short of the total, a late bank is inside the remainder', async () => {
    const office = await department(way, NO_HOLDS);
    await office.deliver({ ...JUNE, 'equity.csv': returns({ ...FULL, sum: 5000 }) });
    await office.deliver({ 'late.csv': returns({ FB3: 500 }) });
    expect(await office.exposures()).toMatchObject({ ALL: 5000, FB3: 500 });
    expect(await office.flags('inside_remainder')).toEqual([expect.stringContaining('FB3')]);
    await office.deliver({ 'late.csv': returns({ FB3: 1500 }) });
    expect(await office.exposures()).toMatchObject({ ALL: 6000, FB3: 1500 });
  });

  test("one bank's own funds leave the others theirs, and an untested bank is named", async () => {
    const office = await department(way, NO_HOLDS);
    await office.deliver({
      ...JUNE,
      'equity.csv': returns({ SB1: 700, CB2: 300, FB3: 5 }),
      'funds.csv': 'bank,own_funds\nSB1,90000\nCB2,80000\n',
    });
    await office.deliver({ 'cb2-funds.csv': 'bank,own_funds\nCB2,70000\n' });
    expect(await office.query('SELECT bank, own_funds FROM risk.watch_list ORDER BY 1')).toEqual([
      { bank: 'CB2', own_funds: 70_000 },
      { bank: 'FB3', own_funds: null },
      { bank: 'SB1', own_funds: 90_000 },
    ]);
    expect(textOf(office.page('2023-06', 2))).toContain('Not tested, for lack of own funds: FB3.');
  });

  test("a later month's files change no published month, and a correction keeps its settings", async () => {
    const office = await department(way, NO_HOLDS);
    await office.deliver({
      'may-index.csv': index('2023-05'),
      'may.csv': returns(FULL, '2023-05'),
    });
    const restated = index().replace(/^(2023-04),[\d.]+/m, '$1,9999');
    await office.deliver({ 'index.csv': restated.replace(/[\d.]+\n$/, '\n') });
    await office.tick();
    expect(await office.runs()).toEqual(['2023-05 published*']);

    office.configure({ confidence: 0.975 });
    await office.deliver({ 'sb1.csv': returns({ SB1: 701 }, '2023-05') });
    const standing = () =>
      office.query(`SELECT DISTINCT confidence, file FROM risk.var JOIN risk.run_files USING (run_id)
                    WHERE kind = 'equity_prices'`);
    expect(await office.exposures('2023-05')).toMatchObject({ SB1: 701 });
    expect(await standing()).toEqual([{ confidence: 0.99, file: 'may-index.csv' }]);
    await office.tailwatch('run', '--month', '2023-05', '--current');
    expect(await standing()).toMatchObject([{ confidence: 0.975 }]);
  });

  test("a month in the future is refused, and withdrawing a mistyped month's file removes it", async () => {
    const office = await department(way, NO_HOLDS);
    await office.deliver(JUNE);
    const future = await office.deliver({ 'typo.csv': returns(FULL, '2032-06') });
    expect(future.stderr).toMatch(/typo\.csv.*2032-06.*future/);

    await office.deliver({ 'typo-2.csv': returns(FULL, '2024-06'), 'index.csv': index('2024-06') });
    const months = async () =>
      JSON.parse((await office.tailwatch('status', '--json')).stdout).months.map(
        (one) => one.month,
      );
    expect(await months()).toContain('2024-06');
    const said = await office.tailwatch(
      'withdraw',
      '--file',
      'typo-2.csv',
      '--reason',
      'Wrong year',
    );
    expect(said.stdout).toMatch(/2024-06 has no positions without it/);
    expect(await months()).not.toContain('2024-06');
    expect((await office.tailwatch('run')).stdout).toMatch(/for 2023-06: published/);
  });

  test('quarterly positions stand for two more months, with their date, and no longer', async () => {
    const office = await department(way, { ...NO_HOLDS, carryForwardMonths: 2 });
    await office.deliver({ 'index.csv': index('2023-03'), 'q1.csv': returns(FULL, '2023-03') });
    await office.deliver({
      'index.csv': index('2023-04'),
      'sb1.csv': returns({ SB1: 800 }, '2023-04'),
    });
    await office.deliver({ 'index.csv': index('2023-05') });
    expect(await office.exposures('2023-05')).toEqual({ ALL: 1100, SB1: 800, CB2: 300 });
    expect(
      await office.query(`SELECT DISTINCT bank, positions_as_of FROM risk.var
                          WHERE as_of = '2023-05-31' AND bank <> 'ALL' ORDER BY 1`),
    ).toEqual([
      { bank: 'CB2', positions_as_of: '2023-03-31' },
      { bank: 'SB1', positions_as_of: '2023-04-30' },
    ]);
    expect(tableIn(office.page('2023-04', 2), 'Banks by VaR').map(([bank]) => bank)).toEqual([
      ...['Bank', 'SB1', 'CB2 (with positions of 2023-03)'],
      'Banking system (with positions of 2023-03)',
    ]);
    expect(textOf(office.page('2023-04', 2, 'banks/CB2.en.html'))).toContain(
      'positions of March 2023',
    );
    expect(office.page('2023-04', 2, 'banks/SB1.en.html')).not.toContain('positions of');
    await office.deliver({ 'index.csv': index('2023-07') });
    expect(await office.exposures('2023-07')).toEqual({});
  });
});

test('the scheduler takes up an edit of the settings, and keeps the last good ones after a bad one', async () => {
  const office = await department('the inbox', NO_HOLDS);
  const scheduler = office.start('schedule');
  await until(() => scheduler.output.stderr.includes('Scheduler started'));
  office.configure({ confidence: 0.975 });
  await until(() => scheduler.output.stderr.includes('Settings changed'));
  writeFileSync(office.config, 'confidence: 97.5%');
  await until(() => office.query(`SELECT FROM risk.audit_log WHERE event = 'refusal'`));
  folderOf(JUNE, office.inbox);
  const found = await until(() => office.query('SELECT DISTINCT confidence FROM risk.var'));
  scheduler.child.kill('SIGTERM');
  expect(found).toEqual([{ confidence: 0.975 }]);
  expect((await scheduler.ended).stderr.match(/last good settings stay.*confidence/g)).toHaveLength(
    1,
  );
});

test('June is compared with March, and the months between are listed as skipped', async () => {
  const office = await department('run');
  await office.deliver({ 'index.csv': index('2023-03'), 'q1.csv': returns(FULL, '2023-03') });
  await office.deliver({ ...JUNE, 'equity.csv': returns({ sum: 1200, SB1: 900, CB2: 300 }) });
  const total = `(bank, factor, method, risk_class) = ('ALL', 'ALL', 'univariate', 'equity')`;
  const [march] = await office.query(
    `SELECT var FROM risk.var WHERE ${total} AND horizon_days = 10 AND run_id = 1`,
  );
  const [change] = await office.query(`SELECT * FROM risk.var_changes WHERE ${total}`);
  expect(change.previous_var).toBeCloseTo(march.var, 9);
  expect(change.exposure_effect).toBeCloseTo(0.2 * march.var, 9);

  const level = (month) => Number(new RegExp(`^${month},([\\d.]+)`, 'm').exec(index())[1]);
  const [outcome] = await office.query(`SELECT loss FROM risk.outcomes WHERE ${total}`);
  expect(outcome.loss).toBeCloseTo(1000 * (1 - level('2023-04') / level('2023-03')), 6);
  expect(textOf(office.page('2023-06', 2))).toMatch(/on March 2023[^]*Change since March 2023/);
  expect((await office.tailwatch('status')).stdout).toMatch(/Skipped.*2023-04.*2023-05/);
});

test('the register names the banks, says who must report, and carries a bank across a merger', async () => {
  const office = await department('run');
  await office.deliver({
    'index.csv': index('2023-05'),
    'may.csv': returns({ SB1: 700, CB2: 300, CB3: 200, FB4: 1 }, '2023-05'),
    'funds.csv': 'month,bank,own_funds\n2023-05,SB1,9000\n2023-05,CB2,4000\n2023-05,CB3,1000\n',
    'banks.csv': `bank,name,name_zh,first_month,last_month,successor
      SB1,First <Made> Bank,第一範例銀行,,,\nCB2,,,,2023-05,CB9\nCB3,,,,2023-05,CB9\nFB4,,,,,\nCB9,Merged Bank,,2023-06,,`,
  });
  const june = await office.deliver({ ...JUNE, 'equity.csv': returns({ SB1: 700, CB9: 500 }) });
  expect(june.code).toBe(3);
  expect(
    await office.query('SELECT bank FROM risk.checks WHERE tripped AND bank IS NOT NULL'),
  ).toEqual([{ bank: 'FB4' }]);
  await office.tailwatch('approve', '2', '--reason', 'FB4 has closed');

  expect(await office.query(`SELECT own_funds FROM risk.watch_list WHERE bank = 'CB9'`)).toEqual([
    { own_funds: 5000 },
  ]);
  const [, kept, merged] = tableIn(office.page('2023-06', 2), 'Banks by VaR');
  expect([kept[0], merged[0]]).toEqual(['SB1 First <Made> Bank', 'CB9 Merged Bank']);
  // Neither has changed its position, so both have moved by the same share.
  expect(merged[2]).toBe(kept[2]);
  expect(tableIn(office.page('2023-06', 2, 'banks/CB9.en.html'), 'Month by month')).toHaveLength(3);
  expect(office.page('2023-06', 2, 'banks/SB1.zh.html')).toContain('第一範例銀行');
});

test('a small market with no prices takes the highest rate and is held; a large one fails', async () => {
  const office = await department('run');
  const withZa = (amount) =>
    exposures('2023-06', ['TW', 'US', 'ZA'], [['SB1', 7000, 3000, amount]]);
  expect(await office.deliver({ ...JUNE, 'equity.csv': withZa(-50) })).toMatchObject({ code: 3 });
  const rates = await office.query(
    `SELECT factor, var / abs(exposure) AS rate, model FROM risk.var_history WHERE bank = 'SB1'
       AND method = 'univariate' AND horizon_days = 10 AND factor <> 'ALL' ORDER BY factor`,
  );
  expect(rates[2]).toMatchObject({ factor: 'ZA', model: 'stand-in' });
  expect(rates[2].rate).toBeCloseTo(Math.max(rates[0].rate, rates[1].rate), 12);
  expect(tableIn(office.page('2023-06', 1), 'Equity: VaR')[3][0]).toBe('South Africa†');
  expect(await office.deliver({ 'equity.csv': withZa(200) })).toMatchObject({ code: 1 });
});

test('UK means GB in the settings, and a setting that nothing takes is warned of', async () => {
  const pinned = { variance: 'sGARCH', distribution: 'norm', pinned: true };
  const office = await department('run', { equity: { factors: { UK: pinned, JP: pinned } } });
  const { stderr } = await office.deliver({
    'index.csv': index().replace('equity_US', 'equity_UK'),
    'equity.csv': exposures('2023-06', ['TW', 'UK'], [['SB1', 700, 300]]),
  });
  expect(stderr).toContain('equity.factors names JP');
  expect(stderr).not.toMatch(/UK|GB/);
  expect(
    await office.query(
      `SELECT DISTINCT model FROM risk.var WHERE (factor, method) = ('GB', 'univariate')`,
    ),
  ).toEqual([{ model: expect.stringMatching(/sGARCH.*norm/) }]);
});
