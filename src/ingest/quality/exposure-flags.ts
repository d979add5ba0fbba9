import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sum } from '../../engine/numerics/moments';
import { note } from '../../vocabulary/notes';
import { say, type Text } from '../../vocabulary/text';
import { isBankCode } from '../cells/bank';
import type { ExposureRow, LadderRow } from '../dataset';
import { type ClassFlag, flag } from './flag';

/** A month-on-month ratio that suggests a wrong unit: above any real change, and below 1,000. */
const SCALE_JUMP = 200;

const gross = (rows: readonly ExposureRow[]): number =>
  sum(rows.map(({ amount }) => Math.abs(amount)));

/** Checks one month's FX or equity exposures for consistency, and against the month before. */
export function exposureFlags(
  rows: readonly ExposureRow[],
  earlier: readonly ExposureRow[],
): ClassFlag[] {
  const unit = say('NT$ thousands', '新臺幣千元');
  return [
    ...withSummary(differences(rows, () => unit)),
    ...unnamedTotal(rows),
    ...emptyCells(rows),
    ...scaleJumps(rows, earlier, true),
    ...missingBanks(rows, earlier),
  ];
}

/** As `exposureFlags`, for maturity ladders, whose amounts are in each ladder's own currency. */
export function ladderFlags(
  rows: readonly LadderRow[],
  earlier: readonly LadderRow[],
): ClassFlag[] {
  const [now, before] = [rows, earlier].map((ladders) =>
    sideTotals(ladders, (row) => Math.abs(row.long) + Math.abs(row.short)),
  );
  const sides = (['long', 'short'] as const).flatMap((side) =>
    differences(
      sideTotals(rows, (row) => row[side]),
      (currency) =>
        say(
          `thousands of ${currency}, ${side}`,
          `${currency} 千元，${side === 'long' ? '長' : '短'}部位`,
        ),
      15,
    ),
  );
  return [
    ...withSummary(sides),
    ...unnamedTotal(now),
    ...ladderFaults(rows),
    ...scaleJumps(now, before, false),
    ...missingBanks(now, before),
  ];
}

function sideTotals(
  rows: readonly LadderRow[],
  amountOf: (row: LadderRow) => number,
): ExposureRow[] {
  return [...groupBy(rows, (row) => row.currency + row.bank).values()].map((bands) => {
    const { month, bank, currency: factor } = bands[0];
    return { month, bank, factor, amount: sum(bands.map(amountOf)) };
  });
}

/**
 * Flags each factor whose banks do not add up to the `sum` row. A bank's amount is the sum of
 * `figuresEach` reported figures, each of which may be off by 0.5 from rounding.
 */
function differences(
  rows: readonly ExposureRow[],
  unitOf: (factor: string) => Text,
  figuresEach = 1,
): ClassFlag[] {
  if (rows.every(({ bank }) => bank === ALL) || rows.every(({ bank }) => bank !== ALL)) return [];
  return [...groupBy(rows, (row) => row.factor)].flatMap(([factor, all]) => {
    const reported = all.find(({ bank }) => bank === ALL)?.amount ?? 0;
    const added = sum(all.map(({ bank, amount }) => (bank === ALL ? 0 : amount)));
    if (Math.abs(reported - added) <= 0.5 * figuresEach * all.length) return [];
    return flag(
      { bank: ALL, factor, month: all[0].month },
      note('banks_do_not_add_up/factor', factor, added, reported, unitOf(factor)),
    );
  });
}

function withSummary(notes: readonly ClassFlag[]): ClassFlag[] {
  if (notes.length === 0) return [];
  const factors = [...new Set(notes.flatMap(({ factor }) => factor ?? []))];
  return [
    flag({ bank: ALL, month: notes[0].month }, note('banks_do_not_add_up', factors)),
    ...notes,
  ];
}

