import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { JointModel } from '../joint/joint-model';

/**
 * A floor on the correlation matrix's eigenvalues. Neighbouring tenors, or USD and HKD, are nearly
 * collinear, and without it a scenario that moves them apart gives the other factors huge moves.
 */
const LEAST_EIGENVALUE = 0.1;

/** A scenario's move of each factor, or null where the scenario gives none. */
export type PartialMoves = readonly (number | null)[];

/**
 * Gives a function that replaces each null move by its expected value given the other moves,
 * Σ₂₁Σ₁₁⁻¹x₁, which holds for the Student t as for the normal.
 */
export function expectedMovesUnder({ covariance }: JointModel): (moves: PartialMoves) => number[] {
  const volatilities = covariance.map((row, i) => Math.sqrt(row[i]));
  const inverses = new Map<string, Matrix>();

  function inverseCorrelation(given: readonly number[]): Matrix {
    const known = inverses.get(given.join());
    if (known !== undefined) return known;
    const correlation = given.map((i) =>
      given.map((j) => covariance[i][j] / (volatilities[i] * volatilities[j])),
    );
    const { eigenvectorMatrix: vectors, realEigenvalues: values } = new EigenvalueDecomposition(
      correlation,
      { assumeSymmetric: true },
    );
    const inverse = vectors
      .clone()
      .mulRowVector(values.map((value) => 1 / Math.max(value, LEAST_EIGENVALUE)))
      .mmul(vectors.transpose());
    inverses.set(given.join(), inverse);
    return inverse;
  }

  return (moves) => {
    const given = moves.flatMap((move, i) => (move !== null && volatilities[i] > 0 ? [i] : []));
    if (given.length === 0 || !moves.includes(null)) return moves.map((move) => move ?? 0);
    const standardised = Matrix.columnVector(given.map((i) => moves[i]! / volatilities[i]));
    const weights = inverseCorrelation(given).mmul(standardised).getColumn(0);
    return moves.map(
      (move, i) =>
        move ??
        given.reduce((sum, j, k) => sum + (covariance[i][j] * weights[k]) / volatilities[j], 0),
    );
  };
}
