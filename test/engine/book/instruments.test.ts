import fc from 'fast-check';
import { daysBetween, monthsBefore } from '../../../src/engine/calendar/day-count';
import { addOptionGains, blackScholes } from '../../../src/engine/book/instruments/black-scholes';
import {
  bondMeasures,
  bondSchedule,
  yieldFromDirtyPrice,
} from '../../../src/engine/book/instruments/bond';
import {
  convexVarianceVar,
  diversifiedVar,
  durationConvexityVar,
  yieldVar,
} from '../../../src/engine/book/instruments/bond-var';
import {
  mapCashFlows,
  mappingWeight,
} from '../../../src/engine/book/instruments/cash-flow-mapping';
import { deltaGammaVar, deltaVar } from '../../../src/engine/book/instruments/option-var';
import { ewmaDaysNeeded } from '../../../src/engine/book/methods/day-weights';
import { expectNear, normals } from '../../support/made-up-book';

const annual = (coupon, years) =>
  Array.from({ length: years }, (_, i) => ({
    years: i + 1,
    amount: coupon + (i + 1 === years ? 100 : 0),
  }));

describe('the published five-year 5% bond', () => {
  const flows = annual(5, 5);
  const atPar = bondMeasures(flows, 0.05);

  test('is worth 91.80 at 7% and 109.16 at 3%', () => {
    expect(bondMeasures(flows, 0.07).dirtyPrice).toBeCloseTo(91.8, 2);
    expect(bondMeasures(flows, 0.03).dirtyPrice).toBeCloseTo(109.16, 2);
    expect(yieldFromDirtyPrice(flows, 91.8)).toBeCloseTo(0.07, 5);
  });

  test('has duration 4.5460 and convexity 23.9360', () => {
    expect(atPar.macaulayDuration).toBeCloseTo(4.546, 4);
    expect(atPar.modifiedDuration).toBeCloseTo(4.33, 2);
    expect(atPar.convexity).toBeCloseTo(23.936, 4);
  });

  test('has VaR 6.83, a two-year 3% bond 3.57, and the two together 10.28', () => {
    const vars = [yieldVar(flows, 0.05, 1.65 * 0.01), yieldVar(annual(3, 2), 0.04, 1.65 * 0.012)];
    expect(vars[0]).toBeCloseTo(6.83, 2);
    // The published 3.57 is the difference of two rounded prices, 98.11 and 94.54.
    const prices = [0.04, 0.0598].map((y) => bondMeasures(annual(3, 2), y).dirtyPrice);
    expect(prices[0]).toBeCloseTo(98.11, 2);
    expect(prices[1]).toBeCloseTo(94.535, 3);
    expect(Math.abs(vars[1] - 3.57)).toBeLessThan(0.01);
    const correlation = [
      [1, 0.95],
      [0.95, 1],
    ];
    expect(diversifiedVar([6.83, 3.57], correlation)).toBeCloseTo(10.28, 2);
  });

  test('has a return whose deviation is 4.0729% with convexity, when that of its yield is 0.94%', () => {
    expect(convexVarianceVar({ ...atPar, modifiedDuration: 4.33 }, 0.0094, 1)).toBeCloseTo(
      4.0729,
      3.7,
    );
    expect(convexVarianceVar({ ...atPar, dirtyPrice: -100 }, 0.0094, 2)).toBeCloseTo(8.145, 2);
  });

  test('loses 8.18 by duration and convexity at 200 bp when long, and 9.14 when short', () => {
    expect(durationConvexityVar(atPar, 0.02)).toBeCloseTo(8.18, 2);
    expect(durationConvexityVar({ ...atPar, dirtyPrice: -100 }, 0.02)).toBeCloseTo(9.14, 2);
    const short = flows.map((flow) => ({ ...flow, amount: -flow.amount }));
    expect(yieldVar(short, 0.05, 0.02)).toBeCloseTo(9.16, 2);
  });
});

