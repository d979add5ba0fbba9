import {
  type JointModel,
  lossCovariance,
  type Sensitivities,
} from '../../engine/joint/joint-model';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { expectedMovesUnder } from '../../engine/scenarios/expected-moves';
import { subjectCode } from '../../vocabulary/subject';
import { type FactorPosition, isEmpty } from '../exposures/bank-exposures';
import { sensitivitiesOf } from '../exposures/exposure-portfolio';
import type { Shock } from '../shock';
import type { FollowedFactor } from './followed-series';

/** The share of a ladder's monthly variance that the quoted bands must explain for it to be revalued. */
const LEAST_EXPLAINED = 0.9;

/** A quoted factor, by its place, and its weight in another factor's move. */
type Weight = readonly [place: number, weight: number];

/**
 * What the daily quotes tell of the factors. A band with no daily tenor takes its expected move given
 * the quoted bands of its own curve, under the challenger's covariance.
 */
export class QuotedMarket {
  /** For each factor, its move as a weighted sum of the quoted factors' moves. */
  private readonly weights: (readonly Weight[])[] = [];

  constructor(
    private readonly factors: readonly FollowedFactor[],
    private readonly challenger: JointModel,
  ) {
    for (const places of groupBy([...factors.keys()], (i) => subjectCode(factors[i])).values()) {
      const covariance = places.map((i) => places.map((j) => challenger.covariance[i][j]));
      const expected = expectedMovesUnder({ ...challenger, covariance });
      const quoted = places.filter((i) => factors[i].hasHistory);
      const responses = quoted.map((moved) =>
        expected(places.map((i) => (factors[i].hasHistory ? Number(i === moved) : null))),
      );
      places.forEach((i, band) => {
        this.weights[i] = quoted
          .map((j, k): Weight => [j, responses[k][band]])
          .filter(([, weight]) => weight !== 0);
      });
    }
  }

  /**
   * Whether the quotes can revalue the holding whole. One that they cannot must be left out whole,
   * because a part of a ladder may be one side of a hedge.
   */
  canRevalue(holding: FactorPosition): boolean {
    if (isEmpty(holding)) return false;
    const whole = sensitivitiesOf(this.factors, [holding]);
    if (whole.every((size, i) => size === 0 || this.factors[i].hasHistory)) return true;
    const missed = this.onQuotedFactors(whole).map((size, i) => whole[i] - size);
    const variance = (held: Sensitivities): number => lossCovariance(this.challenger, held, held);
    return variance(missed) < (1 - LEAST_EXPLAINED) * variance(whole);
  }

  /** The shock in which the quoted factors move so, and the other bands follow. */
  shock(moveOf: (place: number) => number): Shock {
    const moves = this.weights.map((own) => sumOf(own, ([j, weight]) => weight * moveOf(j)));
    return { factors: this.factors, moves };
  }

  /** The loss for a unit move of each quoted factor, when the other bands follow it. */
  onQuotedFactors(sensitivities: Sensitivities): number[] {
    const quoted = sensitivities.map(() => 0);
    sensitivities.forEach((size, i) => {
      for (const [j, weight] of this.weights[i]) quoted[j] += weight * size;
    });
    return quoted;
  }
}
