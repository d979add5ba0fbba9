import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '../../../src/db/database';
import { department } from '../../support/department';
import { disconnect } from '../../support/disconnect';
import { until } from '../../support/figures';
import { mailServer, webhook } from '../../support/receivers';
import { equityMonth, folderOf } from '../../support/small-month';

async function watchedOffice(email = {}) {
  const [hook, smtp] = [await webhook(), await mailServer()];
  const office = await department('the inbox', {
    operations: {
      webhook: { url: hook.url },
      email: {
        url: smtp.url,
        from: 'tailwatch@example.org',
        to: ['risk@example.org'],
        retries: 0,
        ...email,
      },
    },
  });
  return { office, hook, mails: smtp.mails };
}

const logsOf = ({ home }) =>
  readdirSync(join(home, 'logs'))
    .map((name) => readFileSync(join(home, 'logs', name), 'utf8'))
    .join('');
const metricsOf = async (office) =>
  (await office.tailwatch('status', '--format', 'prometheus')).stdout.split('\n');

test('a refusal, a hold, a publication and a withdrawal are each posted and mailed', async () => {
  const { office, hook, mails } = await watchedOffice();
  const june = equityMonth();
  const name = 'bad\r\nBcc: other@example.org\r\n.csv';
  await office.deliver({
    ...june,
    'funds.csv': 'bank,own_funds\nSB1,1000\nCB2,9e9\n',
    [name]: 'month,TW\nx,y\n',
  });
  await office.deliver({
    'equity-exposure.csv': june['equity-exposure.csv'].replace('800000', '8000000'),
  });
  expect(await metricsOf(office)).toEqual(
    expect.arrayContaining([
      'tailwatch_ok 0',
      'tailwatch_refused_files 1',
      'tailwatch_months{state="held"} 1',
    ]),
  );
  await office.tailwatch('approve', '2', '--reason', 'A real purchase');
  await office.tailwatch('withdraw', '--run', '2', '--reason', 'It was not');

  expect(hook.heard('file.refused')).toMatchObject([{ file: name }]);
  expect(hook.heard('run.held')).toMatchObject([
    {
      runId: 2,
      standingRunId: 1,
      reasons: expect.arrayContaining([expect.objectContaining({ check: 'restatement' })]),
    },
  ]);
  const [{ var: headline }] = await office.query(`SELECT var FROM risk.var_history WHERE
    (run_id, bank, factor, method, horizon_days) = (2, 'ALL', 'ALL', 'univariate', 10)`);
  expect(hook.heard('run.published')).toMatchObject([
    { runId: 1, replaces: null, approval: null },
    {
      runId: 2,
      replaces: 1,
      headline: { var: headline },
      flaggedBanks: ['SB1'],
      warnings: expect.arrayContaining([
        expect.objectContaining({ code: 'check', message: expect.stringContaining('SB1') }),
      ]),
      approval: { reason: 'A real purchase' },
    },
  ]);
  expect(hook.heard('run.withdrawn')).toMatchObject([
    { runId: 2, reason: 'It was not', standingRunId: 1 },
  ]);

  expect(mails.map(({ headers }) => headers.get('x-tailwatch-event'))).toEqual(
    hook.calls.map(({ event }) => event),
  );
  expect(new Set(mails.flatMap(({ recipients }) => recipients))).toEqual(
    new Set(['risk@example.org']),
  );
  expect(mails.filter(({ headers }) => headers.has('bcc'))).toEqual([]);
  expect(mails.at(-2).subject).toBe(
    '[Tailwatch] 2023-06 已發布（批次 2） / 2023-06 is published (run 2)',
  );
  expect(mails.at(-2).text).toMatch(
    /99% 10-day VaR: NT\$[^]*A real purchase[^]*run-2.report\.en\.html/,
  );
  expect(
    logsOf(office) + JSON.stringify(await office.query('SELECT * FROM risk.audit_log')),
  ).not.toContain('s3cret');
});

test('a mail server that refuses fails no run, and does not hold up the webhook', async () => {
  const wrong = (await mailServer()).url.replace('s3cret', 'wr0ng');
  const { office, hook } = await watchedOffice({ url: wrong });
  expect(await office.tailwatch('run', folderOf(equityMonth()))).toMatchObject({ code: 0 });
  expect(hook.heard('run.published')).toHaveLength(1);
  expect(logsOf(office)).toContain('The e-mail could not be sent');
  expect(logsOf(office)).not.toContain('wr0ng');
});

test('a lost database is told of once, as are its return and a scheduler that stops or dies', async () => {
  const { office, hook } = await watchedOffice({ events: ['run.held'] });
  const [admin, name] = [
    connect(process.env.TEST_SERVER_URL),
    new URL(office.url).pathname.slice(1),
  ];
  const first = office.start('schedule');
  await until(async () => (await metricsOf(office)).includes('tailwatch_scheduler_running 1'));

  await admin.query(`ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
  await disconnect(admin, name);
  await until(() => hook.heard('database.lost'));
  expect(await metricsOf(office)).toContain('tailwatch_up 0');
  await admin.query(`ALTER DATABASE ${name} ALLOW_CONNECTIONS true`).finally(() => admin.close());
  await until(() => hook.heard('database.restored'));
  expect(hook.heard('database.lost')).toHaveLength(1);

  first.child.kill('SIGKILL');
  await first.ended;
  folderOf(equityMonth(), office.inbox);
  const status = await office.tailwatch('status');
  expect(status.stdout).toMatch(/last tick/i);
  expect(status.stdout).toMatch(/index\.csv/);
  expect(await metricsOf(office)).toEqual(
    expect.arrayContaining(['tailwatch_scheduler_running 0', 'tailwatch_waiting_files 2']),
  );

  const second = office.start('schedule');
  await until(() => hook.heard('run.published'));
  second.child.kill('SIGTERM');
  await second.ended;
  expect(hook.heard('scheduler.stopped').map(({ orderly }) => orderly)).toEqual([false, true]);
});
