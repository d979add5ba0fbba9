import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { LOCKS } from '../../../src/db/locks';
import { bin, tailwatch } from '../../support/cli';
import { department } from '../../support/department';
import { until } from '../../support/figures';
import { pinned } from '../../support/plain-month';
import { webhook } from '../../support/receivers';
import { textOf } from '../../support/report-pages';
import { equityMonth, exposures, folderOf } from '../../support/small-month';

const QUICK = { equity: pinned('TW', 'US') };
const returnOf = (bank, amount, name = `${bank}-${amount}.csv`) => ({
  [name]: exposures('2023-06', ['TW', 'US'], [[bank, amount, 0]]),
});
const stampsOn = (office, runId, file) =>
  textOf(/<!--standing-->[^]*<!--\/standing-->/.exec(office.page('2023-06', runId, file))[0]);
const pathOf = ({ home }, runId, file) => join(home, 'reports/2023-06', `run-${runId}`, file);
const statusOf = async (office, ...more) =>
  JSON.parse((await office.tailwatch('status', '--json', ...more)).stdout);

describe('a month that is corrected', () => {
  let office, hook, corrected;
  beforeAll(async () => {
    hook = await webhook();
    office = await department('run', { ...QUICK, operations: { webhook: { url: hook.url } } });
    await office.deliver(equityMonth());
    corrected = await office.deliver(returnOf('SB1', 840_000, '<b>$&.csv'));
  });

  test('says which revision it is, why and what moved, and lists the one page to send again', async () => {
    // Of the system's 950,000 at one VaR a dollar, 40,000 more is 4.2%.
    expect(stampsOn(office, 2)).toMatch(
      /^Revision 1 .*files changed.*run 1\. Now read: <b>\$&\.csv\..*\(\+4\.2%\)\. Pages to send again: SB1\.$/,
    );
    expect(stampsOn(office, 2, 'banks/SB1.en.html')).toMatch(
      /^Revision 1 (?!.*csv).*\(\+5\.0%\)\.$/,
    );
    expect(stampsOn(office, 2, 'banks/CB2.zh.html')).toMatch(
      /^第 1 次修訂 (?!.*SB1).*與前一版本相同/,
    );
    expect(corrected.stdout.match(/\S*banks\S*/g)).toEqual([
      pathOf(office, 2, 'banks/SB1.en.html'),
    ]);
    expect(hook.heard('run.published')).toMatchObject([
      { revision: 0 },
      { revision: 1, changedBanks: ['SB1'] },
    ]);
  });

  test("voids only that bank's old page, and marks the old title and workbook", async () => {
    expect(stampsOn(office, 1, 'banks/SB1.en.html')).toContain('Do not use');
    expect(stampsOn(office, 1, 'banks/CB2.en.html')).toMatch(/^Still valid/);
    expect(office.page('2023-06', 1)).toContain('<title>Replaced · Market risk, June 2023</title>');
    const { worksheets } = await new ExcelJS.Workbook().xlsx.readFile(
      pathOf(office, 1, 'tables.en.xlsx'),
    );
    expect(
      new Set(
        worksheets.map((sheet) => `${sheet.getCell('A2').text} ${sheet.headerFooter.oddHeader}`),
      ),
    ).toEqual(new Set(['Replaced · Do not use these figures. &LReplaced&R']));
  });

  test('touches, at the next correction, only the old files whose stamps change', async () => {
    const files = ['report.en.html', 'banks/SB1.en.html', 'banks/CB2.en.html', 'tables.en.xlsx'];
    const written = () => files.map((file) => statSync(pathOf(office, 1, file)).mtimeMs);
    const before = written();
    await office.deliver(returnOf('SB1', 850_000));
    expect(files.filter((_, i) => written()[i] !== before[i])).toEqual(files.slice(0, 2));
    expect(stampsOn(office, 1)).toContain('Run 3 stands');
  });

  test('is not unmarked by a report that was being written while its run was withdrawn', async () => {
    const slow = await office.transaction(async (sql) => {
      // Only a report reads this table, and by then it has read that run 3 stands.
      await sql.query('LOCK store.loan_returns');
      const started = office.start('report', '3');
      await until(() =>
        office.query(
          `SELECT FROM pg_locks WHERE NOT granted AND relation = 'store.loan_returns'::regclass`,
        ),
      );
      started.child.kill('SIGSTOP');
      return started;
    });
    expect(await office.tailwatch('withdraw', '--run', '3', '--reason', 'Unsigned')).toMatchObject({
      code: 0,
    });
    slow.child.kill('SIGCONT');
    expect(await slow.ended).toMatchObject({ code: 0 });
    expect(stampsOn(office, 3)).toMatch(/^Withdrawn .*Unsigned/);
    expect(stampsOn(office, 3, 'banks/SB1.zh.html')).toContain('請勿引用');
    expect(office.page('2023-06', 2)).toContain('<title>Revision 3 · Market risk');
  });

  test('is named by status when a withdrawal is killed just after its commit, and mended by the command that it gives', async () => {
    await office.transaction(async (sql) => {
      await sql.query('SELECT pg_advisory_xact_lock($1, 0)', [LOCKS.report]);
      const victim = office.start('withdraw', '--run', '2', '--reason', 'Nor this');
      await until(() =>
        office.query(`SELECT FROM risk.runs WHERE run_id = 2 AND state = 'withdrawn'`),
      );
      victim.child.kill('SIGKILL');
      await victim.ended;
    });
    const status = await office.tailwatch('status');
    expect(status).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/report of run 1 [^]*report of run 2 [^]*tailwatch refresh/),
    });
    expect(await office.tailwatch('refresh')).toMatchObject({ code: 0 });
    expect([stampsOn(office, 1), stampsOn(office, 2)]).toEqual([
      expect.stringMatching(/^Revision 4/),
      expect.stringMatching(/^Withdrawn/),
    ]);
    expect(hook.heard('run.withdrawn').map(({ runId }) => runId)).toEqual([3, 2]);
    expect(await statusOf(office)).toMatchObject({ ok: true, stale: [] });
  });

  test('leaves a report of an earlier release alone, until a decision outdates it', async () => {
    for (const runId of [1, 2, 3]) rmSync(pathOf(office, runId, 'basis.json'));
    rmSync(join(office.home, 'reports/basis.json'));
    expect(await statusOf(office)).toMatchObject({ ok: true });
    await office.tailwatch('approve', '2', '--reason', 'Signed now');
    expect(stampsOn(office, 1)).toMatch(/^Replaced .*Run 2 stands/);
    expect(existsSync(pathOf(office, 1, 'basis.json'))).toBe(true);
  });
});

