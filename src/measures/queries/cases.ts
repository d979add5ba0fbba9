import type { Month } from '../../engine/calendar/month';
import { sumOf } from '../../engine/numerics/moments';
import type { QueryLimits } from '../../settings/sections/queries';
import {
  type Amounts,
  distance,
  quantile,
  riskOf,
  scaled,
  shapeDistance,
  sizeDistance,
  sizeOf,
  timesApart,
} from './figures';
import type { BankReturn, Returns, ReturnTable } from './read-returns';

/** An earlier return that is not under query. */
export interface SoundReturn {
  readonly month: Month;
  readonly amounts: Amounts;
}

/** One bank's return in one table, with all that it can be compared with. */
export interface Case extends BankReturn {
  readonly table: Table;
  /** Its last few returns that are not under query, newest first. */
  readonly sound: readonly SoundReturn[];
  /** The same bank's cases in every table, this one among them. */
  readonly ofBank: readonly Case[];
}

/** A case whose table lists the bank. */
export type Listed = Case & { readonly amounts: Amounts };

export const isListed = (one: Case): one is Listed => one.amounts !== null;

/** A table, with what is usual in it this month. */
export interface Table extends Omit<ReturnTable, 'returns'> {
  readonly cases: readonly Case[];
  /** How many times its last size the median return is. The markets move all banks together. */
  readonly drift: number;
  /** The median bank's distance from its last return, as it stands, in shape alone and in size alone. */
  readonly usualMove: number;
  readonly usualShapeMove: number;
  readonly usualSizeMove: number;
  /** How many times its last amount the most changed figure is, in a bank that moves more than most. */
  readonly livelyFigure: number;
  /** Most banks report just what they last did, as when a whole file is sent again. */
  readonly standsStill: boolean;
  /** A position under this size, in NT$ thousands, is small. */
  readonly small: number;
}

/** A figure is in line with the past if it is in line with any of this many returns. */
const RETURNS_COMPARED = 3;
/** With fewer banks than this, their median says little of what is usual. */
const FEWEST_FOR_MEDIAN = 5;
/** With fewer banks than this, none can be said to stand out from the others. */
export const FEWEST_PEERS = 8;
/** The usual move is kept within these distances, which are changes of about 2% and 27%. */
const [LEAST_MOVE, MOST_MOVE] = [0.005, 0.06];
const ASSUMED_MOVE = 0.03;
/** A lively bank moves more than this share of the banks. */
const LIVELY = 0.8;

/** Every bank's case in every table. */
export function casesOf({ tables, limits }: Returns): Case[] {
  const byBank = new Map<string, Case[]>();
  return tables.flatMap(({ returns, ...layout }) => {
    const own = returns.map((one) => ({
      ...one,
      sound: one.past
        .flatMap(({ month, amounts, open }) => (amounts && !open ? { month, amounts } : []))
        .slice(0, RETURNS_COMPARED),
    }));
    const cases: Case[] = [];
    const table = { ...layout, ...whatIsUsual(layout, own, limits), cases };
    for (const one of own) {
      const ofBank = byBank.get(one.bank) ?? [];
      byBank.set(one.bank, ofBank);
      cases.push({ ...one, table, ofBank });
      ofBank.push(cases[cases.length - 1]);
    }
    return cases;
  });
}

function whatIsUsual(
  { figures, riskClass }: Omit<ReturnTable, 'returns'>,
  returns: readonly Pick<Case, 'amounts' | 'sound'>[],
  limits: QueryLimits,
): Omit<Table, keyof ReturnTable | 'cases'> {
  const median = (values: readonly number[]): number | undefined =>
    values.length < FEWEST_FOR_MEDIAN ? undefined : quantile(values, 0.5);
  const pairs = returns.flatMap(({ amounts, sound }) =>
    amounts && sound.length > 0 ? { now: amounts, then: sound[0].amounts } : [],
  );
  const ratios = pairs
    .map(({ now, then }) => sizeOf(figures, now) / sizeOf(figures, then))
    .filter((ratio) => ratio > 0 && ratio < Infinity);
  const middle = median(ratios) ?? 1;
  // Banks that have not moved together have no drift: their rows may be out of step.
  const together = ratios.filter((ratio) => timesApart(ratio, middle) < 2);
  const drift = together.length > ratios.length / 2 ? middle : 1;
  const moved = pairs.filter((one) => distance(figures, one.now, one.then) > 0);
  const usual = (apart: typeof distance): number => {
    const moves = moved.map((one) => apart(figures, one.now, scaled(one.then, drift)));
    return Math.min(MOST_MOVE, Math.max(LEAST_MOVE, median(moves) ?? ASSUMED_MOVE));
  };
  const sizes = returns.flatMap(({ amounts }) => (amounts && sizeOf(figures, amounts)) || []);
  const small = limits.small * (median(sizes) ?? 0);
  const largestChanges = pairs.map(({ now, then }) =>
    figures.reduce((most, { rate }, i) => {
      const counts =
        now[i] * then[i] > 0 && (riskClass === 'rates' || Math.abs(then[i]) * rate >= small);
      return counts ? Math.max(most, timesApart(now[i], drift * then[i])) : most;
    }, 1),
  );
  return {
    drift,
    standsStill: moved.length < pairs.length / 2,
    livelyFigure: pairs.length < FEWEST_PEERS ? 1 : quantile(largestChanges, LIVELY)!,
    usualMove: usual(distance),
    usualShapeMove: usual(shapeDistance),
    usualSizeMove: usual(sizeDistance),
    small,
  };
}

/** The rough VaR of a return as it last stood unqueried or, if it has no such past, as it stands. */
export function usualRisk({ table, sound, amounts }: Case): number {
  const known = sound.at(0)?.amounts ?? amounts;
  return known ? riskOf(table.figures, known) : 0;
}

/** `usualRisk`, added up over the bank's classes. */
export const bankRisk = ({ ofBank }: Case): number => sumOf(ofBank, usualRisk);

/** The bank's own funds, as a case. */
export const ownFundsCase = ({ ofBank }: Case): Listed | undefined =>
  ofBank.filter(isListed).find(({ table }) => table.kind === 'own_funds');

/** The distance of a return from the bank's last sound one. With no such past it counts as far. */
export const fromOwnPast = ({ table, amounts, sound }: Listed): number =>
  sound.length > 0 ? distance(table.figures, amounts, sound[0].amounts) : 1;

/** The places of the figures that differ from the last sound return, the largest change first. */
export function changesOf({ table, amounts, sound }: Listed): number[] {
  const changes = table.figures.map(({ rate, risk }, i) => {
    const before = sound.at(0)?.amounts[i] ?? 0;
    // Own funds are weighed by their relative change, since risk-weighted assets are always larger.
    return Math.abs(amounts[i] - before) * (Math.abs(risk) || rate / (before || amounts[i] || 1));
  });
  return [...changes.keys()].filter((i) => changes[i] > 0).sort((a, b) => changes[b] - changes[a]);
}