/** Flags a "bank" that looks like the system's total, since it would count every bank twice. */
function unnamedTotal(rows: readonly ExposureRow[]): ClassFlag[] {
  const banks = [...groupBy(rows, (row) => row.bank)].sort(([, a], [, b]) => gross(b) - gross(a));
  if (banks.length < 3 || banks.some(([bank]) => bank === ALL)) return [];
  const [[bank, own], ...others] = banks;
  const isSum = own.every(
    ({ factor, amount }) =>
      Math.abs(sum(rows.map((row) => (row.factor === factor ? row.amount : 0))) - 2 * amount) <=
      0.001 * Math.abs(amount),
  );
  const standsOut =
    !isBankCode(bank) &&
    others.every(([other]) => isBankCode(other)) &&
    gross(own) > gross(rows) / 2;
  if (gross(own) === 0 || !(isSum || standsOut)) return [];
  return [flag({ bank, month: own[0].month }, note('unnamed_total', bank))];
}

function emptyCells(rows: readonly ExposureRow[]): ClassFlag[] {
  const factors = [...new Set(rows.map(({ factor }) => factor))];
  return [...groupBy(rows, (row) => row.bank)].flatMap(([bank, own]) => {
    const empty = factors.filter((factor) => !own.some((row) => row.factor === factor));
    if (empty.length === 0) return [];
    return flag(
      { bank, factor: empty.length === 1 ? empty[0] : null, month: own[0].month },
      note('empty_exposure', bank, empty),
    );
  });
}

/**
 * Flags a bank whose amounts grew or shrank by `SCALE_JUMP` in a month. A small net position may
 * well do that, so where all amounts are in NT$ (`sameUnit`) only large positions and the gross
 * total count.
 */
function scaleJumps(
  rows: readonly ExposureRow[],
  earlier: readonly ExposureRow[],
  sameUnit: boolean,
): ClassFlag[] {
  const before = groupBy(earlier, (row) => row.bank);
  const jumped = (now: number, then: number): boolean =>
    now > 0 && then > 0 && Math.max(now / then, then / now) >= SCALE_JUMP;
  return [...groupBy(rows, (row) => row.bank)].flatMap(([bank, own]) => {
    const old = before.get(bank) ?? [];
    const pairs = own.map((row) => ({
      factor: row.factor,
      now: Math.abs(row.amount),
      then: gross(old.filter(({ factor }) => factor === row.factor)),
    }));
    const material = sameUnit ? 0.5 * Math.min(gross(own), gross(old)) : 0;
    const found = pairs.filter(
      ({ now, then }) => jumped(now, then) && Math.max(now, then) > material,
    );
    if (found.length === 0 && !(sameUnit && jumped(gross(own), gross(old)))) return [];
    const { now, then } = found.at(0) ?? { now: gross(own), then: gross(old) };
    const factors = (found.length > 0 ? found : pairs).map(({ factor }) => factor);
    return flag(
      { bank, factor: factors.length === 1 ? factors[0] : null, month: own[0].month },
      note('exposure_scale', bank, factors, now / then),
    );
  });
}

function missingBanks(rows: readonly ExposureRow[], earlier: readonly ExposureRow[]): ClassFlag[] {
  const present = new Set(rows.map(({ bank }) => bank));
  return [...groupBy(earlier, (row) => row.bank)]
    .filter(
      ([bank, old]) => rows.length > 0 && bank !== ALL && !present.has(bank) && gross(old) > 0,
    )
    .map(([bank]) => flag({ bank, month: rows[0].month }, note('bank_missing', bank)));
}

/**
 * Flags a negative long or short, or a net that is not their difference. The system's net is not
 * checked: it is reported as the sum of the banks' absolute nets.
 */
function ladderFaults(rows: readonly LadderRow[]): ClassFlag[] {
  return [...groupBy(rows, (row) => row.bank)].flatMap(([bank, own]) => {
    const negative = own.find(({ long, short }) => long < 0 || short < 0);
    const unequal = own.find(
      ({ long, short, reported_net: net }) =>
        bank !== ALL && net !== null && Math.abs(Math.abs(net) - Math.abs(long - short)) > 2,
    );
    const fault = negative ?? unequal;
    if (fault === undefined) return [];
    return flag(
      { bank, factor: fault.currency, month: fault.month },
      note(negative ? 'negative_position' : 'net_mismatch', fault),
    );
  });
}