test('a half-yearly bond at par yields its coupon, and its measures are its derivatives', () => {
  const flows = Array.from({ length: 20 }, (_, i) => ({
    years: (i + 1) / 2,
    amount: i < 19 ? 3 : 103,
  }));
  expect(yieldFromDirtyPrice(flows, 100, 2)).toBeCloseTo(0.06, 10);
  const [down, up] = [0.0599, 0.0601].map((y) => bondMeasures(flows, y, 2).dirtyPrice);
  const { modifiedDuration, convexity } = bondMeasures(flows, 0.06, 2);
  expectNear(modifiedDuration, (down - up) / 0.02, 1e-6);
  expectNear(convexity, (down + up - 200) / 1e-6, 1e-5);
});

test('coupons count back from maturity, and one paid today is gone', () => {
  const terms = { maturity: '2024-08-31', coupon: 0.04, couponsPerYear: 2 };
  const { flows, accrued } = bondSchedule(terms, '2023-06-30');
  expect(flows.map(({ years, amount }) => [Math.round(365 * years), amount])).toEqual([
    [62, 2],
    [244, 2],
    [428, 102],
  ]);
  expect(accrued).toBeCloseTo((2 * 122) / 184, 12);
  expect(bondSchedule(terms, '2024-02-29')).toEqual({
    flows: [{ years: 184 / 365, amount: 102 }],
    accrued: 0,
  });
  expect(monthsBefore('2024-08-30', 6)).toBe('2024-02-29');
});

test('days are counted as the calendar counts them', () => {
  const day = fc.integer({ min: -7000, max: 50_000 });
  const text = (n) => new Date(n * 86_400_000).toISOString().slice(0, 10);
  fc.assert(
    fc.property(day, day, (a, b) => daysBetween(text(a), text(b)) === b - a),
    { seed: 1 },
  );
});

