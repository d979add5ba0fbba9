import { addMonths, type Month } from '../../engine/calendar/month';
import {
  factorOf,
  type Flag,
  type HeldRow,
  type PriceRow,
  type YieldRow,
} from '../../ingest/dataset';
import { exposureKind, marketKind } from '../../ingest/dataset-kinds';
import { classesPresent } from '../../portfolios/exposures/bank-exposures';
import { isStandIn } from '../../portfolios/markets/stand-ins';
import type { RunInputs } from '../../portfolios/run-inputs';
import { percent } from '../../vocabulary/formats';
import { FLAGS } from '../../ingest/flags';
import type { CodeOf } from '../../vocabulary/note';
import { isPriceClass } from '../../vocabulary/risk-classes';
import { type FactorSubject, subjectCode } from '../../vocabulary/subject';
import type { Check, Comparison } from '../contract/check';
import { flagsIn } from './flags-in';
import { note } from './notes';

/** A price or, if it has a tenor, a yield. */
interface Quote {
  readonly month: Month;
  readonly tenor: number | null;
  readonly value: number;
}

interface Series extends FactorSubject {
  /** Over the models' window, and the month before it. */
  readonly quotes: readonly Quote[];
  /** The last published month's quotes, as that month's run had them. */
  readonly published: readonly Quote[];
  /** The series' flags that the last published month did not have. */
  readonly flags: readonly Flag[];
}

interface Input {
  readonly month: Month;
  readonly hasPrevious: boolean;
  readonly series: readonly Series[];
}

const SUSPECT: readonly string[] = [
  'suspect_jump',
  'inverted_quote',
  'yields_as_fractions',
  'stale_series',
] satisfies CodeOf<typeof FLAGS>[];
/** A change of yield counts this many times as much as a log move, as for a long bond. */
const YIELD_WEIGHT = 25;

/** The series that value a position: a held factor's, its proxy's, and a ladder's exchange rate. */
function heldSeries(run: RunInputs): FactorSubject[] {
  const subjects = classesPresent(run).flatMap((riskClass) =>
    run
      .input<HeldRow>(exposureKind(riskClass))
      .filter((row) => ('amount' in row ? row.amount : row.long || row.short))
      .map(factorOf)
      .flatMap((factor): FactorSubject[] => [
        { riskClass, factor: run.settings[riskClass].proxies[factor] ?? factor },
        ...(isPriceClass(riskClass) ? [] : [{ riskClass: 'fx' as const, factor }]),
      ]),
  );
  return [...new Map(subjects.map((one) => [subjectCode(one), one])).values()].filter(
    (one) => !isStandIn(run, one),
  );
}

function quotesOf(run: RunInputs, { riskClass, factor }: FactorSubject, since: Month): Quote[] {
  return run
    .input<PriceRow | YieldRow>(marketKind(riskClass))
    .filter((row) => row.month >= since && factorOf(row) === factor)
    .map((row) =>
      'price' in row
        ? { month: row.month, tenor: null, value: row.price }
        : { month: row.month, tenor: row.tenor_years, value: row.rate },
    );
}

/** Trips when a held series looks mistyped: it jumps, is inverted or is stale, or its past has changed. */
export const marketJump: Check<Input> = {
  name: 'marketJump',

  async read(run) {
    const previous = await run.previous();
    const since = addMonths(run.month, -run.settings.historyMonths);
    const keyOf = ({ code, risk_class, factor, month }: Flag): string =>
      [code, risk_class, factor, month].join();
    const known = new Set(previous ? (await flagsIn(previous)).map(keyOf) : []);
    const flags = (await flagsIn(run)).filter(
      (one) =>
        SUSPECT.includes(one.code) && (one.month ?? run.month) > since && !known.has(keyOf(one)),
    );
    const series = heldSeries(run).map((subject) => ({
      ...subject,
      quotes: quotesOf(run, subject, since),
      published: previous ? quotesOf(previous, subject, previous.month) : [],
      flags: flags.filter(
        ({ risk_class, factor }) =>
          risk_class === subject.riskClass && (factor ?? subject.factor) === subject.factor,
      ),
    }));
    return { month: run.month, hasPrevious: previous !== undefined, series };
  },

  compare({ month, hasPrevious, series }, { marketJump: threshold }) {
    const all = series.flatMap((one): Comparison[] => {
      const about = ({ from, to, size }: Step): Omit<Comparison, 'tripped' | 'note'> => ({
        risk_class: one.riskClass,
        factor: one.factor,
        tenor_years: to.tenor,
        month: to.month,
        value: to.value,
        reference: from.value,
        measure: size,
        threshold,
        nearness: size,
      });
      const moveIn = (at: Month): Step | undefined =>
        largestStep(
          one.quotes.filter((q) => q.month === addMonths(at, -1)),
          one.quotes.filter((q) => q.month === at),
        );

      const comparisons = one.flags.flatMap((found): Comparison[] => {
        const at = found.month ?? month;
        const step = moveIn(at);
        if (!step || (found.code === 'stale_series' && at < month)) return [];
        // With no published month, every past flag is new, so only a jump as large as a doubling
        // trips on one.
        const isNew = at === month || hasPrevious;
        const least = isNew ? threshold : Math.max(threshold, Math.LN2);
        const isJump =
          found.code === 'suspect_jump' ||
          (found.code === 'inverted_quote' && found.month !== null);
        return [{ ...about(step), tripped: isJump ? step.size >= least : isNew, note: found }];
      });
      const move = moveIn(month);
      if (move) {
        const said = note('check/move', one.factor, month, shownMove(move));
        comparisons.push({ ...about(move), tripped: false, note: said });
      }
      const restated = largestStep(
        one.published,
        one.quotes.filter((q) => q.month === one.published[0]?.month),
      );
      if (restated && restated.size >= threshold) {
        const { from, to } = restated;
        const said = note('check/level', one.factor, to.month, shownQuote(from), shownQuote(to));
        comparisons.push({ ...about(restated), tripped: true, note: said });
      }
      return comparisons;
    });
    // A flag on a whole table comes once for each of its series.
    return [...new Map(all.map((one) => [one.note.message + one.risk_class, one])).values()];
  },
};

interface Step {
  readonly from: Quote;
  readonly to: Quote;
  readonly size: number;
}

function largestStep(before: readonly Quote[], after: readonly Quote[]): Step | undefined {
  const steps = after.flatMap((to) =>
    before
      .filter(({ tenor }) => tenor === to.tenor)
      .map((from) => ({
        from,
        to,
        size: Math.abs(
          to.tenor === null
            ? Math.log(to.value / from.value)
            : YIELD_WEIGHT * (to.value - from.value),
        ),
      })),
  );
  return steps.sort((a, b) => b.size - a.size).at(0);
}

function shownQuote({ tenor, value }: Quote): string {
  return tenor === null ? String(Number(value.toPrecision(6))) : percent(value, 3);
}

function shownMove({ from, to }: Step): string {
  return to.tenor === null
    ? percent(to.value / from.value - 1)
    : `${Math.round(1e4 * (to.value - from.value))} bp`;
}