describe('a held draft that a corrected run has overtaken', () => {
  let office;
  const stored = () =>
    office.query(
      'SELECT (SELECT count(*) FROM risk.audit_log) AS entries, array_agg(state ORDER BY run_id) FROM risk.runs',
    );
  /** Gives a command at a terminal, and types the answer. */
  const atTerminal = (command, answer) =>
    spawnSync('script', ['-qec', `${process.execPath} ${bin} ${command}`, '/dev/null'], {
      input: `${answer}\n`,
      encoding: 'utf8',
      env: { ...process.env, ...office.env, TAILWATCH_CONFIG: office.config },
    });
  beforeAll(async () => {
    office = await department('run', QUICK);
    await office.deliver(equityMonth());
    await office.deliver(returnOf('SB1', 1_750_000, 'slip.csv'));
    await office.deliver(returnOf('SB1', 810_000, 'right.csv'));
  });

  test('says so, and invites no approval', () => {
    expect(stampsOn(office, 2)).toMatch(/^Overtaken draft .*overtaken by run 3/);
    expect(office.page('2023-06', 2)).not.toContain('tailwatch approve');
  });

  test('has its approval shown by --dry-run, which changes nothing', async () => {
    const before = await stored();
    const { code, stdout, stderr } = await office.tailwatch('approve', '2', '--dry-run');
    expect([code, stderr]).toEqual([0, expect.stringContaining('run 3 has overtaken')]);
    // 940,000 more on 960,000.
    expect(stdout).toMatch(
      /run 3 stands now, and run 2 would[^]*All classes .*\+97\.9%[^]*change: SB1\n[^]*in run 2:\n {2}- .*headline VaR/,
    );
    expect(await stored()).toEqual(before);
  });

  test("has a file's withdrawal shown with the run that would follow it", async () => {
    const before = await stored();
    const { stdout } = await office.tailwatch('withdraw', '--file', 'right.csv', '--dry-run');
    expect(stdout).toMatch(
      /run 3 stands now, and a new run would, once it is approved[^]*\+97\.9%/,
    );
    expect(await stored()).toEqual(before);
  });

  (process.platform === 'linux' ? test : test.skip)(
    'is approved at a terminal only after a yes, and status then lists its files',
    async () => {
      expect(atTerminal('approve 2 --reason Right', 'n')).toMatchObject({
        status: 1,
        stdout: expect.stringMatching(/run 2 would[^]*Go ahead/),
      });
      expect((await office.runs())[1]).toBe('2023-06 held');
      expect(atTerminal('approve 2 --reason Right', 'y')).toMatchObject({ status: 0 });
      expect((await office.runs())[1]).toBe('2023-06 published*');
      const { files, nextFiles } = await statusOf(office, '--month', '2023-06');
      expect([
        files.find(({ series }) => series === 'SB1').file,
        nextFiles.map(({ file }) => file),
      ]).toEqual(['slip.csv', ['right.csv']]);
    },
  );
});

