import { types } from 'pg';
import { COLUMN_TYPES } from '../../src/db/schema';
import { insertRows, storeTable } from '../../src/db/table-rows';
import { datasetKinds } from '../../src/ingest/dataset-kinds';
import { readSelection } from '../../src/ingest/store/read-selections';
import { testDatabase } from '../support/database';
import { findStatements, prepare } from '../support/sql-statements';

/** The functions whose SQL cannot be worked out from the source, and what checks it instead. */
const BUILT_AT_RUN_TIME = {
  'src/db/database.ts sqlOn': 'It passes on the statements of its callers.',
  'src/db/read-only-query.ts asThisLogin': "The statement is the user's.",
  'src/db/table-rows.ts insertRows': 'A test below.',
  'src/ingest/store/read-selections.ts readSelection': 'A test below.',
};

const MISTAKES = {
  'src/mistakes.ts': `import type { Sql } from './db/database';
export function mistakes(sql: Sql, view: 'var' | 'vars', condition: string): void {
  sql.query<{ id: number }>('SELECT id FROM store.runs WHERE month = $1', ['2023-06']);
  sql.query('SELECT mnth FROM store.runs');
  sql.query(\`SELECT FROM risk.\${view}\`);
  sql.query<{ madeUp: boolean }>('SELECT made_up FROM store.runs');
  sql.query<{ id: string }>('SELECT id FROM store.runs');
  sql.query('SELECT FROM store.runs WHERE id = $1', [1, 2]);
  sql.query(\`SELECT FROM store.runs WHERE \${condition}\`);
}`,
};

const { BOOL, DATE, FLOAT8, INT4, INT8, JSON: JSON_TYPE, JSONB, NUMERIC, TEXT } = types.builtins;
const NAME = 19;
/** The Postgres types that `plainTypes` reads as each of JavaScript's. */
const READ_AS = {
  number: [INT4, INT8, FLOAT8, NUMERIC, JSON_TYPE, JSONB],
  string: [TEXT, NAME, DATE, types.builtins.VARCHAR, JSON_TYPE, JSONB],
  boolean: [BOOL, JSON_TYPE, JSONB],
};

let db, client, statements, mistakes;

beforeAll(async () => {
  db = await testDatabase();
  client = await db.openSession();
  const tables = await db.query(`SELECT tablename FROM pg_tables WHERE schemaname = 'store'`);
  const withId = await db.query(
    `SELECT table_name FROM information_schema.columns
     WHERE table_schema = 'store' AND column_name = 'id' AND is_identity = 'YES'`,
  );
  const standIns = {
    'storeTable(table)': tables.map(({ tablename }) => storeTable(tablename)),
    'storeTable(numberedTable)': withId.map(({ table_name }) => storeTable(table_name)),
    'BULKY[table] ?? BATCH_ROWS': ['1'],
    'escapeLiteral(QUEUE_MARK)': [`'mark'`],
  };
  const found = findStatements(standIns, MISTAKES);
  mistakes = found.filter(({ place }) => place.startsWith('src/mistakes.ts'));
  statements = found.filter((one) => !mistakes.includes(one));
});

afterAll(() => client.end());

async function faultsOfShape(text, { row, values }) {
  const { columns, parameters } = await prepare(client, text);
  // A cursor has no columns until it is declared.
  const faults = (text.startsWith('FETCH') ? [] : row).flatMap(({ name, type }) => {
    const column = columns.find((one) => one.name === name);
    if (!column) return `it gives no column ${name}`;
    return type && !READ_AS[type].includes(column.dataTypeID) ? `${name} is not a ${type}` : [];
  });
  if (values !== undefined && values !== parameters)
    faults.push(`${values} values are given for ${parameters} parameters`);
  return faults;
}

async function faultsOf(list) {
  const faults = [];
  for (const { place, owner, shapes, ...call } of list) {
    if (!shapes && !BUILT_AT_RUN_TIME[owner])
      faults.push(
        `${place}: its text is built from a string. Use sql.table, or a union of literals`,
      );
    for (const text of shapes ?? []) {
      const found = await faultsOfShape(text, call).catch(({ message }) => [message]);
      faults.push(...found.map((fault) => `${place}: ${fault}`));
    }
  }
  return faults;
}

test('every statement in src prepares, and gives the columns of its asserted row type', async () => {
  expect(statements.length).toBeGreaterThan(50);
  expect(await faultsOf(statements)).toEqual([]);
});

test('no function is excused that need not be', () => {
  const owners = statements.filter(({ shapes }) => !shapes).map(({ owner }) => owner);
  expect(Object.keys(BUILT_AT_RUN_TIME).filter((owner) => !owners.includes(owner))).toEqual([]);
});

test('each kind of mistake is found', async () => {
  expect(await faultsOf(mistakes)).toEqual([
    'src/mistakes.ts:4: column "mnth" does not exist',
    'src/mistakes.ts:5: relation "risk.vars" does not exist',
    'src/mistakes.ts:6: it gives no column madeUp',
    'src/mistakes.ts:7: id is not a string',
    'src/mistakes.ts:8: 2 values are given for 1 parameters',
    expect.stringContaining('src/mistakes.ts:9: its text is built from a string'),
  ]);
});

test.each(Object.keys(COLUMN_TYPES))('the bulk insert into %s runs', async (table) => {
  const columns = Object.fromEntries(Object.keys(COLUMN_TYPES[table]).map((name) => [name, '{}']));
  await expect(insertRows(db, table, 1, [{ count: 0, columns }])).resolves.toBeUndefined();
});

test.each(datasetKinds)('the selection of $name runs', async (kind) => {
  const selection = { datasetId: 1, kind, series: ['A'], firstMonth: null, lastMonth: '2023-06' };
  for (const lastDays of kind.merge === 'day' ? [undefined, 5] : [undefined])
    expect(await readSelection(db, selection, lastDays)).toEqual([]);
});
