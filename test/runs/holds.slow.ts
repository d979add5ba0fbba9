import { existsSync } from 'node:fs';
import { hostname, userInfo } from 'node:os';
import { join } from 'node:path';
import { department } from '../support/department';
import { tableIn, textOf } from '../support/report-pages';
import { equityMonth, folderOf } from '../support/small-month';

const JUNE = equityMonth();
const [, level] = /^2023-06,([\d.]+)/m.exec(JUNE['index.csv']);
const SLIPPED = { ...JUNE, 'index.csv': JUNE['index.csv'].replace(level, (level / 10).toFixed(5)) };
const scaled = (month, amount) => ({
  'equity-exposure.csv': equityMonth(month)['equity-exposure.csv'].replace('800000', amount),
});

/** The stamps at the top of a page, and the files to which they lead. */
function stampsOn(office, month, runId, file = 'report.en.html') {
  const stamps = office.page(month, runId, file).match(/<p class="stamp[^]*?<\/p>/g) ?? [];
  const hrefs = stamps.flatMap((stamp) => /href="(.*?)"/.exec(stamp)?.[1] ?? []);
  const reports = join(office.home, 'reports');
  const links = hrefs.map((href) => join(month, `run-${runId}`, file, '..', href));
  expect(links.filter((link) => !existsSync(join(reports, link)))).toEqual([]);
  return [...stamps.map(textOf), ...links].join('\n');
}

describe('a slipped decimal point in an index', () => {
  let office, held;
  beforeAll(async () => {
    office = await department('run');
    await office.deliver(equityMonth('2023-05'));
    held = await office.deliver(SLIPPED);
  });

  test('is held: stored, in no current view, and with no page for a bank', async () => {
    expect(held).toMatchObject({ code: 3, stderr: expect.stringContaining('tailwatch approve 2') });
    expect(await office.runs()).toEqual(['2023-05 published*', '2023-06 held']);
    expect(await office.exposures()).toEqual({});
    expect(await office.query('SELECT FROM risk.var_history WHERE run_id = 2')).not.toEqual([]);
    expect(existsSync(join(office.home, 'reports/2023-06/run-2/banks'))).toBe(false);
    expect(office.page('2023-06', 2)).not.toContain('href="banks/');
    expect(await office.tailwatch('status')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('held'),
    });
    expect(await office.deliver(SLIPPED)).toMatchObject({ code: 3 });
    expect(await office.runs()).toHaveLength(2);
  });

  test('has a draft that leads with the reason and its cell', async () => {
    const page = office.page('2023-06', 2);
    expect(stampsOn(office, '2023-06', 2)).toMatch(/^Draft .* No run stands/);
    expect(page.indexOf('Why this run is held')).toBeLessThan(page.indexOf('class="tiles"'));
    expect(tableIn(page, 'The cells behind them')).toContainEqual([
      'Market data',
      'index.csv',
      expect.stringContaining('B115'),
      'Taiwan equities',
      String(Number((level / 10).toFixed(5))),
      String(Number((level / 10).toFixed(5))),
    ]);
    const [jump] = await office.query(
      `SELECT * FROM risk.checks WHERE tripped AND name = 'marketJump'`,
    );
    expect(jump).toMatchObject({ run_id: 2, factor: 'TW', value: expect.closeTo(level / 10, 4) });
  });

  test('once approved, is published with who, when and why', async () => {
    expect(await office.tailwatch('approve', '2')).toMatchObject({ code: 2 });
    expect(await office.tailwatch('approve', '2', '--reason', 'CB2 <b>agrees</b>')).toMatchObject({
      code: 0,
    });
    expect(await office.runs()).toEqual(['2023-05 published*', '2023-06 published*']);
    expect(stampsOn(office, '2023-06', 2)).toMatch(
      new RegExp(`^Approved By ${userInfo().username}.*, 20\\d\\d-.*“CB2 <b>agrees</b>”$`),
    );
    expect(office.page('2023-06', 2, 'banks/SB1.en.html')).not.toContain('CB2');
  });

  test('its correction restates the month, and the old pages then lead to the new', async () => {
    expect(await office.deliver(JUNE)).toMatchObject({ code: 3 });
    expect(stampsOn(office, '2023-06', 3)).toContain('2023-06/run-2/report.en.html');
    await office.tailwatch('approve', '3', '--reason', 'Corrected');
    expect(stampsOn(office, '2023-06', 2)).toMatch(
      /^Replaced .*\n2023-06\/run-3\/report\.en\.html$/,
    );
    expect(stampsOn(office, '2023-06', 2, 'banks/SB1.zh.html')).toMatch(
      /^已被取代 .*\n2023-06\/run-3\/banks\/SB1\.zh\.html$/,
    );
  });

  test('the audit log has it all, and cannot be changed', async () => {
    const log = await office.query('SELECT * FROM risk.audit_log ORDER BY logged_at');
    expect(log.flatMap(({ event, run_id }) => (run_id ? `${event} ${run_id}` : []))).toEqual([
      ...['run 1', 'publication 1', 'run 2', 'hold 2', 'approval 2', 'publication 2'],
      ...['run 3', 'hold 3', 'approval 3', 'publication 3'],
    ]);
    expect(log.filter(({ event }) => event === 'load')).toHaveLength(8);
    expect(log.findLast(({ event }) => event === 'approval')).toMatchObject({
      reason: 'Corrected',
      host: hostname(),
      db_login: new URL(office.url).username,
    });
    for (const change of ['DELETE FROM', 'TRUNCATE'])
      await expect(office.query(`${change} store.audit_log`)).rejects.toThrow('append-only');
    await expect(office.query(`UPDATE store.audit_log SET reason = ''`)).rejects.toThrow(
      'append-only',
    );
  });
});

