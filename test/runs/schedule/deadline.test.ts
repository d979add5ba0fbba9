import { dateIn, deadlineOf, lastEndedMonth } from '../../../src/runs/schedule/deadline';
import { tick } from '../../../src/runs/schedule/tick';
import { readEnvironment } from '../../../src/settings/environment';
import { parseSettings } from '../../../src/settings/load-settings';
import { testDatabase } from '../../support/database';

test.each([
  ['2024-02-29T15:59:59Z', '2024-01'],
  ['2024-02-29T16:00:00Z', '2024-02'],
  ['2023-02-28T16:00:00Z', '2023-02'],
  ['2024-02-28T16:00:00Z', '2024-01'],
])('at %s the last month that has ended in Taipei is %s', (moment, month) => {
  expect(lastEndedMonth(dateIn('Asia/Taipei', new Date(moment)))).toBe(month);
});

test('a deadline past the end of February falls on its last day', () => {
  expect(deadlineOf('2024-01', { deadlineDay: 31 })).toBe('2024-02-29');
  expect(deadlineOf('2023-01', { deadlineDay: 30 })).toBe('2023-02-28');
  expect(deadlineOf('2023-12', { deadlineDay: 5 })).toBe('2024-01-05');
});

async function scheduler(yaml = '') {
  const db = await testDatabase();
  const place = {
    ...{ db, environment: readEnvironment(db.env), settings: parseSettings(yaml, 'settings') },
    log: { info() {}, warn() {}, error() {} },
    stop: new AbortController().signal,
  };
  return async (moment) => {
    await tick(place, new Date(moment));
    return (await db.query('SELECT month FROM store.notices ORDER BY 1')).map((row) => row.month);
  };
}

test('a month with no files is overdue from midnight after its deadline, in the set time zone', async () => {
  const overdueAt = await scheduler('operations: { schedule: { deadlineDay: 3, timeZone: UTC } }');
  expect(await overdueAt('2024-03-03T23:59:00Z')).toEqual([]);
  expect(await overdueAt('2024-03-04T00:00:00Z')).toEqual(['2024-02']);
});

test('downtime misses no month, and a clock that jumps leaves no false alarm behind', async () => {
  const overdueAt = await scheduler();
  expect(await overdueAt('2024-03-01T00:00:00Z')).toEqual([]);
  expect(await overdueAt('2024-05-02T00:00:00Z')).toEqual(['2024-02', '2024-03']);
  expect(await overdueAt('2099-01-20T00:00:00Z')).toHaveLength(2 + 12);
  expect(await overdueAt('2024-05-02T00:01:00Z')).toEqual(['2024-02', '2024-03']);
});
