import type { Month } from '../../engine/calendar/month';
import { ALL, HOME_CURRENCY } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { BAND_YEARS } from '../../engine/rates/maturity-bands';
import { Refusal } from '../../engine/refusal';
import type { HeldRow } from '../../ingest/dataset';
import { exposureKind, fxPrices, rateExposures } from '../../ingest/dataset-kinds';
import { type ClassOrAll, type PriceClass, RISK_CLASSES } from '../../vocabulary/risk-classes';
import { perRun, type RunInputs } from '../run-inputs';

// Every list of banks here starts with the system, bank ALL: the file's total row, or else the banks
// added up.

export interface ClassExposures {
  readonly factors: readonly string[];
  /** NT$ thousands, in the order of `factors`; negative when short. */
  readonly banks: readonly { readonly bank: string; readonly amounts: readonly number[] }[];
}

/** One bank's maturity ladder in one currency, band by band, in NT$ thousands. */
export interface BankLadder {
  readonly bank: string;
  readonly long: readonly number[];
  readonly short: readonly number[];
  /** Null when the file leaves the net of a band with a position blank. */
  readonly reportedNet: readonly number[] | null;
}

export const classExposures = perRun((run: RunInputs, riskClass: PriceClass): ClassExposures => {
  const rows = run.input(exposureKind(riskClass));
  const factors = [...new Set(rows.map((row) => row.factor))];
  const banks = tabulate(
    rows,
    factors.length,
    (row) => factors.indexOf(row.factor),
    (row) => row.amount,
  );
  return { factors, banks: [...banks].map(([bank, amounts]) => ({ bank, amounts })) };
});

const ladderRows = perRun((run) => {
  const all = run.input(rateExposures);
  const banks = [...new Set([ALL, ...all.map((row) => row.bank)])];
  return { banks, byCurrency: groupBy(all, (row) => row.currency) };
});

export function rateCurrencies(run: RunInputs): string[] {
  return [...ladderRows(run).byCurrency.keys()];
}

/** Every bank's ladder in a currency, at the month's FX rate. Empty ladders need no rate. */
export const rateLadders = perRun((run: RunInputs, currency: string): readonly BankLadder[] => {
  const { banks, byCurrency } = ladderRows(run);
  const own = byCurrency.get(currency) ?? [];
  const held = own.filter((row) => row.long !== 0 || row.short !== 0);
  const rate = held.length > 0 ? twdPerUnit(run, currency) : 0;
  const column = (name: 'long' | 'short' | 'reported_net'): Map<string, number[]> =>
    tabulate(
      own,
      BAND_YEARS.length,
      (row) => row.band - 1,
      (row) => rate * (row[name] ?? 0),
    );
  const [long, short, net] = [column('long'), column('short'), column('reported_net')];
  const withoutNet = new Set(held.filter((r) => r.reported_net === null).map((r) => r.bank));
  if (withoutNet.size > 0 && !own.some((row) => row.bank === ALL)) withoutNet.add(ALL);
  const empty = new Array<number>(BAND_YEARS.length).fill(0);
  return banks.map((bank) => ({
    bank,
    long: long.get(bank) ?? empty,
    short: short.get(bank) ?? empty,
    reportedNet: withoutNet.has(bank) ? null : (net.get(bank) ?? empty),
  }));
});

/** NT$ for one unit of a currency at the end of the run's month. */
function twdPerUnit(run: RunInputs, currency: string): number {
  if (currency === HOME_CURRENCY) return 1;
  const row = run.input(fxPrices).findLast((r) => r.factor === currency && r.month === run.month);
  if (row) return row.price;
  throw new Refusal(
    `There is no ${currency} exchange rate for ${run.month}, so ${currency} amounts cannot be ` +
      `put in NT$. Load FX rates that include ${currency} and reach ${run.month}.`,
  );
}

function tabulate<Held extends { readonly bank: string }>(
  rows: readonly Held[],
  width: number,
  columnOf: (row: Held) => number,
  amountOf: (row: Held) => number,
): Map<string, number[]> {
  const table = new Map<string, number[]>();
  const add = (bank: string, row: Held): void => {
    const amounts = table.get(bank) ?? new Array<number>(width).fill(0);
    amounts[columnOf(row)] += amountOf(row);
    table.set(bank, amounts);
  };
  const reported = rows.filter((row) => row.bank === ALL);
  const reportedColumns = new Set(reported.map(columnOf));
  for (const row of reported) add(ALL, row);
  for (const row of rows) {
    if (row.bank === ALL) continue;
    if (!reportedColumns.has(columnOf(row))) add(ALL, row);
    add(row.bank, row);
  }
  return table;
}

interface Carried {
  readonly riskClass: ClassOrAll;
  readonly bank: string;
  readonly month: Month;
}

/**
 * Each bank and class whose positions were carried forward from an earlier month. A total (ALL)
 * takes the oldest month of its parts.
 */
export function carriedPositions(run: RunInputs): Carried[] {
  const oldest = new Map<string, Carried>();
  for (const own of RISK_CLASSES) {
    for (const { bank: holder, month } of run
      .input<HeldRow>(exposureKind(own))
      .filter((row) => row.month < run.month)) {
      for (const riskClass of [own, ALL] as const) {
        for (const bank of [holder, ALL]) {
          const key = `${riskClass} ${bank}`;
          if (month < (oldest.get(key)?.month ?? run.month))
            oldest.set(key, { riskClass, bank, month });
        }
      }
    }
  }
  return [...oldest.values()];
}
