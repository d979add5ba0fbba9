import { normalQuantile } from '../../engine/numerics/normal';
import type { ReportedVarRow } from '../../ingest/dataset';
import { reportedVar } from '../../ingest/dataset-kinds';
import { MOST_PAST_MONTHS } from '../../settings/sections/queries';
import type { RunSettings } from '../../settings/settings';
import type { MonthSubject } from '../../vocabulary/subject';
import { into, planForMonth, type Stage, type StoredRun, tasksOf } from '../contract/stage';
import { headline, storedHeadline } from '../headline/headline';

interface Pair {
  readonly theirs: ReportedVarRow;
  /** The VaR is null if the bank is not listed in that class. */
  readonly ours: { readonly var: number | null; readonly confidence: number };
}

interface Input {
  readonly limits: RunSettings['reportedVar'];
  readonly now: readonly Pair[];
  /** Those of the published months before, newest first. */
  readonly earlier: readonly Pair[];
}

const HORIZON_DAYS = 10;

const keyOf = ({ bank, risk_class }: Pick<ReportedVarRow, 'bank' | 'risk_class'>): string =>
  `${risk_class} ${bank}`;

/** The reports for a run's month, each with the run's own figure. Of two reports, the later counts. */
async function pairsOf(run: StoredRun, reports: readonly ReportedVarRow[]): Promise<Pair[]> {
  const own = new Map(
    reports.filter(({ month }) => month === run.month).map((row) => [keyOf(row), row]),
  );
  if (own.size === 0) return [];
  const ours = new Map((await storedHeadline(run)).map((row) => [keyOf(row), row.var]));
  const { confidence } = run.settings;
  return [...own].map(([key, theirs]) => ({
    theirs,
    ours: { var: ours.get(key) ?? null, confidence },
  }));
}

/** The bank's figure at our level and horizon, as if its losses were normal and independent from day to day. */
function scaledVar({ theirs, ours }: Pair): number {
  const level = normalQuantile(ours.confidence) / normalQuantile(theirs.confidence);
  return theirs.reported_var * level * Math.sqrt(HORIZON_DAYS / theirs.horizon_days);
}

/** Sets each reported VaR beside the headline, and counts for how long it has been far below. */
export const compareReported: Stage<MonthSubject, Input, null> = {
  id: 'reported-var',
  name: 'reported-var',

  plan: (run, planned) =>
    run.input(reportedVar).some(({ month }) => month === run.month)
      ? planForMonth(run, tasksOf(planned, headline))
      : [],

  async read(run) {
    const reports = run.input(reportedVar);
    const earlier: Pair[] = [];
    // An earlier month's report came with that month's files, or is a row of this month's.
    for (const past of await run.past(MOST_PAST_MONTHS, [reportedVar]))
      earlier.push(...(await pairsOf(past, [...past.input(reportedVar), ...reports])));
    return { limits: run.settings.reportedVar, now: await pairsOf(run, reports), earlier };
  },

  compute({ limits, now, earlier }) {
    const rows = now.map((pair) => {
      const { theirs, ours } = pair;
      const record = [pair, ...earlier.filter((one) => keyOf(one.theirs) === keyOf(theirs))];
      const notLow = record.findIndex(
        (one) => scaledVar(one) >= limits.share * (one.ours.var ?? 0),
      );
      const months_low = notLow < 0 ? record.length : notLow;
      return {
        bank: theirs.bank,
        risk_class: theirs.risk_class,
        reported_var: theirs.reported_var,
        reported_confidence: theirs.confidence,
        reported_horizon_days: theirs.horizon_days,
        scaled_var: scaledVar(pair),
        var: ours.var,
        ratio: ours.var ? scaledVar(pair) / ours.var : null,
        months_low,
        flagged: months_low >= limits.months,
      };
    });
    return { output: null, tables: [into('var_comparisons', rows)] };
  },
};
