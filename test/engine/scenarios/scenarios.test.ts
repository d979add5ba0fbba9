import fc from 'fast-check';
import { expectedMovesUnder } from '../../../src/engine/scenarios/expected-moves';
import { reverseStress } from '../../../src/engine/scenarios/reverse-stress';
import { coveredShare, episodeMoves, NAMED_EPISODES } from '../../../src/engine/scenarios/episodes';
import { stressedVolatility } from '../../../src/engine/scenarios/stressed-volatility';

const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
// Volatilities of 5% and 2%, with a correlation of 0.6.
const model = {
  covariance: [
    [0.0025, 0.0006],
    [0.0006, 0.0004],
  ],
  degreesOfFreedom: 4,
};

describe('reverse stress', () => {
  test('the linear case equals the closed form', () => {
    // Σs = (0.13, −0.02) and s′Σs = 17.
    const found = reverseStress(model, { sensitivities: [100, -200], isPrice: [false, false] }, 34);
    expect(found.moves).toEqual(near([0.26, -0.04]));
    expect(found.distance).toBeCloseTo(34 / Math.sqrt(17), 9);
    // Student's t with 4 degrees of freedom has a closed form.
    const t = found.distance * Math.SQRT2;
    expect(found.probability).toBeCloseTo(0.5 - (t * (t * t + 6)) / (2 * (t * t + 4) ** 1.5), 10);
  });

  test('with prices, revaluing gives the target, and no other move that does is nearer', () => {
    const distanceOf = ([x, y]) =>
      Math.sqrt((0.0004 * x * x - 0.0012 * x * y + 0.0025 * y * y) / 6.4e-7);
    fc.assert(
      fc.property(
        fc.integer({ min: -1000, max: 1000 }),
        fc.integer({ min: 1, max: 900 }),
        (other, target) => {
          const { moves, distance } = reverseStress(
            model,
            { sensitivities: [-1000, -other], isPrice: [true, true] },
            target,
          );
          expect(1000 * (1 - Math.exp(moves[0])) + other * (1 - Math.exp(moves[1]))).toBeCloseTo(
            target,
            6,
          );
          expect(distanceOf(moves)).toBeCloseTo(distance, 6);
          for (const y of [-0.01, 0.01].map((step) => moves[1] + step)) {
            const x = Math.log(1 - (target - other * (1 - Math.exp(y))) / 1000);
            expect(distanceOf([x, y])).toBeGreaterThan(distance);
          }
        },
      ),
      { seed: 1 },
    );
  });

  test('a factor that is not held moves as expected, also when the covariance is singular', () => {
    const twins = {
      covariance: [
        [1e-4, 2e-4],
        [2e-4, 4e-4],
      ],
      degreesOfFreedom: 5,
    };
    const found = reverseStress(twins, { sensitivities: [-100, 0], isPrice: [true, true] }, 10);
    expect(found.moves).toEqual(near([Math.log(0.9), 2 * Math.log(0.9)]));
  });

  test.each([
    ['longs cannot lose more than they are worth', [-100, -50], 151],
    ['no position loses nothing', [0, 0], 1],
  ])('%s', (_, sensitivities, target) => {
    expect(reverseStress(model, { sensitivities, isPrice: [true, true] }, target)).toBeUndefined();
  });
});

test('an open move is its regression on the given one', () => {
  expect(expectedMovesUnder(model)([-0.1, null])).toEqual(near([-0.1, -0.024]));
});

test('twins that are made to move apart do not fling the other factors', () => {
  const covariance = [
    [1, 0.9999, 0.5],
    [0.9999, 1, 0.495],
    [0.5, 0.495, 1],
  ];
  const [, , third] = expectedMovesUnder({ covariance, degreesOfFreedom: 5 })([1, 0, null]);
  expect(third).toBeCloseTo(0.27, 1);
});

test('an episode adds up its months, and is open for a series that starts later', () => {
  expect(
    episodeMoves(
      [
        [1, 2, 4, 8],
        [4, 8],
      ],
      1,
      2,
    ),
  ).toEqual([6, null]);
  expect(episodeMoves([[1, 2]], -1, 2)).toEqual([null]);
});

test('an episode may be the last month, or the whole history, but no longer', () => {
  expect([1, 2, 3].map((length) => episodeMoves([[1, 2]], 0, length)[0])).toEqual([2, 3, null]);
});

test("an episode covers the share of a portfolio's risk that lies in factors with a move", () => {
  expect(coveredShare([3, 1, 4], [0.1, 0, null])).toBe(0.5);
  expect(coveredShare([0, 0], [null, 0.1])).toBe(1);
  expect(coveredShare([0, 0], [null, null])).toBe(0);
});

test('the named episodes run over the months in which those markets fell', () => {
  expect(NAMED_EPISODES.map(({ name, first, last }) => `${name} ${first} ${last}`)).toEqual([
    'autumn_2008 2008-09 2008-11',
    'august_2015 2015-08 2015-08',
    'march_2020 2020-03 2020-03',
    'year_2022 2022-01 2022-12',
  ]);
});

test('uncorrelated losses of 3 and 4, pushed halfway and doubled', () => {
  expect(stressedVolatility(5, [3, 4], { volatilityScale: 2, correlationPush: 0.5 })).toBeCloseTo(
    2 * Math.sqrt(9 + 16 + 2 * 0.5 * 12),
    10,
  );
});
