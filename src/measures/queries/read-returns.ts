import type { Row } from '../../db/rows';
import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { type DatasetKind, factorOf, type HeldRow, type InputRow } from '../../ingest/dataset';
import { bankRegister, exposureKind, fxPrices, ownFunds } from '../../ingest/dataset-kinds';
import type { Origin } from '../../ingest/store/read-origins';
import { asHeirs, ownFundsOf, reportingBanks } from '../../portfolios/banks';
import type { RunInputs } from '../../portfolios/run-inputs';
import type { QueryLimits } from '../../settings/sections/queries';
import type { ReturnKind } from '../../vocabulary/queries';
import { banksDue, hasEnded } from '../../vocabulary/register';
import { CLASSES, RISK_CLASSES, type RiskClass } from '../../vocabulary/risk-classes';
import type { Confirmation } from '../contract/stage';
import { type Amounts, type Figure, figuresOf, OWN_FUNDS_FIGURES } from './figures';

export type PastQuery = Pick<
  Row<'bank_queries'>,
  'rule' | 'measure' | 'owner_in_doubt' | 'query_id' | 'first_query_id'
>;

export interface PastReturn {
  readonly month: Month;
  /** Null if that month's table did not list the bank. */
  readonly amounts: Amounts | null;
  /** The query on it, if that is still open. */
  readonly open: PastQuery | null;
}

/** A figure's file, its sheet and cell, and what the cell holds. */
export type Source = Pick<Row<'query_cells'>, 'file' | 'cell' | 'typed'>;

/** What one bank reports in one table. */
export interface BankReturn {
  readonly bank: string;
  /** Earlier than the run's month if the positions are carried forward. */
  readonly month: Month;
  /** Null if the table does not list the bank. */
  readonly amounts: Amounts | null;
  /** For each figure. Null where the file has no such row. */
  readonly sources: readonly (Source | null)[];
  /** Newest first. Those of renamed and merged banks are their successor's. */
  readonly past: readonly PastReturn[];
}

export interface ReturnTable {
  readonly kind: ReturnKind;
  /** Null for own funds. */
  readonly riskClass: RiskClass | null;
  /** In the order of the file's columns. */
  readonly figures: readonly Figure[];
  readonly returns: readonly BankReturn[];
}

/** All that the rules look at, as plain JSON. */
export interface Returns {
  readonly month: Month;
  readonly limits: QueryLimits;
  /** The banks that must report. Null without a register. */
  readonly due: readonly string[] | null;
  /** Own funds first, because the other tables are measured against them. */
  readonly tables: readonly ReturnTable[];
  readonly confirmations: readonly Confirmation[];
}

/** An earlier month's inputs, and the queries that were raised on them. */
export interface PastMonth {
  readonly inputs: RunInputs;
  readonly queries: readonly Row<'bank_queries'>[];
}

/** The inputs that are read of an earlier month. */
export const RETURN_KINDS: readonly DatasetKind[] = [
  ...RISK_CLASSES.map(exposureKind),
  ownFunds,
  bankRegister,
];

interface Sources {
  readonly past: readonly PastMonth[];
  readonly confirmations: readonly Confirmation[];
  origins<R extends InputRow>(kind: DatasetKind<R>): Promise<Origin<R>[]> | Origin<R>[];
}

/** A bank's figures from one place on: a row of a ladder has two, the long and the short. */
interface Line {
  readonly bank: string;
  readonly month: Month;
  readonly at: number;
  readonly amounts: Amounts;
}

/** How one kind of return is laid out, and read from a month's inputs. */
interface Layout extends Omit<ReturnTable, 'returns'> {
  linesOf(inputs: RunInputs): Line[];
  readonly origins: readonly (Origin<InputRow & { bank: string }> & { readonly at: number })[];
}

export function isConfirmed(
  confirmations: readonly Confirmation[],
  query: Pick<PastQuery, 'query_id' | 'first_query_id'>,
  month: Month,
): boolean {
  return confirmations.some(
    (one) =>
      one.query_id === query.query_id ||
      (one.first_query_id === query.first_query_id && one.month < month),
  );
}

export async function readReturns(run: RunInputs, sources: Sources): Promise<Returns> {
  const layouts = [await ownFundsLayout(run, sources)];
  for (const riskClass of RISK_CLASSES) layouts.push(await classLayout(run, riskClass, sources));
  const register = run.input(bankRegister);
  const due = register.length > 0 ? banksDue(register, run.month) : null;
  return {
    month: run.month,
    limits: run.settings.queries,
    due,
    tables: layouts.flatMap((layout) => tableOf(run, layout, sources, due ?? []) ?? []),
    confirmations: sources.confirmations,
  };
}

