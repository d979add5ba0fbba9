import type { Row } from '../../db/rows';
import { lastDayOf } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { dailyMoves } from '../../engine/daily/daily-moves';
import { type MoveSince, movesSince } from '../../engine/daily/moves-since';
import { type PortfolioClose, revalueDaily } from '../../engine/daily/revalue-daily';
import type { DailyQuote } from '../../engine/daily/screen-quotes';
import type { JointModel, Sensitivities } from '../../engine/joint/joint-model';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { Refusal } from '../../engine/refusal';
import { isExceeded } from '../../engine/scoring/loss-scores';
import { ownFundsOf } from '../../portfolios/banks';
import {
  classesPresent,
  type FactorPosition,
  heldIn,
  isEmpty,
  portfoliosOf,
} from '../../portfolios/exposures/bank-exposures';
import { exposurePortfolio, sensitivitiesOf } from '../../portfolios/exposures/exposure-portfolio';
import { carriedPositions } from '../../portfolios/exposures/positions';
import {
  type DailyHistory,
  dailyHistory,
  quotedHistory,
} from '../../portfolios/markets/followed-series';
import { QuotedMarket } from '../../portfolios/markets/quoted-market';
import { placeOf } from '../../portfolios/risk-factor';
import type { Shock } from '../../portfolios/shock';
import { isPriceClass } from '../../vocabulary/risk-classes';
import {
  type FactorSubject,
  type MonthSubject,
  subjectCode,
  WHOLE_MONTH,
} from '../../vocabulary/subject';
import { largest } from '../contract/finding';
import { into, planForMonth, type Stage, task } from '../contract/stage';
import { estimateJoint } from '../models/joint/estimate-joint';
import { screenedSince } from './suspect-days';

interface MonitoredPositions {
  readonly labels: Pick<Row<'monitor'>, 'bank' | 'risk_class' | 'positions_as_of' | 'own_funds'>;
  /** None is empty. */
  readonly holdings: readonly FactorPosition[];
}

/**
 * Of the held factors, and the FX rate of each ladder's currency. Here `hasHistory` asks only for a
 * quote at the month's end.
 */
interface Input extends DailyHistory {
  /** For each factor, whether its history is too short for the daily model. */
  readonly short: readonly boolean[];
  readonly challenger: JointModel;
  readonly portfolios: readonly MonitoredPositions[];
  readonly confidence: number;
  readonly confirmed: readonly DailyQuote[];
}

/** Revalues a month's positions on each later day of the daily history. No month-end run plans it. */
export const monitor: Stage<MonthSubject, Input, null> = {
  id: 'monitor',
  name: 'monitor',
  plan: (run) => planForMonth(run, [task(estimateJoint, WHOLE_MONTH)]),

  async read(run) {
    const [classes, quoted] = [classesPresent(run), quotedHistory(run)];
    const banks = portfoliosOf(run, classes);
    const held = new Set(
      banks
        .flatMap(({ holdings }) => holdings.filter((one) => !isEmpty(one)))
        .flatMap((one) => (isPriceClass(one.riskClass) ? one : [one, fxRateOf(one)]))
        .map(subjectCode),
    );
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
          holdings: heldIn(holdings, riskClass).filter((one) => !isEmpty(one)),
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
      confirmed: run.confirmedQuotes ?? [],
    };
  },

  compute(input) {
    const { today, factors, short, challenger, confidence } = input;
    const { series, isSuspect, suspectRows } = screenedSince(input.series, today, input.confirmed);
    const history = dailyMoves(
      series,
      factors.map(({ source }) => source),
    );
    const days = history.days.filter((day) => day > today);
    const market = new QuotedMarket(factors, challenger);
    const portfolios = input.portfolios
      .map((one) => ({ ...one, revalued: one.holdings.filter((held) => market.canRevalue(held)) }))
      .filter(({ revalued }) => revalued.length > 0);
    if (days.length === 0 || portfolios.length === 0) {
      throw new Refusal(
        days.length === 0
          ? `No series that the banks hold is quoted both at ${today} and after it. Load daily files that begin by that day.`
          : `The daily quotes at ${today} can revalue none of the positions. Load daily files of more markets or tenors that begin by that day.`,
      );
    }

    const quoted = [...factors.keys()].filter((i) => factors[i].hasHistory);
    const sources = quoted.map((i) => factors[i].source);
    const paths = new Map(
      movesSince(series, sources, today, days).map((one, k) => [quoted[k], one]),
    );
    const shocks = [
      market.shock(() => 0),
      ...days.map((_, t) => market.shock((i) => paths.get(i)!.moves[t])),
    ];
    const growths = shocks.map(growthsUnder);
    const closes = portfolios.map(({ holdings, revalued }) => {
      const [whole, portfolio] = [
        sensitivitiesOf(factors, holdings),
        exposurePortfolio(factors, revalued),
      ];
      const onQuoted = market.onQuotedFactors(portfolio.sensitivities());
      return shocks.map((shock, t): PortfolioClose => ({
        lossSoFar: portfolio.lossUnder(shock),
        whole: whole.map((size, i) => size * growths[t][i]),
        revalued: onQuoted.map((size, i) => size * growths[t][i]),
      }));
    });
    const records = revalueDaily(history, closes, {
      since: today,
      monthly: { ...challenger, only: short },
      tailProbability: 1 - confidence,
    });

    const weight = (sensitivities: Sensitivities): number =>
      sumOf(
        [...sensitivities.keys()],
        (i) => Math.abs(sensitivities[i]) * Math.sqrt(challenger.covariance[i][i]),
      );
    const rows = portfolios.flatMap(({ labels, holdings, revalued }, p) => {
      const [part, whole] = [revalued, holdings].map((own) =>
        weight(sensitivitiesOf(factors, own)),
      );
      const sources = revalued.map((held) => factors[placeOf(factors, held)].source);
      return records[p].map(({ lossSoFar, tenDayVar, ...outcome }, t) => ({
        ...labels,
        ...outcome,
        ...(isExceeded(outcome) && causeOf(factors, revalued, shocks[t], shocks[t + 1])),
        suspect: isSuspect(sources, outcome.day),
        exceeded: isExceeded(outcome),
        loss_since_month_end: lossSoFar,
        var_10_day: tenDayVar,
        share_revalued: whole > 0 ? part / whole : 1,
      }));
    });
    return {
      output: null,
      tables: [
        into('monitor', rows),
        into('monitor_markets', marketRows(input, market, paths)),
        into('suspect_quotes', suspectRows),
      ],
    };
  },
};

