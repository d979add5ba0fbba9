import { compareRecords } from '../../../src/engine/scoring/compare-records';

const near = (value) => expect.closeTo(value, 10);

test("each method's record gets its own scores, worked by hand", () => {
  const recordOf = (vars) =>
    [3, 5, 1, -1, 2].map((loss, t) => ({ loss, var: vars[t], es: 2 * vars[t] }));
  const [low, high] = compareRecords([recordOf([2, 2, 2, 2, 2]), recordOf([6, 6, 6, 6, 2])], 0.2);
  const rate = 2 * Math.log((0.4 ** 2 * 0.6 ** 3) / (0.2 ** 2 * 0.8 ** 3));
  const clustering = 2 * Math.log(0.5 ** 2 / (0.75 ** 3 * 0.25));
  // Scaled by their MOCs of 3/2 and 5/6, the VaRs are 3 against 5, and last 3 against 5/3.
  const mrsb = (4 * (3 / 4 - 1) + (9 / 7 - 1)) / 5;
  expect(low).toMatchObject({
    exceedances: 2,
    exceedanceRate: 0.4,
    kupiec: { statistic: near(rate) },
    independence: { statistic: near(clustering) },
    christoffersen: { statistic: near(rate + clustering) },
    // P(X ≤ 2) is 94.2%.
    trafficLight: { zone: 'green' },
    pinball: near(0.8),
    mrb: near(-0.4),
    moc: 1.5,
    aul: 2,
    mul: 2.5,
    mrsb: near(mrsb),
    acerbiSzekely: { statistic: near(-1) },
  });
  expect(high).toMatchObject({
    exceedances: 0,
    mrb: near(0.4),
    moc: near(5 / 6),
    mrsb: near(-mrsb),
  });
});
