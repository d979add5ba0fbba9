import type { InputTable, ResultTable, Row, View, ViewRow } from './rows';
import type { HistoryViews, RequiredColumns, RESULT_TABLES, StoreColumns } from './schema';

type RiskRow<V extends View> = V extends ResultTable | InputTable ? ViewRow<V> : Row<V>;
type ResultKey = { readonly result_id: number; readonly ordinal: number };
type InputKey = {
  readonly dataset_id: number;
  readonly ordinal: number;
  readonly input_series: string;
};

/** The row of every table and view, by its name in SQL. A JSON column is `unknown`. */
export type Tables = { [T in keyof StoreColumns as `store.${T}`]: Readonly<StoreColumns[T]> } & {
  [T in ResultTable as `store.${(typeof RESULT_TABLES)[T]}`]: Row<T> & ResultKey;
} & { [T in InputTable as `store.${T}`]: Row<T> & InputKey } & {
  [V in View as `risk.${V}`]: RiskRow<V>;
} & {
  [V in keyof HistoryViews as `risk.${V}_history`]: [HistoryViews[V]] extends [never]
    ? RiskRow<V>
    : Omit<RiskRow<V>, HistoryViews[V]>;
};

export type TableName = keyof Tables;

/** In an INSERT or UPDATE, the server's `now()`. */
export const NOW = Symbol('now()');

type Written<Value> = unknown extends Value
  ? string | null
  : Value | (Date extends Value ? typeof NOW : never);

/** New values for some columns. A JSON column is given as its text. */
export type Changes<Name extends TableName> = {
  readonly [C in keyof Tables[Name]]?: Written<Tables[Name][C]>;
};

/** A row to insert. Results and inputs are written in bulk instead, by `insertRows`. */
export type Insertion<Name extends TableName> = Name extends `store.${infer T extends
  keyof RequiredColumns}`
  ? Changes<Name> & Required<Pick<Changes<Name>, RequiredColumns[T] & keyof Changes<Name>>>
  : never;