/** The market in which these positions lost most between two days. */
function causeOf(
  factors: Input['factors'],
  holdings: readonly FactorPosition[],
  before: Shock,
  after: Shock,
): Pick<Row<'monitor'>, 'cause_class' | 'cause_factor' | 'cause_loss'> {
  const causes = holdings.map((held) => {
    const own = exposurePortfolio(factors, [held]);
    return {
      cause_class: held.riskClass,
      cause_factor: held.factor,
      cause_loss: own.lossUnder(after) - own.lossUnder(before),
    };
  });
  return largest(causes, (cause) => cause.cause_loss)!;
}

const fxRateOf = ({ factor }: FactorSubject): FactorSubject => ({ riskClass: 'fx', factor });

/**
 * For each factor, the multiple by which the shock changes a position's size in NT$: that of its price,
 * or for a ladder that of its currency.
 */
function growthsUnder({ factors, moves }: Shock): number[] {
  return factors.map((factor, i) => {
    const place = isPriceClass(factor.riskClass) ? i : placeOf(factors, fxRateOf(factor));
    return place < 0 ? 1 : Math.exp(moves[place]);
  });
}

/** `paths` has the quoted factors, by their place. */
function marketRows(
  { factors, portfolios }: Input,
  market: QuotedMarket,
  paths: ReadonlyMap<number, MoveSince>,
): Row<'monitor_markets'>[] {
  const leftOut = portfolios
    .filter(({ labels }) => labels.risk_class === 'rates')
    .flatMap(({ labels: { bank }, holdings }) =>
      holdings.flatMap((held) => (market.canRevalue(held) ? [] : { bank, currency: held.factor })),
    );
  return [...groupBy([...factors.keys()], (i) => subjectCode(factors[i])).values()].map(
    (places) => {
      const { riskClass, factor, band } = factors[places[0]];
      const quoted = places.flatMap((i) => paths.get(i) ?? []);
      const totals = quoted.map(({ moves }) => moves[moves.length - 1]);
      const banks = leftOut.flatMap(({ bank, currency }) => (currency === factor ? bank : []));
      return {
        risk_class: riskClass,
        factor,
        bands_left_out: band === null ? 0 : places.length - quoted.length,
        ladders_left_out: band === null ? null : banks.join(', '),
        last_day: quoted.at(0)?.lastDay ?? null,
        move: totals.sort((a, b) => Math.abs(b) - Math.abs(a)).at(0) ?? null,
      };
    },
  );
}
