import { setTimeout as sleep } from 'node:timers/promises';
import seedrandom from 'seedrandom';
import { department } from '../support/department';
import { until } from '../support/figures';
import { textOf } from '../support/report-pages';
import { equityMonth } from '../support/small-month';

const KILLS = process.env.TAILWATCH_DRILL === 'full' ? 30 : 2;
const REASON = ['--reason', 'Drill'];
let office;

/** Three runs of one month, with SB1's exposure equal to the run's number. */
beforeAll(async () => {
  office = await department('run', { operations: { approval: 'always' } });
  const files = equityMonth();
  for (const amount of [1, 2, 3]) {
    await office.deliver({
      ...files,
      'equity-exposure.csv': files['equity-exposure.csv'].replace('800000', amount),
    });
  }
  await office.tailwatch('approve', '1', ...REASON);
});

/** What the views show, what the audit log last recorded and what the alerts last told. */
async function standing() {
  const [row] = await office.query(`SELECT
    ARRAY(SELECT DISTINCT exposure FROM risk.var WHERE (bank, factor) = ('SB1', 'TW')) AS shown,
    (SELECT CASE event WHEN 'publication' THEN run_id ELSE (detail ->> 'standingRunId')::int END
     FROM risk.audit_log WHERE event IN ('publication', 'withdrawal') ORDER BY logged_at DESC LIMIT 1) AS logged,
    (SELECT CASE event WHEN 'run.published' THEN run_id ELSE (detail ->> 'standingRunId')::int END
     FROM store.notices ORDER BY id DESC LIMIT 1) AS told`);
  expect([row.shown, row.told]).toEqual([[row.logged], row.logged]);
  return row.logged;
}

const DECISIONS = [
  [['approve', '2'], 1, 2],
  [['withdraw', '--run', '2'], 2, 1],
];

test('killed with the change made and not committed, a decision leaves nothing behind', async () => {
  for (const [command, before, after] of DECISIONS) {
    await office.transaction(async (sql) => {
      // The notice is a decision's last write.
      await sql.query('LOCK store.notices IN EXCLUSIVE MODE');
      const victim = office.start(...command, ...REASON);
      await until(() =>
        office.query(
          `SELECT FROM pg_locks WHERE NOT granted AND relation = 'store.notices'::regclass`,
        ),
      );
      victim.child.kill('SIGKILL');
      await victim.ended;
    });
    expect(await standing()).toBe(before);
    expect(await office.tailwatch(...command, ...REASON)).toMatchObject({ code: 0 });
    expect(await standing()).toBe(after);
  }
});

const random = seedrandom('decisions');
test.each(Array.from({ length: KILLS }, () => Math.floor(900 * random())))(
  'killed %d ms after it is committed, the same command mends the pages',
  async (delay) => {
    for (const [command, before, after] of DECISIONS) {
      const victim = office.start(...command, ...REASON);
      await until(async () => (await standing()) === after, 90, 5);
      await sleep(delay);
      victim.child.kill('SIGKILL');
      await victim.ended;
      expect(await office.tailwatch(...command, ...REASON)).toMatchObject({ code: 0 });
      expect(textOf(office.page('2023-06', before))).toContain(
        `Run ${after} stands for the month.`,
      );
      expect(textOf(office.page('2023-06', after))).not.toContain('stands for the month');
    }
  },
);

test('decisions made at the same moment leave one current run, and pages that agree', async () => {
  const commands = [
    ['approve', '2'],
    ['approve', '3'],
    ['withdraw', '--run', '1'],
  ];
  const started = await office.transaction(async (sql) => {
    await sql.query('LOCK store.runs IN EXCLUSIVE MODE');
    const all = commands.map((command) => office.start(...command, ...REASON));
    // They are let go together, once each waits at a lock.
    await until(
      async () =>
        (
          await office.query(`SELECT FROM pg_locks JOIN pg_stat_activity USING (pid)
      WHERE NOT granted AND datname = current_database()`)
        ).length >= commands.length,
    );
    return all;
  });
  for (const { ended } of started) expect(await ended).toMatchObject({ code: 0 });
  const stands = await standing();
  expect([2, 3]).toContain(stands);
  for (const other of [1, 5 - stands])
    expect(textOf(office.page('2023-06', other))).toContain(`Run ${stands} stands for the month.`);
});