async function ownFundsLayout(run: RunInputs, sources: Sources): Promise<Layout> {
  const origins = (await sources.origins(ownFunds)).toSorted((a, b) =>
    (a.row.month ?? '').localeCompare(b.row.month ?? ''),
  );
  return {
    kind: 'own_funds',
    riskClass: null,
    figures: OWN_FUNDS_FIGURES,
    origins: origins.map((origin) => ({ ...origin, at: 0 })),
    linesOf(inputs) {
      const assets = ownFundsOf(inputs, [], 'risk_weighted_assets');
      return [...ownFundsOf(inputs, [])]
        .filter(([bank]) => reportingBanks(inputs).has(bank))
        .map(([bank, funds]) => ({
          bank,
          month: inputs.month,
          at: 0,
          amounts: [funds, assets.get(bank) ?? 0],
        }));
    },
  };
}

async function classLayout(
  run: RunInputs,
  riskClass: RiskClass,
  sources: Sources,
): Promise<Layout> {
  const kind: DatasetKind<HeldRow> = exposureKind(riskClass);
  const months = [run, ...sources.past.map(({ inputs }) => inputs)];
  const factors = [...new Set(months.flatMap((inputs) => inputs.input(kind).map(factorOf)))];
  const quoted = (factor: string): number | undefined =>
    run.input(fxPrices).findLast((row) => row.factor === factor)?.price;
  const figures = factors.flatMap((factor) => figuresOf(riskClass, factor, quoted(factor)));
  const width = figures.length / factors.length;
  const placeOf = (row: HeldRow): number =>
    width * factors.indexOf(factorOf(row)) + ('band' in row ? 2 * (row.band - 1) : 0);
  return {
    kind: CLASSES[riskClass].exposures,
    riskClass,
    figures,
    origins: (await sources.origins(kind)).map((one) => ({ ...one, at: placeOf(one.row) })),
    linesOf: (inputs) =>
      inputs
        .input(kind)
        .filter(({ bank }) => bank !== ALL)
        .map((row) => ({
          bank: row.bank,
          month: row.month,
          at: placeOf(row),
          amounts: 'band' in row ? [row.long, row.short] : [row.amount],
        })),
  };
}

/** Undefined if the month lists no bank in this table. */
function tableOf(
  run: RunInputs,
  { linesOf, origins, ...table }: Layout,
  { past, confirmations }: Sources,
  due: readonly string[],
): ReturnTable | undefined {
  const byBank = <R extends { bank: string }>(rows: readonly R[]): Map<string, R[]> =>
    groupBy(rows, ({ bank }) => bank);
  const added = (lines: readonly Line[] | undefined): Amounts | null => {
    if (!lines) return null;
    const all = table.figures.map(() => 0);
    for (const { at, amounts } of lines) amounts.forEach((amount, i) => (all[at + i] += amount));
    return all;
  };
  const now = byBank(linesOf(run));
  if (now.size === 0) return undefined;
  const earlier = past
    .map(({ inputs, queries }) => ({
      month: inputs.month,
      lines: byBank(asHeirs(run, linesOf(inputs))),
      open: asHeirs(run, queries).filter(
        (query) => query.kind === table.kind && !isConfirmed(confirmations, query, inputs.month),
      ),
    }))
    .filter(({ lines }) => lines.size > 0);
  const expected = [...earlier.flatMap(({ lines }) => [...lines.keys()]), ...due].filter(
    (bank) => table.riskClass && !hasEnded(run.input(bankRegister), bank, run.month),
  );
  const located = groupBy(origins, ({ row }) => row.bank);

  const returns = [...new Set([...now.keys(), ...expected])].map((bank): BankReturn => {
    const month = now.get(bank)?.[0].month ?? run.month;
    const sources = table.figures.map((): Source | null => null);
    for (const { file, cells, at } of located.get(bank) ?? []) {
      cells.slice(0, table.figures[at].item === 'amount' ? 1 : 2).forEach((one, i) => {
        sources[at + i] = { file, cell: one?.cell ?? null, typed: one?.typed ?? null };
      });
    }
    const own = earlier.map((then): PastReturn => {
      const lines = then.lines.get(bank);
      const open = then.open.find((query) => query.bank === bank) ?? null;
      return { month: lines?.[0].month ?? then.month, amounts: added(lines), open };
    });
    // A return that was carried forward counts once, and is no part of its own past.
    const distinct = own.filter(
      (one, i) => one.month < month && own.findIndex((other) => other.month === one.month) === i,
    );
    return { bank, month, amounts: added(now.get(bank)), sources, past: distinct };
  });
  return { ...table, returns };
}
