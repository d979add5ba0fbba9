import type { DailyMoves } from '../daily/daily-moves';
import { type DailyForecast, dailyTailRisk } from '../daily/daily-risk';
import type { Sensitivities } from '../joint/joint-model';
import { sum } from '../numerics/moments';
import { coveredShare } from '../scenarios/episodes';
import {
  STRESS_DAYS,
  type StressedRisk,
  stressedRisk,
  worstYear,
  type Year,
  yearsOf,
} from './stressed-year';

/** A factor is replayed in a year when its ten-day change is known on this share of the days. */
const LEAST_SHARE_OF_DAYS = 0.9;

/** Revalues portfolios of prices and yields under each past year of a daily history. */
export class StressReplay {
  /** For each factor, the change over the ten days to each day: eˣ − 1 for a price. NaN when unknown. */
  private readonly changes: readonly Float64Array[];
  /** Per year and factor: 0 if replayed, null if not. That is the form that `coveredShare` takes. */
  private readonly replayed: ReadonlyMap<Year, readonly (0 | null)[]>;

  /** `present` is today's 20-day forecast, and `quoted` says which factors have a daily history. */
  constructor(
    private readonly history: DailyMoves,
    private readonly quoted: readonly boolean[],
    private readonly present: DailyForecast,
    private readonly leastCoverage: number,
  ) {
    this.changes = history.moves.map((moves, i) =>
      moves.map((_, t) => {
        if (!quoted[i] || t + 1 < STRESS_DAYS) return NaN;
        let move = 0;
        for (let day = t + 1 - STRESS_DAYS; day <= t; day++) move += moves[day];
        return history.factors[i].kind === 'yield' ? move : Math.expm1(move);
      }),
    );
    const isKnown = (changes: Float64Array, { from, until }: Year): boolean => {
      let known = 0;
      for (let t = from; t < until; t++) if (!Number.isNaN(changes[t])) known++;
      return known >= LEAST_SHARE_OF_DAYS * (until - from);
    };
    this.replayed = new Map(
      yearsOf(history.days).map((year) => [
        year,
        this.changes.map((changes) => (isKnown(changes, year) ? 0 : null)),
      ]),
    );
  }

  /** The years that replay at least `leastCoverage` of the portfolio's risk in the `quoted` factors. */
  candidates(sensitivities: Sensitivities): Year[] {
    const risks = this.risks(sensitivities).map((risk, i) => (this.quoted[i] ? risk : 0));
    if (!risks.some((risk) => risk > 0)) return [];
    return [...this.replayed].flatMap(([year, moves]) =>
      coveredShare(risks, moves) >= this.leastCoverage ? year : [],
    );
  }

  worstYear(sensitivities: Sensitivities): Year | undefined {
    return worstYear(this.losses(sensitivities), this.candidates(sensitivities));
  }

  /**
   * Stressed VaR and ES. Factors that the year cannot replay add today's risk, with no offset, and so do
   * the positions `leftOut`, which are not among `sensitivities`.
   */
  riskIn(
    year: Year,
    sensitivities: Sensitivities,
    leftOut: Sensitivities = sensitivities.map(() => 0),
  ): (StressedRisk & { readonly shareReplayed: number }) | undefined {
    const replayed = this.replayed.get(year)!;
    const own = sensitivities.map((size, i) => (replayed[i] === 0 ? size : 0));
    const rest = sensitivities.map((size, i) => size - own[i] + leftOut[i]);
    const [ownRisk, restRisk] = [own, rest].map((part) => sum(this.risks(part)));
    const risk = own.some((size) => size !== 0) && stressedRisk(this.losses(own, year), year);
    if (!risk) return undefined;
    return {
      var: risk.var + dailyTailRisk(this.present, rest, 0.01).var / Math.SQRT2,
      es: risk.es + dailyTailRisk(this.present, rest, 0.025).es / Math.SQRT2,
      shareReplayed: ownRisk / (ownRisk + restRisk),
    };
  }

  private risks(sensitivities: Sensitivities): number[] {
    const { covariance, monthly } = this.present;
    return sensitivities.map(
      (size, i) =>
        Math.abs(size) * Math.sqrt((monthly?.only[i] ? monthly.covariance : covariance)[i][i]),
    );
  }

  /** The ten-day loss to each day. NaN when none of the portfolio's factors has a known change. */
  private losses(sensitivities: Sensitivities, within?: Year): Float64Array {
    const { from, until } = within ?? { from: 0, until: this.history.days.length };
    const losses = new Float64Array(until).fill(NaN);
    sensitivities.forEach((size, i) => {
      if (size === 0) return;
      const changes = this.changes[i];
      for (let t = from; t < until; t++)
        if (!Number.isNaN(changes[t])) losses[t] = (losses[t] || 0) + size * changes[t];
    });
    return losses;
  }
}
