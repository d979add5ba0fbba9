import type { NewRow, Row } from '../../db/rows';
import { groupBy } from '../../engine/numerics/group-by';
import type { CheckLimits } from '../../settings/sections/checks';
import { type MonthSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import type { Check, Comparison } from '../contract/check';
import { into, type Stage } from '../contract/stage';
import { note } from './notes';

interface Input {
  readonly limits: CheckLimits;
  /** One for each of `checks`. */
  readonly inputs: readonly unknown[];
  /** The month's current run, which this one would replace, and the checks that it tripped. */
  readonly current: { readonly id: number; readonly tripped: readonly Row<'checks'>[] } | null;
}

/** The most tripped comparisons that are stored for one check, worst first. */
const MOST_TRIPPED = 50;
/** Two runs have tripped in the same way when their figures are within this share of each other. */
const ALIKE = 0.1;

/** Makes every check. Whether those that trip hold the run is for `operations.approval` to say. */
export const checkStage = (checks: readonly Check[]): Stage<MonthSubject, Input, null> => ({
  id: 'check',
  name: 'check',
  plan: (_run, planned) => [{ subject: WHOLE_MONTH, needs: planned }],

  async read(run) {
    const inputs: unknown[] = [];
    for (const one of checks) inputs.push((await one.read(run)) ?? null);
    const replaced = await run.replaced();
    const checked = replaced?.tasks.filter(({ stage }) => stage.id === 'check') ?? [];
    const tripped = (await replaced?.rows('checks', checked, { tripped: true })) ?? [];
    return {
      limits: run.settings.checks,
      inputs,
      current: replaced && tripped.length > 0 ? { id: replaced.id, tripped } : null,
    };
  },

  compute({ limits, inputs, current }) {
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
            ? current?.tripped.find((other) => isAlike(row, other))
            : undefined;
          return { ...row, accepted_in: before && (before.accepted_in ?? current?.id) };
        },
      ),
    );
    return { output: null, tables: [into('checks', rows)] };
  },
});

/** The comparisons that tripped and, for each class in which none did, the one that came nearest. */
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