test("a withdrawal brings back the run before, and the next month's comparisons follow", async () => {
  const office = await department('the inbox');
  const scored = async () =>
    office.query(
      `SELECT DISTINCT exposure FROM risk.outcomes WHERE (bank, factor) = ('SB1', 'TW')`,
    );
  await office.deliver(equityMonth('2023-05'));
  await office.deliver(scaled('2023-05', 810_000));
  await office.deliver(JUNE);
  expect(await scored()).toEqual([{ exposure: 810_000 }]);

  await office.tailwatch('withdraw', '--run', '2', '--reason', 'Not signed off');
  await office.tick();
  expect(await office.runs()).toEqual([
    '2023-05 published*',
    '2023-05 withdrawn',
    '2023-06 published',
    '2023-06 published*',
  ]);
  expect(await scored()).toEqual([{ exposure: 800_000 }]);
  expect(stampsOn(office, '2023-05', 1)).toMatch(
    /^Revision 2 .*taken back.*Not signed off.*again: SB1\.$/,
  );
  expect(stampsOn(office, '2023-05', 2)).toMatch(/^Withdrawn .*Not signed off.*\n2023-05\/run-1\//);

  await office.tailwatch('withdraw', '--run', '1', '--reason', 'Nor this');
  await office.tick();
  expect([await office.exposures('2023-05'), await scored()]).toEqual([{}, []]);
  expect(await office.tailwatch('run', '--month', '2023-05')).toMatchObject({ code: 3 });
  await office.tailwatch('approve', '1', '--reason', 'It was right after all');
  expect(await scored()).toEqual([{ exposure: 800_000 }]);
});

test.each([
  ['always', JUNE, 3, 'held'],
  ['never', SLIPPED, 0, 'published*'],
])('operations.approval: %s', async (approval, files, code, state) => {
  const office = await department('run', { operations: { approval } });
  expect(await office.deliver(files)).toMatchObject({ code });
  expect(await office.runs()).toEqual([`2023-06 ${state}`]);
});

test('a trial warns of what would hold it, and cannot be approved', async () => {
  const office = await department('run');
  expect(await office.tailwatch('run', folderOf(SLIPPED), '--trial')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('tripped'),
  });
  expect(await office.tailwatch('approve', '1', '--reason', 'Why not')).toMatchObject({ code: 2 });
  expect(await office.runs()).toEqual(['2023-06 trial']);
});
