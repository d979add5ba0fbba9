import type { NewRow, Row } from '../../db/rows';
import { groupBy } from '../../engine/numerics/group-by';
import type { CheckLimits } from '../../settings/sections/checks';
import { note } from '../../vocabulary/notes';
import { type MonthSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { into, type Stage, tasksOf } from '../contract/stage';
import { bankAboveSystem } from '../headline/bank-above-system';
import { banksMissing } from '../inputs/banks-missing';
import type { Check, Comparison } from '../contract/check';
import { correctionUndone } from '../inputs/correction-undone';
import { exposureChange } from '../inputs/exposure-change';
import { marketJump } from '../inputs/market-jump';
import { restatement } from '../headline/restatement';
import { setAside } from './set-aside';
import { standIn } from '../inputs/stand-in';
import { varChange } from '../changes/var-change';
import { varShare } from '../headline/var-share';

const checks: readonly Check[] = [
  marketJump,
  varShare,
  varChange,
  exposureChange,
  bankAboveSystem,
  banksMissing,
  correctionUndone,
  standIn,
  restatement,
  setAside,
];

interface Input {
  readonly limits: CheckLimits;
  /** One for each of `checks`. */
  readonly inputs: readonly unknown[];
  /** The run that stands for the month, and what it tripped. */
  readonly standing: { readonly id: number; readonly tripped: readonly Row<'checks'>[] } | null;
}

/** More would bury the first. */
const MOST_TRIPPED = 50;
/** Two runs have tripped in the same way when their figures are within this share of each other. */
const ALIKE = 0.1;

/** Makes every check. Whether those that trip hold the run is for `operations.approval` to say. */
export const check: Stage<MonthSubject, Input, null> = {
  id: 'check',
  name: 'check',
  plan: (_run, planned) => [{ subject: WHOLE_MONTH, needs: planned }],

  async read(run) {
    const inputs: unknown[] = [];
    for (const one of checks) inputs.push((await one.read(run)) ?? null);
    const replaced = await run.replaced();
    const rows = (await replaced?.rows('checks', tasksOf(replaced.tasks, check))) ?? [];
    const tripped = rows.filter((row) => row.tripped);
    return {
      limits: run.settings.checks,
      inputs,
      standing: replaced && tripped.length > 0 ? { id: replaced.id, tripped } : null,
    };
  },

  compute({ limits, inputs, standing }) {
    const rows = checks.flatMap(({ name, compare }, i) =>
      worthKeeping(compare(inputs[i], limits)).map(
        ({ note: { message, message_zh }, measure, ...columns }) => {
          const row = {
            name,
            ...columns,
            measure: Number.isFinite(measure) ? measure : null,
            message,
            message_zh,
          };
          const before = row.tripped
            ? standing?.tripped.find((other) => isAlike(row, other))
            : undefined;
          return { ...row, accepted_in: before && (before.accepted_in ?? standing?.id) };
        },
      ),
    );
    return { output: null, tables: [into('checks', rows)] };
  },
};

/** Those that tripped, and of the rest the nearest in each class. */
function worthKeeping(all: readonly Comparison[]): Omit<Comparison, 'nearness'>[] {
  const ranked = all
    .map(({ nearness, ...rest }) => ({ nearness, rest }))
    .sort((a, b) => b.nearness - a.nearness || 0)
    .map(({ rest }) => rest);
  const nearest = [...groupBy(ranked, (one) => one.risk_class).values()].filter((own) =>
    own.every(({ tripped }) => !tripped),
  );
  const kept = [
    ...ranked.filter(({ tripped }) => tripped).slice(0, MOST_TRIPPED),
    ...nearest.map(([first]) => first),
  ];
  return kept.length > 0 ? kept : [{ tripped: false, note: note('check/nothing') }];
}

function isAlike(row: NewRow<'checks'>, other: Row<'checks'>): boolean {
  const labels = ['name', 'risk_class', 'bank', 'factor', 'tenor_years', 'band', 'month'] as const;
  const near = (column: 'value' | 'reference'): boolean =>
    Math.abs((row[column] ?? 0) - (other[column] ?? 0)) <= ALIKE * Math.abs(other[column] ?? 0);
  const hasFigures = row.value !== undefined;
  return (
    labels.every((column) => (row[column] ?? null) === other[column]) &&
    (hasFigures ? near('value') && near('reference') : row.message === other.message)
  );
}