describe('cash-flow mapping', () => {
  const vertices = [
    { tenorYears: 0.25, priceVolatility: 0.0006 },
    { tenorYears: 0.5, priceVolatility: 0.001 },
    { tenorYears: 1, priceVolatility: 0.002 },
  ];
  const correlation = [
    [1, 0.9, 0.6],
    [0.9, 1, 0.7],
    [0.6, 0.7, 1],
  ];

  test('gives the published figures for the 0.8-year bond', () => {
    expect(mappingWeight(0.001, 0.002, 0.7, 0.4)).toBeCloseTo(0.3203, 4);
    const flows = [
      { years: 0.3, presentValue: 50_000 / 1.056 ** 0.3 },
      { years: 0.8, presentValue: 1_050_000 / 1.066 ** 0.8 },
    ];
    const mapped = mapCashFlows(flows, vertices, correlation);
    [37_397, 331_382, 678_074].forEach((published, i) =>
      expect(Math.abs(mapped[i] - published)).toBeLessThan(1),
    );
    const deviations = mapped.map((value, i) => value * vertices[i].priceVolatility);
    expect(diversifiedVar(deviations, correlation)).toBeCloseTo(1621, 0);
  });

  test('keeps the variance with a share between 0 and 1, whatever the vertices', () => {
    const step = (min, max) => fc.integer({ min, max }).map((n) => n / 20);
    fc.assert(
      fc.property(step(0, 20), step(0, 20), step(-20, 20), step(0, 20), (a, b, rho, nearness) => {
        const w = mappingWeight(a, b, rho, nearness);
        const variance = (w * a) ** 2 + ((1 - w) * b) ** 2 + 2 * w * (1 - w) * rho * a * b;
        expect(variance).toBeCloseTo((nearness * a + (1 - nearness) * b) ** 2, 9);
        expect(Math.abs(w - 0.5)).toBeLessThanOrEqual(0.5);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test('keeps the duration of a flow outside the vertices', () => {
    const flows = [
      { years: 0.05, presentValue: 100 },
      { years: 2, presentValue: 10 },
    ];
    expect(mapCashFlows(flows, vertices, correlation)).toEqual([20, 0, 20]);
  });
});

test('EWMA at 0.94 needs 186, 149, 112 and 74 days', () => {
  expect([1e-5, 1e-4, 1e-3, 1e-2].map((tolerance) => ewmaDaysNeeded(0.94, tolerance))).toEqual([
    186, 149, 112, 74,
  ]);
});

describe('Black–Scholes', () => {
  const terms = {
    right: 'call',
    spot: 42,
    strike: 40,
    years: 0.5,
    volatility: 0.2,
    rate: 0.1,
    dividendYield: 0,
  } as const;

  test('prices the textbook call at 4.76 and its put at 0.81', () => {
    expect(blackScholes(terms).price).toBeCloseTo(4.76, 2);
    expect(blackScholes({ ...terms, right: 'put' }).price).toBeCloseTo(0.81, 2);
  });

  describe.each(['call', 'put'] as const)('a %s with a dividend', (right) => {
    const base = { ...terms, right, dividendYield: 0.03 };
    const value = blackScholes(base);

    test('is worth its discounted mean payoff', () => {
      let payoff = 0;
      for (let z = -8; z < 8; z += 0.001) {
        const spot = 42 * Math.exp((0.07 - 0.02) * 0.5 + 0.2 * Math.SQRT1_2 * z);
        payoff +=
          (Math.max(0, right === 'call' ? spot - 40 : 40 - spot) * Math.exp((-z * z) / 2) * 0.001) /
          Math.sqrt(2 * Math.PI);
      }
      expectNear(value.price, Math.exp(-0.05) * payoff, 1e-6);
    });

    test('has Greeks that are its slopes', () => {
      const slope = (key, of = 'price') => {
        const at = (step) => blackScholes({ ...base, [key]: base[key] + step })[of];
        return (at(1e-5) - at(-1e-5)) / 2e-5;
      };
      expectNear(value.delta, slope('spot'), 1e-6);
      expectNear(value.gamma, slope('spot', 'delta'), 1e-6);
      expectNear(value.vega, slope('volatility'), 1e-6);
      expectNear(value.theta, -slope('years'), 1e-6);
      expectNear(value.rho, slope('rate'), 1e-6);
    });

    test('is revalued in simulation as by the formula', () => {
      const moves = Float64Array.from([-3, -0.4, -0.013, 0, 0.07, 2]);
      const gains = new Float64Array(moves.length);
      addOptionGains(gains, base, -3, moves, moves.map(Math.exp));
      moves.forEach((move, i) => {
        const moved = blackScholes({ ...base, spot: 42 * Math.exp(move) }).price;
        expect(gains[i]).toBeCloseTo(-3 * (moved - value.price), 7);
      });
    });
  });

  test('delta–gamma VaR is z times the deviation of the quadratic gain', () => {
    const greeks = { cashDelta: -50, cashGamma: 4000 };
    const gains = normals('gamma', 200_000, 0.02).map((r) => -50 * r + 2000 * r * r);
    const mean = gains.reduce((a, b) => a + b) / gains.length;
    const deviation = Math.sqrt(gains.reduce((sum, x) => sum + (x - mean) ** 2, 0) / gains.length);
    expectNear(deltaGammaVar(greeks, 0.02, 2.33), 2.33 * deviation, 0.02);
    expect(deltaVar(greeks, 0.02, 2.33)).toBeCloseTo(2.33, 12);
  });
});

test.each([
  ['call', 110, 10, 1],
  ['call', 90, 0, 0],
  ['call', 100, 0, 0.5],
  ['put', 90, 10, -1],
  ['put', 110, 0, 0],
])('at expiry a %s with the spot at %d is worth %d', (right, spot, price, delta) => {
  const terms = {
    right,
    spot,
    strike: 100,
    years: 0,
    volatility: 0.2,
    rate: 0.03,
    dividendYield: 0.01,
  };
  const value = blackScholes(terms);
  expect(value).toMatchObject({ price, delta, gamma: 0, vega: 0, rho: 0 });
  expect(Number.isFinite(value.theta)).toBe(true);
  const gains = new Float64Array(1);
  addOptionGains(
    gains,
    terms,
    1,
    Float64Array.of(Math.log(100 / spot)),
    Float64Array.of(100 / spot),
  );
  expect(gains[0]).toBeCloseTo(-price, 10);
});
