import { expectedMovesUnder } from '../../../src/engine/scenarios/expected-moves';
import { factorLosses } from '../../../src/engine/scenarios/revaluation';
import { reverseStress } from '../../../src/engine/scenarios/reverse-stress';
import { stressedVolatility } from '../../../src/engine/scenarios/stressed-volatility';

const near = (values) => values.map((value) => expect.closeTo(value, 8));
const modelOf = (...covariance) => ({ covariance, degreesOfFreedom: 5 });

test('a price is revalued in full, a yield linearly, and a factor not held needs no move', () => {
  const portfolio = { sensitivities: [-1000, 5000, 0], isPrice: [true, false, true] };
  expect(factorLosses(portfolio, [Math.log(0.9), 0.02, NaN])).toEqual(near([100, 100, 0]));
});

test('pushing correlations a quarter of the way turns 0 into 0.25', () => {
  const stress = { volatilityScale: 1, correlationPush: 0.25 };
  expect(stressedVolatility(5, [3, 4], stress)).toBeCloseTo(Math.sqrt(9 + 16 + 2 * 0.25 * 12), 12);
});

describe('expected moves', () => {
  test('are Σ₂₁Σ₁₁⁻¹x₁, for whichever factors are given in turn', () => {
    const expected = expectedMovesUnder(modelOf([4, 3, 1], [3, 9, 3], [1, 3, 16]));
    // Σ₁₁⁻¹ = [[9, −3], [−3, 4]]/27, so the third factor's slopes are 0 and 1/3.
    expect(expected([5, 6, null])).toEqual(near([5, 6, 2]));
    expect(expected([4, null, null])).toEqual(near([4, 3, 1]));
    // Σ₁₁⁻¹ = [[16, −1], [−1, 4]]/63, so the second factor's slopes are 45/63 and 9/63.
    expect(expected([7, null, 14])).toEqual(near([7, 7, 14]));
    expect(expected([1, -3, null])).toEqual(near([1, -3, -1]));
  });

  test('are zero when nothing is given, or only a factor that never moves', () => {
    const expected = expectedMovesUnder(modelOf([0, 0], [0, 1]));
    expect(expected([null, null])).toEqual([0, 0]);
    expect(expected([0.1, null])).toEqual([0.1, 0]);
    expect(expected([0.1, 0.2])).toEqual([0.1, 0.2]);
  });

  test('raise an eigenvalue of the correlations to 0.1', () => {
    // (1, −1) is an eigenvector with eigenvalue 0.01, so the move is (0.5 − 0.48)/0.1.
    const expected = expectedMovesUnder(modelOf([1, 0.99, 0.5], [0.99, 1, 0.48], [0.5, 0.48, 1]));
    expect(expected([1, -1, null])).toEqual(near([1, -1, 0.2]));
  });
});

describe('reverse stress of one factor', () => {
  const moveOf = (sensitivity, isPrice, target, variance = 0.0025) =>
    reverseStress(modelOf([variance]), { sensitivities: [sensitivity], isPrice: [isPrice] }, target)
      ?.moves[0];

  test.each([
    ['a long price loses 99% by falling 99%', -100, true, 99, Math.log(0.01)],
    ['a short price loses 20 times its size by rising 21-fold', 100, true, 2000, Math.log(21)],
    ['a short price loses 1,000 times its size', 1, true, 1000, Math.log(1001)],
    ["a yield's loss has no limit", -100, false, 300, -3],
    ['amounts may be of any size', -1e12, true, 1e11, Math.log(0.9)],
  ])('%s', (_, sensitivity, isPrice, target, move) => {
    expect(moveOf(sensitivity, isPrice, target)).toBeCloseTo(move, 8);
  });

  test('no move loses the whole of a long price, or anything on a pegged one', () => {
    expect(moveOf(-100, true, 100)).toBeUndefined();
    expect(moveOf(-100, true, 10, 0)).toBeUndefined();
  });
});

test('a short beside a long can lose more than their net', () => {
  const portfolio = { sensitivities: [-100, 50], isPrice: [true, true] };
  const { moves } = reverseStress(modelOf([0.01, 0], [0, 0.01]), portfolio, 120);
  const [long, short] = moves.map(Math.exp);
  expect(100 * (1 - long) + 50 * (short - 1)).toBeCloseTo(120, 6);
  // With equal, independent variances the nearest move is parallel to the loss's gradient.
  expect(moves[0] / moves[1]).toBeCloseTo((-100 * long) / (50 * short), 4);
});
