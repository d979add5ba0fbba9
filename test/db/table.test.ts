import { join } from 'node:path';
import ts from 'typescript';
import { NOW } from '../../src/db/tables';
import { projectRoot } from '../support/cli';
import { testDatabase } from '../support/database';

let notices;
let db;

beforeAll(async () => {
  db = await testDatabase();
  notices = db.table('store.notices');
  await notices.insert({ event: 'a?', month: '2023-05', detail: '[1]' });
  await notices.insert({ event: 'b', month: '2023-06', detail: '{}', tried_at: NOW });
  await notices.insert({ event: 'c', detail: '{}' });
});

test('filters and orders pick the rows, and leave the query that they were added to as it was', async () => {
  const events = (query) => query.pluck('event');
  const byId = notices.orderBy('id');
  expect(await events(byId.where({ month: null }))).toEqual(['c']);
  expect(await events(byId.where('month', '<', '2023-06'))).toEqual(['a?']);
  expect(await events(byId.whereNotNull('tried_at'))).toEqual(['b']);
  expect(await events(byId.whereIn('event', ['c', 'a?']))).toEqual(['a?', 'c']);
  expect(await events(byId.whereIn('id', []))).toEqual([]);
  expect(await events(byId.whereNotIn('id', [2]))).toEqual(['a?', 'c']);
  const either = [{ event: 'b', month: '2023-05' }, { id: 3 }, { id: 1 }];
  expect(await events(byId.where('id', '>', 1).whereAny(either))).toEqual(['c']);
  expect(await events(byId.whereAny([]))).toEqual([]);
  expect(await events(byId.whereAny([{ id: 1 }, {}]))).toEqual(['a?', 'b', 'c']);
  expect(await events(notices.orderByDescending('month'))).toEqual(['b', 'a?', 'c']);
  expect(await events(notices.orderAs('id', [2, 3, 1]))).toEqual(['b', 'c', 'a?']);
  await expect(notices.where({ id: undefined })).rejects.toThrow('Undefined binding');
});

test("rows come back through the connection's type parsers", async () => {
  const first = notices.where({ id: 1 });
  expect(await first.select({ what: 'detail' }).first()).toEqual({ what: [1] });
  expect(await first.select('id', 'month').json()).toBe('[{"id":1,"month":"2023-05"}]');
  expect(await notices.select('settled').distinct()).toEqual([{ settled: false }]);
  expect([await notices.count(), await notices.max('month')]).toEqual([3, '2023-06']);
});

test('a write belongs to the transaction that it came from', async () => {
  const undone = db.transaction(async (sql) => {
    const own = sql.table('store.notices');
    expect(await own.where({ id: 1 }).update({ event: 'd' }).returning('event')).toEqual([
      { event: 'd' },
    ]);
    await own.insert({ id: 1, event: 'e', detail: '{}' }).unlessPresent();
    await own.where({ id: 2 }).delete();
    throw new Error(`Left: ${await own.orderBy('id').pluck('event')}`);
  });
  await expect(undone).rejects.toThrow('Left: d,c');
  expect(await notices.orderBy('id').pluck('event')).toEqual(['a?', 'b', 'c']);
});

test('a wrong table, column, value or row type fails to compile', () => {
  const right = [
    `const n: number[] = await sql.table('store.tasks').where({ state: 'done' }).pluck('id')`,
    `const r: { at: string }[] = await sql.table('risk.var_history').select({ at: 'as_of' })`,
    `await sql.table('store.workers').insert({ id: 'a', application: 'b' })`,
  ];
  const wrong = [
    `sql.table('store.task')`,
    `sql.table('store.tasks').select('stat')`,
    `sql.table('store.tasks').select({ state: 'stat' })`,
    `sql.table('store.tasks').where({ stat: 'done' })`,
    `sql.table('store.tasks').where({ state: 'dome' })`,
    `sql.table('store.tasks').where('id', '<', 'one')`,
    `sql.table('store.tasks').whereIn('ids', [1])`,
    `sql.table('store.tasks').orderBy('positon')`,
    `sql.table('store.tasks').update({ eror: null })`,
    `sql.table('store.workers').insert({ id: 'a' })`,
    `sql.table('risk.monitor_history').select('published_var')`,
    `(await sql.table('store.tasks').select('id'))[0].state`,
    `const e: string[] = await sql.table('store.tasks').pluck('error')`,
  ];
  const path = join(projectRoot, 'src/db/example.ts');
  const lines = [`import type { Sql } from './database';`].concat(
    [...right, ...wrong].map((line) => `void (async (sql: Sql) => { ${line}; });`),
  );
  const options = { strict: true, target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.CommonJS };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === path ? lines.join('\n') : ts.sys.readFile(name));
  const program = ts.createProgram([path], options, host);
  const source = program.getSourceFile(path);
  const refused = program
    .getSemanticDiagnostics(source)
    .map(({ start }) => [...right, ...wrong][source.getLineAndCharacterOfPosition(start).line - 1]);
  expect([...new Set(refused)]).toEqual(wrong);
});
