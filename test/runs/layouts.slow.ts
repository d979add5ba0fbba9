import { department } from '../support/department';
import { textOf } from '../support/report-pages';
import { equityMonth, folderOf } from '../support/small-month';

/** A made-up month whose exposures have more columns, and a note that is dated with the month. */
function returnFor(
  month,
  columns = { desk: 'Taipei' },
  name = `equity_${month.replace('-', '')}.csv`,
) {
  const { 'index.csv': index, 'equity-exposure.csv': exposures } = equityMonth(month);
  const rows = exposures
    .trim()
    .split('\n')
    .map((row, i) => [row, ...Object[i === 0 ? 'keys' : 'values'](columns)].join());
  return { 'index.csv': index, [name]: `${rows.join('\n')}\nNote: prepared on ${month}-28\n` };
}

let office;
beforeAll(async () => (office = await department('run')));

const logged = () =>
  office.query(
    `SELECT event, run_id, file, reason, detail FROM risk.audit_log WHERE event LIKE 'layout%' ORDER BY logged_at`,
  );

test('an unknown column holds the run, which quotes it', async () => {
  const { code, stderr } = await office.deliver(returnFor('2023-02'));
  expect(code).toBe(3);
  expect(stderr).toContain('equity_202302.csv, E1: "desk: Taipei" is a column that was not read');
  expect(textOf(office.page('2023-02', 1))).toContain('desk: Taipei');
  expect(await office.query('SELECT name FROM risk.checks WHERE tripped')).toEqual([
    { name: 'unread' },
  ]);
});

test('approving it confirms the layout, though a dry run does not', async () => {
  await office.tailwatch('approve', '1', '--dry-run');
  expect(await logged()).toEqual([]);
  const { stdout } = await office.tailwatch('approve', '1', '--reason', 'Only the desk');
  expect(stdout).toContain('The layout of "equity#" is confirmed');
  expect(await logged()).toEqual([
    {
      event: 'layout_confirmation',
      run_id: 1,
      file: 'equity_202302.csv',
      reason: 'Only the desk',
      detail: { source: 'equity#', place: 'E1', quote: 'desk: Taipei' },
    },
  ]);
});

test('next month it is not asked again, and a bank is not told of it', async () => {
  expect(await office.deliver(returnFor('2023-03', { desk: 'Kaohsiung' }))).toMatchObject({
    code: 0,
  });
  expect(await office.flags('unread_confirmed')).toEqual([
    expect.stringMatching(/Kaohsiung.*run 1/),
  ]);
  expect(await office.flags('layout_changed')).toEqual([]);
  expect(office.page('2023-03', 2, 'banks/SB1.en.html')).not.toContain('Kaohsiung');
});

test('a new meaning in the confirmed column is asked, and so is the same column from another source', async () => {
  const asked = async (files) => {
    await office.tailwatch('run', '--trial', folderOf(files));
    const rows = await office.query(
      `SELECT message FROM risk.checks_history WHERE name = 'unread' AND tripped AND run_id = (SELECT max(run_id) FROM risk.runs)`,
    );
    return rows.map(({ message }) => message);
  };
  expect(await asked(returnFor('2023-04', { desk: 'Short' }))).toEqual([
    expect.stringMatching(/E2: "Short".*sign/),
  ]);
  expect(await asked(returnFor('2023-04', { desk: 'Taipei' }, 'branches.csv'))).toEqual([
    expect.stringMatching(/branches.csv, E1/),
  ]);
});

test('a layout that differs from the last is pointed out', async () => {
  expect(await office.deliver(returnFor('2023-04', {}))).toMatchObject({ code: 0 });
  expect(await office.flags('layout_changed')).toEqual([
    expect.stringMatching(
      /equity_202304.csv differs from that of equity_202303.csv.*no longer has "desk: Kaohsiung"/,
    ),
  ]);
});

test('once the confirmation is withdrawn, the question is asked again', async () => {
  const withdraw = (source) =>
    office.tailwatch('withdraw', '--layout', source, '--reason', 'A mistake');
  expect(await withdraw('other.csv')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"equity#"'),
  });
  expect(await withdraw('equity_202303.csv')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('desk: Taipei'),
  });
  expect((await logged())[1]).toMatchObject({ event: 'layout_withdrawal', reason: 'A mistake' });
  expect(await office.deliver(returnFor('2023-05'))).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('Its confirmation was withdrawn on'),
  });
});

test('withdrawing a run withdraws what its approval confirmed', async () => {
  const standing = () =>
    office.query('SELECT run_id FROM risk.layout_confirmations WHERE withdrawn_at IS NULL');
  await office.tailwatch('approve', '6', '--reason', 'Seen again');
  expect(await standing()).toEqual([{ run_id: 6 }]);
  await office.tailwatch('withdraw', '--run', '6', '--reason', 'Approved in haste');
  expect(await standing()).toEqual([]);
});

test('a daily file tells its question when it is loaded, since no run may follow for weeks', async () => {
  const { stderr } = await office.tailwatch(
    'monitor',
    folderOf({ 'daily.csv': 'date,TW\n2023-05-02,9000\n2023-05-03,9010\nRebased to 9000\n' }),
  );
  expect(stderr).toMatch(/daily.csv, A4: "Rebased to 9000" was not read/);
});
