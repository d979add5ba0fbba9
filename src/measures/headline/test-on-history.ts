import type { NewRow, Row } from '../../db/rows';
import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { dailyMoves } from '../../engine/daily/daily-moves';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { sampleTail } from '../../engine/numerics/sample-tail';
import {
  type BankExposures,
  classesPresent,
  heldIn,
  isEmpty,
  portfoliosOf,
} from '../../portfolios/exposures/bank-exposures';
import {
  dailyHistory,
  type DailyHistory,
  hasDailyHistory,
  seriesSince,
} from '../../portfolios/markets/followed-series';
import { wholeHistory } from '../../portfolios/markets/monthly-moves';
import { QuotedMarket } from '../../portfolios/markets/quoted-market';
import { leadOf } from '../../vocabulary/methods';
import { type MonthSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { independent, verdictOn } from '../backtests/backtest-result';
import { largest } from '../contract/finding';
import {
  inClass,
  into,
  planForMonth,
  type Stage,
  type StoredRun,
  type Task,
  tasksOf,
} from '../contract/stage';
import { estimateJoint } from '../models/joint/estimate-joint';
import type { JointEstimate } from '../models/joint/joint-estimate';
import { dailyVar } from '../var/daily-var';
import { challengerVar } from '../var/joint-var';
import { totals } from '../var/totals';
import { headline, storedHeadline } from './headline';
import { lossesIn, type PastLosses, pastMonths, pastTenDays } from './past-periods';

type Figure = Pick<Row<'var'>, 'bank' | 'risk_class' | 'method' | 'var'>;

interface Input {
  readonly month: Month;
  readonly confidence: number;
  readonly leastCoverage: number;
  /** Ten-day VaRs: the headline by class and in all, and each other method's across the classes. */
  readonly figures: readonly Figure[];
  readonly banks: readonly BankExposures[];
  readonly estimate: JointEstimate;
  readonly monthly: readonly (readonly number[])[];
  /** Null without a daily history. Its factors are the estimate's, in the same order. */
  readonly daily: Omit<DailyHistory, 'today'> | null;
}

/** Over this many periods, a VaR that holds is almost sure to have been approached. */
const PERIODS_TO_APPROACH = 100;

/** A right 99% VaR of a fat-tailed loss (Student's t, 5 degrees) stays this far above 100 losses 2% of the time. */
const FAR_ABOVE = 1.5;

const totalsIn = (tasks: readonly Task[]): Task[] => [
  ...tasksOf(tasks, totals),
  ...inClass(tasksOf(tasks, challengerVar, dailyVar), ALL),
];

async function readFigures(run: StoredRun): Promise<Figure[]> {
  const rows = await run.rows('var', totalsIn(run.tasks), { factor: ALL, horizon_days: 10 });
  const others = groupBy(
    rows.filter(({ method }) => method !== leadOf(run.settings)),
    ({ method, bank }) => `${method} ${bank}`,
  );
  return [
    ...(await storedHeadline(run)).map(({ bank, risk_class, method, var: amount }) => ({
      bank,
      risk_class,
      method,
      var: amount,
    })),
    ...[...others.values()].map((parts): Figure => ({
      bank: parts[0].bank,
      risk_class: ALL,
      method: parts[0].method,
      var: sumOf(parts, (part) => part.var),
    })),
  ];
}

/**
 * Sets this month's VaR, just as it is published, against what today's positions would have lost in each
 * past period. A model's backtest cannot do this job: it tests one market or class, at another level or
 * horizon, and so says nothing of a total that adds VaRs up.
 */
export const testOnHistory: Stage<MonthSubject, Input, null> = {
  id: 'test-on-history',
  name: 'history-test',
  plan: (run, planned) =>
    planForMonth(run, [...tasksOf(planned, estimateJoint, headline), ...totalsIn(planned)]),

  async read(run) {
    const estimate = await run.output(estimateJoint, WHOLE_MONTH);
    const { confidence, scenarios, capital } = run.settings;
    return {
      month: run.month,
      confidence,
      leastCoverage: scenarios.leastCoverage,
      figures: await readFigures(run),
      banks: portfoliosOf(run, classesPresent(run)),
      estimate,
      monthly: wholeHistory(run, estimate.factors),
      daily: hasDailyHistory(run)
        ? {
            factors: dailyHistory(run).factors,
            series: seriesSince(run, capital.stressSince),
          }
        : null,
    };
  },

  compute({ month, confidence, leastCoverage, figures, banks, estimate, monthly, daily }) {
    const histories = [pastMonths(estimate.factors, monthly, month)];
    if (daily) {
      const moves = dailyMoves(
        daily.series,
        daily.factors.map(({ source }) => source),
      );
      histories.unshift(
        pastTenDays(estimate.factors, new QuotedMarket(daily.factors, estimate), moves),
      );
    }
    const holdingsOf = new Map(banks.map(({ bank, holdings }) => [bank, holdings]));
    const rows = [
      ...groupBy(figures, ({ bank, risk_class }) => `${risk_class} ${bank}`).values(),
    ].flatMap((own) => {
      const [{ bank, risk_class }] = own;
      const held = heldIn(holdingsOf.get(bank)!, risk_class).filter((one) => !isEmpty(one));
      // Whichever history holds more evidence: a short daily one says less than many years of months.
      const past = largest(
        histories.map((one) => lossesIn(one, estimate, held, leastCoverage)),
        ({ horizonDays, days }) => (horizonDays === 10 ? days.length / 10 : days.length),
      )!;
      return past.days.length > 0 ? own.map((figure) => resultOf(figure, past, confidence)) : [];
    });
    return { output: null, tables: [into('backtest_results', rows)] };
  },
};

function resultOf(
  figure: Figure,
  { horizonDays, days, losses, shareReplayed }: PastLosses,
  confidence: number,
): NewRow<'backtest_results'> {
  const limit = horizonDays === 10 ? figure.var : Math.SQRT2 * figure.var;
  const count = {
    horizon_days: horizonDays,
    tail_probability: 1 - confidence,
    periods: losses.length,
    exceedances: losses.filter((loss) => loss > limit).length,
  };
  const worst = losses.reduce((a, b) => Math.max(a, b));
  const verdict = verdictOn(
    count,
    independent(count).periods >= PERIODS_TO_APPROACH && limit > FAR_ABOVE * worst,
  );
  return {
    kind: 'history',
    ...figure,
    factor: ALL,
    confidence,
    ...count,
    // A stress VaR is meant to lie above the 99% point.
    ...(figure.method === 'stress' && verdict.fault === 'too_high'
      ? { ...verdict, passed: true, fault: null }
      : verdict),
    var: limit,
    worst_loss: worst,
    quantile_loss: sampleTail(losses, 1 - confidence).var,
    share_replayed: shareReplayed,
    first_day: days[0],
    last_day: days[days.length - 1],
  };
}
