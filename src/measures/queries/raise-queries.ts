import type { Row } from '../../db/rows';
import { sumOf } from '../../engine/numerics/moments';
import { sha256 } from '../../ingest/store/file-log';
import { QUERY_RULES, type QueryRule } from '../../vocabulary/queries';
import { type Case, casesOf, changesOf, isListed, usualRisk } from './cases';
import { timesApart } from './figures';
import { isConfirmed, type Returns } from './read-returns';
import { RULES } from './rules';
import { nameOf, type Suspicion } from './rules/rule';

/** How much of the system is under open query. */
export interface Extent {
  readonly banks: number;
  readonly queried: number;
  /** The queried returns' share of the banks' rough VaR. */
  readonly share: number;
}

export interface Raised {
  readonly queries: readonly Row<'bank_queries'>[];
  readonly cells: readonly Row<'query_cells'>[];
  readonly extent: Extent;
}

interface Found extends Suspicion {
  readonly rule: QueryRule;
}

const MOST_CELLS = 12;
/** A confirmed ratio covers later ones within this factor of it. */
const SAME_LEVEL = 2;

/** What the first rule to suspect each return has found. */
function suspicions(returns: Returns, cases: readonly Case[]): Map<Case, Found> {
  const { limits, due, confirmations } = returns;
  const found = new Map<Case, Found>();
  for (const rule of QUERY_RULES.filter((name) => !limits.off.includes(name))) {
    const wasConfirmed = ({ bank, table }: Case, measure: number): boolean =>
      confirmations.some(
        (one) =>
          one.month < returns.month &&
          [one.bank, one.kind, one.rule].join() === [bank, table.kind, rule].join() &&
          timesApart(measure, one.measure ?? 0) < SAME_LEVEL,
      );
    const context = { limits, due, wasConfirmed, isQueried: (one: Case) => found.has(one) };
    for (const one of cases) {
      const suspicion = !found.has(one) && RULES[rule](one, context);
      if (suspicion) found.set(one, { ...suspicion, rule });
    }
  }
  return found;
}

/** The returns as they would be if the open queries on each bank's last returns were confirmed. */
function withLastConfirmed(returns: Returns): Returns {
  const confirmations = [...returns.confirmations];
  const tables = returns.tables.map((table) => ({
    ...table,
    returns: table.returns.map((one) => {
      const [last, ...rest] = one.past;
      if (!last?.open) return one;
      confirmations.push({ ...last.open, month: last.month, bank: one.bank, kind: table.kind });
      return { ...one, past: [{ ...last, open: null }, ...rest] };
    }),
  }));
  return { ...returns, tables, confirmations };
}

/** It does not depend on the file or the order of its columns, so a confirmation outlasts a new run. */
function idOf({ month, bank, table, amounts }: Case, rule: QueryRule): string {
  const held = table.figures.flatMap(({ factor, band, item }, i) =>
    amounts?.[i] ? [factor, band, item, amounts[i]].join() : [],
  );
  const facts = JSON.stringify([month, bank, table.kind, rule, held.sort()]);
  return sha256(facts).slice(0, 16);
}

function cellsOf(one: Case, { doubted }: Found, query_id: string): Row<'query_cells'>[] {
  if (!isListed(one)) return [];
  const last = one.sound.at(0);
  const places = (doubted ?? changesOf(one)).slice(0, MOST_CELLS);
  // A figure that is in the file leads, so that the query has a cell to point to.
  return places
    .toSorted((a, b) => Number(!one.sources[a]) - Number(!one.sources[b]))
    .map((i, at) => {
      const { factor, band, item } = one.table.figures[i];
      const { file = null, cell = null, typed = null } = one.sources[i] ?? {};
      const before = { reference: last?.amounts[i] ?? null, reference_month: last?.month ?? null };
      const figure = { factor, band, item, value: one.amounts[i] };
      return { query_id, bank: one.bank, rank: at + 1, ...figure, file, cell, typed, ...before };
    });
}

/** Applies every rule to every return. */
export function raiseQueries(returns: Returns): Raised {
  const cases = casesOf(returns);
  const found = suspicions(returns, cases);
  // A query repeats last month's if confirming that one would have prevented it.
  const hadQuery = [...found.keys()].some(({ past }) => past.at(0)?.open);
  const supposed = withLastConfirmed(returns);
  const others = hadQuery ? casesOf(supposed) : [];
  const anyway = suspicions(supposed, others);

  const raised = cases.flatMap((one, i) => {
    const suspicion = found.get(one);
    if (!suspicion) return [];
    const { rule, text, measure, ownerInDoubt = false } = suspicion;
    const [query_id, name] = [idOf(one, rule), nameOf(one)];
    const repeated = anyway.has(others[i]) ? undefined : one.past.at(0)?.open;
    const cells = cellsOf(one, suspicion, query_id);
    const { file = null, cell = null, typed = null, value = null } = cells.at(0) ?? {};
    const query: Row<'bank_queries'> = {
      bank: one.bank,
      rule,
      kind: one.table.kind,
      risk_class: one.table.riskClass,
      message: `${one.bank}, ${name.en}: ${text.en}`,
      message_zh: `${one.bank} 的${name.zh}：${text.zh}`,
      owner_in_doubt: ownerInDoubt || (repeated?.owner_in_doubt ?? false),
      measure: Number.isFinite(measure) ? measure! : null,
      ...{ file, cell, typed, value },
      query_id,
      first_query_id: repeated?.first_query_id ?? query_id,
    };
    return { one, query, cells };
  });

  const open = raised
    .filter(({ query }) => !isConfirmed(returns.confirmations, query, returns.month))
    .map(({ one }) => one);
  const banksIn = (all: readonly Case[]): number => new Set(all.map(({ bank }) => bank)).size;
  return {
    queries: raised.map(({ query }) => query),
    cells: raised.flatMap(({ cells }) => cells),
    extent: {
      banks: banksIn([...cases.filter(isListed), ...open]),
      queried: banksIn(open),
      share: sumOf(open, usualRisk) / (sumOf(cases, usualRisk) || 1),
    },
  };
}
