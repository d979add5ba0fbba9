import type { Knex } from 'knex';
import { type Changes, type Insertion, NOW, type TableName, type Tables } from './tables';

interface Connection {
  /** A knex that only writes SQL: it has no connection of its own. */
  knex(): Promise<Knex>;
  execute(text: string, values: readonly unknown[]): Promise<unknown[]>;
}

type Step = (builder: Knex.QueryBuilder) => unknown;
type Column<Name extends TableName> = keyof Tables[Name] & string;
type Comparison = '<' | '<=' | '>' | '>=' | '<>';

/** The values that a row must have. Null means IS NULL, and undefined is an error. */
export type Filter<Name extends TableName> = Partial<Tables[Name]>;

/**
 * A query on one table or view. Knex writes the SQL, and the connection that it came from runs it
 * when it is awaited. Each method returns a new query.
 *
 *     await sql.table('store.tasks').where({ run_id: 7 }).orderBy('position').select('id', 'state');
 *
 * Knex's own types fall back on `string` for a column and `any` for a row, so they would let a
 * misspelt column compile. These signatures have no such fallback.
 */
export class Table<Name extends TableName, Result = Tables[Name]> implements PromiseLike<Result[]> {
  constructor(
    private readonly connection: Connection,
    private readonly name: Name,
    private readonly steps: readonly Step[] = [],
  ) {}

  where(filter: Filter<Name>): Table<Name, Result>;
  where<C extends Column<Name>>(
    column: C,
    comparison: Comparison,
    value: NonNullable<Tables[Name][C]>,
  ): Table<Name, Result>;
  where(first: object | string, comparison?: Comparison, value?: unknown): Table<Name, Result> {
    return this.with((query) =>
      typeof first === 'string'
        ? query.where(first, comparison!, value as Knex.Value)
        : query.where(first),
    );
  }

  /** The rows that match at least one of the filters. */
  whereAny(filters: readonly Filter<Name>[]): Table<Name, Result> {
    if (filters.some((filter) => Object.keys(filter).length === 0)) return this;
    return this.with((query) =>
      query.where((group) => {
        // A knex builder is thenable, but this one only collects conditions and is never run.
        void filters.reduce(
          (any, filter) => any.orWhere(filter as object),
          group.whereRaw('false'),
        );
      }),
    );
  }

  /** The values travel as one array, so the list may be of any length. */
  whereIn<C extends Column<Name>>(
    column: C,
    values: readonly Tables[Name][C][],
  ): Table<Name, Result> {
    return this.with((query) => query.whereRaw('?? = ANY (?)', [column, asArray(values)]));
  }

  whereNotIn<C extends Column<Name>>(
    column: C,
    values: readonly Tables[Name][C][],
  ): Table<Name, Result> {
    return this.with((query) => query.whereRaw('?? <> ALL (?)', [column, asArray(values)]));
  }

  whereNotNull(column: Column<Name>): Table<Name, Result> {
    return this.with((query) => query.whereNotNull(column));
  }

  /** These columns and no others. An object renames them: `{ runId: 'run_id' }`. */
  select<C extends Column<Name>>(...columns: C[]): Table<Name, Pick<Tables[Name], C>>;
  select<const Names extends Record<string, Column<Name>>>(
    names: Names,
  ): Table<Name, { [N in keyof Names]: Tables[Name][Names[N]] }>;
  select(...columns: (string | object)[]): Table<Name, unknown> {
    return this.with((query) => query.select(columns));
  }

  distinct(): Table<Name, Result> {
    return this.with((query) => query.distinct());
  }

  /** Ascending by each column in turn. */
  orderBy(...columns: Column<Name>[]): Table<Name, Result> {
    return this.with((query) => query.orderBy(columns));
  }

  /** Nulls come last, as they do in `orderBy`. */
  orderByDescending(...columns: Column<Name>[]): Table<Name, Result> {
    return this.with((query) =>
      query.orderByRaw(columns.map(() => '?? DESC NULLS LAST').join(), columns),
    );
  }

  /** In the order in which the column's values are listed. */
  orderAs<C extends Column<Name>>(
    column: C,
    values: readonly Tables[Name][C][],
  ): Table<Name, Result> {
    return this.with((query) =>
      query.orderByRaw('array_position(?, ??)', [asArray(values), column]),
    );
  }

  limit(rows: number): Table<Name, Result> {
    return this.with((query) => query.limit(rows));
  }

  async first(): Promise<Result | undefined> {
    return (await this.limit(1)).at(0);
  }

  async pluck<C extends Column<Name>>(column: C): Promise<Tables[Name][C][]> {
    return (await this.select(column)).map((row) => row[column]);
  }

  async count(): Promise<number> {
    const [{ count }] = await this.with<{ count: number }>((query) => query.count());
    return count;
  }

  /** Null when there are no rows. */
  async max<C extends Column<Name>>(column: C): Promise<Tables[Name][C] | null> {
    const [{ max }] = await this.with<{ max: Tables[Name][C] }>((query) => query.max(column));
    return max;
  }

  /** The rows as the text of one JSON array, which Node reads several times faster than rows. */
  async json(): Promise<string> {
    const { sql, bindings } = await this.compile();
    const text = `SELECT coalesce(json_agg(t), '[]')::text AS rows FROM (${sql}) t`;
    const [{ rows }] = (await this.connection.execute(text, bindings)) as { rows: string }[];
    return rows;
  }

  insert(row: Insertion<Name>): Table<Name, never> {
    return this.with((query) => query.insert(withNow(query, row)));
  }

  /** Makes an `insert` do nothing if it would break a unique key. */
  unlessPresent(): Table<Name, Result> {
    return this.with((query) => query.onConflict().ignore());
  }

  update(changes: Changes<Name>): Table<Name, never> {
    return this.with((query) => query.update(withNow(query, changes)));
  }

  delete(): Table<Name, never> {
    return this.with((query) => query.delete());
  }

  /** Makes `insert`, `update` or `delete` give these columns of the rows that it changed. */
  returning<C extends Column<Name>>(...columns: C[]): Table<Name, Pick<Tables[Name], C>> {
    return this.with((query) => query.returning(columns));
  }

  then<Fulfilled = Result[], Rejected = never>(
    fulfilled?: ((rows: Result[]) => Fulfilled | PromiseLike<Fulfilled>) | null,
    rejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    return this.compile()
      .then(({ sql, bindings }) => this.connection.execute(sql, bindings) as Promise<Result[]>)
      .then(fulfilled, rejected);
  }

  private with<Next>(step: Step): Table<Name, Next> {
    return new Table(this.connection, this.name, [...this.steps, step]);
  }

  private async compile(): Promise<Knex.SqlNative> {
    const builder = (await this.connection.knex()).from(this.name);
    for (const step of this.steps) step(builder);
    return builder.toSQL().toNative();
  }
}

const asArray = (values: readonly unknown[]): Knex.Value => values as string[];

function withNow({ client }: Knex.QueryBuilder, values: object): object {
  const now = client.raw('now()') as unknown;
  return Object.fromEntries(
    Object.entries(values).map(([column, value]) => [column, value === NOW ? now : value]),
  );
}