test('under fourEyes, neither who loaded the files nor who started the run can approve it', async () => {
  const office = await department('run', {
    ...QUICK,
    operations: { approval: 'always', fourEyes: true },
  });
  const as = (person, ...args) =>
    tailwatch(args, { ...office.env, TAILWATCH_CONFIG: office.config, SUDO_USER: person });
  await as('loader', 'ingest', folderOf(equityMonth()));
  await as('starter', 'run');
  const approval = ['approve', '1', '--reason', 'Seen'];
  expect(await as('loader', ...approval)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('having loaded its file'),
  });
  // Leaving out the settings file does not lift the rule.
  expect(await tailwatch(approval, { ...office.env, SUDO_USER: 'starter' })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('having started it'),
  });
  expect(await office.runs()).toEqual(['2023-06 held']);
  expect(await as('checker', ...approval)).toMatchObject({ code: 0 });
});

describe("the monitor's alerts", () => {
  let office, hook;
  const monitor = (name, days) =>
    office.tailwatch(
      'monitor',
      folderOf({ [name]: ['date,TW', ...Object.entries(days)].join('\n') }),
    );
  const told = () => hook.calls.splice(0).map(({ event }) => event);
  const alerts = async (event) =>
    (
      await office.query(
        `SELECT DISTINCT day, state, webhook, email FROM risk.alerts WHERE event = $1 ORDER BY 1, 2`,
        [event],
      )
    ).map((row) => Object.values(row).join(' '));
  const pageText = () => textOf(readFileSync(join(office.home, 'reports/monitor.en.html'), 'utf8'));
  beforeAll(async () => {
    hook = await webhook();
    office = await department('run', { ...QUICK, operations: { webhook: { url: hook.url } } });
    await office.deliver(equityMonth());
    told();
  });

  test('tell of a monitor that fails, until it works again', async () => {
    await monitor('july.csv', { '2023-07-03': 99.7 });
    expect([told(), pageText()]).toEqual([
      ['monitor.failed'],
      expect.stringContaining('The monitor failed'),
    ]);
    expect(await statusOf(office)).toMatchObject({
      ok: false,
      monitor: [{ mend: { command: 'tailwatch monitor' } }],
    });
    expect(readFileSync(join(office.home, 'reports/index.html'), 'utf8')).toContain(
      'monitor has failed',
    );
    await monitor('june.csv', { '2023-06-29': 101, '2023-06-30': 100 });
    expect(told()).toEqual(['alert.retracted']);
  });

  test('set ten days of loss against the ten-day VaR, so a slow drift raises none', async () => {
    // The ten-day VaR is 3.29% of a position. Each day loses 0.25%, and the month 5.25%.
    const days = Array.from({ length: 31 }, (_, t) => new Date(Date.UTC(2023, 6, t + 1))).filter(
      (day) => day.getUTCDay() % 6 !== 0,
    );
    await monitor(
      'drift.csv',
      Object.fromEntries(
        days.map((day, t) => [day.toISOString().slice(0, 10), 100 - 0.25 * (t + 1)]),
      ),
    );
    expect(
      await office.query(
        `SELECT loss_since_month_end AS month, loss_10_day AS ten FROM risk.monitor WHERE (bank, risk_class, day) = ('SB1', 'ALL', '2023-07-31')`,
      ),
    ).toEqual([{ month: expect.closeTo(42_000, 6), ten: expect.closeTo(20_000, 6) }]);
    expect(told()).toEqual([]);
  });

  test('are retracted when a false fall is withdrawn, and raised again by a real one', async () => {
    await monitor('false.csv', { '2023-07-05': 89 });
    expect(hook.calls[0].breaches.map(({ bank }) => bank)).toEqual(
      expect.arrayContaining(['ALL', 'SB1', 'CB2']),
    );
    await office.tailwatch('withdraw', '--file', 'false.csv', '--reason', 'Mistyped');
    await monitor('real.csv', { '2023-07-31': 85 });
    expect(told()).toEqual(['monitor.alert', 'file.withdrawn', 'alert.retracted', 'monitor.alert']);
    expect(await alerts('monitor.alert')).toEqual([
      '2023-07-05 retracted delivered unsent',
      '2023-07-31 open delivered unsent',
    ]);
    expect(pageText()).toMatch(/Days past the one-day VaR[^]*2023-07-31Equity.*Taiwan equities/);
  });

  test('name a suspect quote with its cell, and raise no loss until it is confirmed', async () => {
    await monitor('slip.csv', { '2023-08-01': 7.7 });
    await monitor('next.csv', { '2023-08-02': 7.8 });
    expect(hook.calls).toMatchObject([
      {
        event: 'quote.suspect',
        quotes: [{ file: 'slip.csv', cell: 'B2', typed: '7.7', soundValue: 85 }],
      },
    ]);
    expect(
      await office.query('SELECT DISTINCT day FROM risk.monitor WHERE suspect ORDER BY 1'),
    ).toEqual([{ day: '2023-08-01' }, { day: '2023-08-02' }]);
    const confirm = (day) =>
      office.tailwatch('confirm', '--quote', 'TW', '--day', day, '--reason', 'It is so');
    expect(await confirm('2023-08-02')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('equity/TW on 2023-08-01'),
    });
    await confirm('2023-08-01');
    expect(told()).toEqual(['quote.suspect', 'alert.retracted']);
    expect(
      await office.query(
        `SELECT max(loss_since_month_end) FROM risk.monitor WHERE bank = 'SB1' AND NOT suspect`,
      ),
    ).toEqual([{ max: expect.closeTo(738_400, 4) }]);
    expect(await statusOf(office)).toMatchObject({ ok: true });
  });

  test('come back from a backup as they were, and are not raised again', async () => {
    const [backup, restored] = [join(office.home, 'backup'), await department('run')];
    await office.tailwatch('db', 'backup', backup);
    expect(await restored.tailwatch('db', 'restore', backup)).toMatchObject({ code: 0 });
    await restored.tailwatch('refresh');
    const all = 'SELECT a::text FROM risk.alerts a ORDER BY 1';
    expect(await restored.query(all)).toEqual(await office.query(all));
  });

  test('follow a run that replaces the one whose positions they revalue', async () => {
    await office.deliver(returnOf('SB1', 820_000));
    expect(
      await office.query(
        `SELECT DISTINCT run_id, loss FROM risk.monitor WHERE (bank, day) = ('SB1', '2023-07-03') AND risk_class = 'ALL'`,
      ),
    ).toEqual([{ run_id: 2, loss: expect.closeTo(2050, 6) }]);
    expect([told(), pageText()]).toEqual([['run.published'], expect.stringContaining('run 2')]);
  });
});
