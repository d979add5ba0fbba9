import type { Row } from '../../db/rows';
import { lastDayOf } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { type DailyMoves, dailyMoves } from '../../engine/daily/daily-moves';
import { revalueDaily } from '../../engine/daily/revalue-daily';
import type { JointModel } from '../../engine/joint/joint-model';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { Refusal } from '../../engine/refusal';
import { isExceeded } from '../../engine/scoring/loss-scores';
import { ownFundsOf } from '../../portfolios/banks';
import {
  classesPresent,
  heldFactors,
  heldIn,
  portfoliosOf,
} from '../../portfolios/exposures/bank-exposures';
import { sensitivitiesOf } from '../../portfolios/exposures/exposure-portfolio';
import { carriedPositions } from '../../portfolios/exposures/positions';
import {
  type DailyHistory,
  dailyHistory,
  quotedHistory,
} from '../../portfolios/markets/followed-series';
import { type MonthSubject, subjectCode, WHOLE_MONTH } from '../../vocabulary/subject';
import { into, planForMonth, type Stage, task } from '../contract/stage';
import { estimateJoint } from '../models/joint/estimate-joint';

interface MonitoredPositions {
  readonly labels: Pick<Row<'monitor'>, 'bank' | 'risk_class' | 'positions_as_of' | 'own_funds'>;
  readonly sensitivities: readonly number[];
}

/** Covers only the held factors. Here `hasHistory` means only that a factor is quoted at the month's end. */
interface Input extends DailyHistory {
  /** For each factor, whether its history is too short for the daily model. */
  readonly short: readonly boolean[];
  readonly challenger: JointModel;
  readonly portfolios: readonly MonitoredPositions[];
  readonly confidence: number;
}

/** Revalues a month's positions on each later day of the daily history. No month-end run plans it. */
export const monitor: Stage<MonthSubject, Input, null> = {
  id: 'monitor',
  name: 'monitor',
  plan: (run) => planForMonth(run, [task(estimateJoint, WHOLE_MONTH)]),

  async read(run) {
    const [classes, quoted] = [classesPresent(run), quotedHistory(run)];
    const banks = portfoliosOf(run, classes);
    const held = heldFactors(banks);
    const kept = <T>(list: readonly T[]): T[] =>
      list.filter((_, i) => held.has(subjectCode(quoted.factors[i])));
    const factors = kept(quoted.factors);
    const funds = ownFundsOf(
      run,
      banks.map(({ bank }) => bank),
    );
    const carried = carriedPositions(run);
    const portfolios = banks.flatMap(({ bank, holdings }) =>
      ([...classes, ALL] as const).map((riskClass): MonitoredPositions => {
        const { month = run.month } =
          carried.find((one) => one.bank === bank && one.riskClass === riskClass) ?? {};
        return {
          labels: {
            bank,
            risk_class: riskClass,
            positions_as_of: lastDayOf(month),
            own_funds: funds.get(bank) ?? null,
          },
          sensitivities: sensitivitiesOf(factors, heldIn(holdings, riskClass)),
        };
      }),
    );
    const { covariance, degreesOfFreedom } = await run.output(estimateJoint, WHOLE_MONTH);
    return {
      today: quoted.today,
      factors,
      series: quoted.series.filter(({ kind, name }) =>
        factors.some(({ source }) => source.kind === kind && source.name === name),
      ),
      short: kept(dailyHistory(run).factors).map(({ hasHistory }) => !hasHistory),
      challenger: { covariance: kept(covariance).map(kept), degreesOfFreedom },
      portfolios,
      confidence: run.settings.confidence,
    };
  },

  compute(input) {
    const { today, factors, series, short, challenger, confidence } = input;
    const history = dailyMoves(
      series,
      factors.map(({ source }) => source),
    );
    if ((history.days.at(-1) ?? today) <= today) {
      throw new Refusal(
        `No series that the banks hold is quoted both at ${today} and after it. Load daily files that begin by that day.`,
      );
    }
    const weight = (sensitivities: readonly number[]): number =>
      sumOf(
        [...sensitivities.keys()],
        (i) => Math.abs(sensitivities[i]) * Math.sqrt(challenger.covariance[i][i]),
      );
    const portfolios = input.portfolios
      .map(({ labels, sensitivities: whole }) => ({
        labels,
        whole,
        quoted: whole.map((size, i) => (factors[i].hasHistory ? size : 0)),
      }))
      .filter(({ quoted }) => weight(quoted) > 0);
    const records = revalueDaily(history, portfolios, {
      since: today,
      monthly: { ...challenger, only: short },
      tailProbability: 1 - confidence,
    });
    const rows = portfolios.flatMap(({ labels, whole, quoted }, p) => {
      const share = weight(quoted) / weight(whole);
      return records[p].map(({ lossSoFar, tenDayVar, ...outcome }) => ({
        ...labels,
        ...outcome,
        exceeded: isExceeded(outcome),
        loss_since_month_end: lossSoFar,
        var_10_day: tenDayVar,
        share_revalued: share,
      }));
    });
    return {
      output: null,
      tables: [into('monitor', rows), into('monitor_markets', marketRows(input, history))],
    };
  },
};

function marketRows(
  { today, factors, series }: Input,
  { days, moves }: DailyMoves,
): Row<'monitor_markets'>[] {
  const since = days.findIndex((day) => day > today);
  return [...groupBy([...factors.keys()], (i) => subjectCode(factors[i])).values()].map(
    (places) => {
      const { riskClass, factor, band, source } = factors[places[0]];
      const quoted = places.filter((i) => factors[i].hasHistory);
      const totals = quoted.map((i) =>
        moves[i].slice(since).reduce((total, move) => total + (move || 0), 0),
      );
      const lastDays = series.flatMap(({ kind, name, days: own }) =>
        kind === source.kind && name === source.name ? own[own.length - 1] : [],
      );
      return {
        risk_class: riskClass,
        factor,
        bands_left_out: band === null ? 0 : places.length - quoted.length,
        last_day: quoted.length > 0 ? lastDays.sort()[0] : null,
        move: totals.sort((a, b) => Math.abs(b) - Math.abs(a)).at(0) ?? null,
      };
    },
  );
}
