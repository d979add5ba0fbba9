import type { Row } from '../../db/rows';
import type { Month } from '../../engine/calendar/month';
import { StressReplay } from '../../engine/capital/stress-replay';
import { ALL } from '../../engine/codes';
import { dailyMoves } from '../../engine/daily/daily-moves';
import { recentTenDayVars } from '../../engine/daily/revalue-daily';
import type { DailySeries } from '../../engine/market/daily-market';
import { groupBy } from '../../engine/numerics/group-by';
import {
  type BankExposures,
  classesPresent,
  heldIn,
  portfoliosOf,
} from '../../portfolios/exposures/bank-exposures';
import { sensitivitiesOf } from '../../portfolios/exposures/exposure-portfolio';
import {
  type DailyHistory,
  dailyHistory,
  hasDailyHistory,
  seriesSince,
} from '../../portfolios/markets/followed-series';
import { QuotedMarket } from '../../portfolios/markets/quoted-market';
import type { ClassOrAll, RiskClass } from '../../vocabulary/risk-classes';
import { type MonthSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { into, planForMonth, type Stage, task } from '../contract/stage';
import { estimateDaily } from '../models/joint/estimate-daily';
import type { JointEstimate } from '../models/joint/joint-estimate';
import { capitalNotes } from './charges';
import { note } from './notes';

interface Input extends DailyHistory {
  readonly since: Month;
  /** The same series, from `since`. */
  readonly longSeries: readonly DailySeries[];
  readonly estimate: JointEstimate;
  readonly leastCoverage: number;
  readonly classes: readonly RiskClass[];
  readonly portfolios: readonly BankExposures[];
}

/** The daily model's ten-day 99% VaR of today's positions on each of the last 60 days, newest first. */
export type RecentVars = readonly {
  readonly bank: string;
  readonly risk_class: ClassOrAll;
  readonly vars: readonly number[];
}[];

const DAYS_AVERAGED = 60;

/** Works out stressed VaR and the last 60 days' VaRs from the daily history, for the internal-model charge. */
export const stressedVar: Stage<MonthSubject, Input, RecentVars> = {
  id: 'stressed-var',
  name: 'stressed-var',

  plan: (run) =>
    hasDailyHistory(run) ? planForMonth(run, [task(estimateDaily, WHOLE_MONTH)]) : [],

  async read(run) {
    const [classes, since] = [classesPresent(run), run.settings.capital.stressSince];
    return {
      ...dailyHistory(run),
      since,
      longSeries: seriesSince(run, since),
      estimate: await run.output(estimateDaily, WHOLE_MONTH),
      leastCoverage: run.settings.scenarios.leastCoverage,
      classes,
      portfolios: portfoliosOf(run, classes),
    };
  },

  compute({ factors, series, since, longSeries, estimate, leastCoverage, classes, portfolios }) {
    const sources = factors.map(({ source }) => source);
    const quoted = factors.map(({ hasHistory }) => hasHistory);
    const replay = new StressReplay(
      dailyMoves(longSeries, sources),
      quoted,
      estimate,
      leastCoverage,
    );
    const partOf = ({ holdings }: BankExposures, part: ClassOrAll): readonly number[] =>
      sensitivitiesOf(factors, heldIn(holdings, part));

    // A ladder is replayed whole or not at all, because its quoted bands may be one side of a hedge.
    const market = new QuotedMarket(factors, estimate.monthly ?? estimate);
    const split = (
      { holdings }: BankExposures,
      part: ClassOrAll,
    ): [replayed: number[], leftOut: number[]] => {
      const held = groupBy(heldIn(holdings, part), (holding) => market.canRevalue(holding));
      const [whole, leftOut] = [true, false].map((can) =>
        sensitivitiesOf(factors, held.get(can) ?? []),
      );
      return [market.onQuotedFactors(whole), leftOut];
    };

    const rows = portfolios.flatMap((portfolio) => {
      const year = replay.worstYear(split(portfolio, ALL)[0]);
      if (!year) return [];
      return ([...classes, ALL] as const).flatMap((risk_class): Row<'stressed_var'>[] => {
        const risk = replay.riskIn(year, ...split(portfolio, risk_class));
        if (!risk) return [];
        const months = { first_month: year.first, last_month: year.last };
        const { shareReplayed: share_replayed, ...figures } = risk;
        return [{ bank: portfolio.bank, risk_class, ...months, ...figures, share_replayed }];
      });
    });

    const parts = portfolios
      .flatMap((portfolio) =>
        ([...classes, ALL] as const).map((risk_class) => ({
          bank: portfolio.bank,
          risk_class,
          sensitivities: partOf(portfolio, risk_class),
        })),
      )
      .filter(({ sensitivities }) => sensitivities.some((size, i) => size !== 0 && quoted[i]));
    const vars = recentTenDayVars(
      dailyMoves(series, sources),
      parts.map(({ sensitivities }) => sensitivities),
      estimate.monthly,
      DAYS_AVERAGED,
    );
    const [first] = replay.candidates(split(portfolios[0], ALL)[0]);
    const notes =
      first && first.first > since ? [note('short_stress_history', first.first, since)] : [];
    return {
      output: parts.map(({ bank, risk_class }, i) => ({ bank, risk_class, vars: vars[i] })),
      tables: [into('stressed_var', rows), capitalNotes('capital', notes)],
    };
  },
};
