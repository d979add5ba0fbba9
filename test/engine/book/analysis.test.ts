import { benchmarksFor } from '../../../src/engine/book/analysis/benchmarks';
import { debtRisk } from '../../../src/engine/book/analysis/debt-risk';
import { optionRisk } from '../../../src/engine/book/analysis/option-risk';
import { bookPerformance } from '../../../src/engine/book/analysis/performance';
import { hillTailIndex, kolmogorovSmirnov } from '../../../src/engine/book/analysis/return-shape';
import { blackScholes } from '../../../src/engine/book/instruments/black-scholes';
import {
  bond,
  bookOf,
  currency,
  expectNear,
  history,
  madeUpMarket,
  methodNamed,
  methodOptions,
  mixedPositions,
  normals,
  option,
  seriesOf,
  share,
} from '../../support/made-up-book';

const Z99 = 2.3263478740408408;
const alternating = (size, period = 2, count = 300) =>
  Array.from({ length: count }, (_, t) => (t % period < period / 2 ? size : -size));

describe('bills and bonds', () => {
  // Over the window the two tenors move by 10 and 20 bp and are uncorrelated.
  const curve = [
    seriesOf('yield', 'TWD', 0.04, alternating(0.001), 2),
    seriesOf('yield', 'TWD', 0.05, alternating(0.002, 4), 5),
  ];
  const riskOf = (positions) => debtRisk(bookOf(positions, curve, { windowDays: 200 }), 0.01);

  test('a zero-coupon bond has the closed-form VaR by each approach', () => {
    const [zero] = riskOf([bond(1000, '2028-06-28', 0)]).bonds;
    const [value, move] = [1000 / 1.05 ** 5, Z99 * 0.002];
    expectNear(zero.yieldToMaturity, 0.05);
    expectNear(zero.vars.yield, value - 1000 / (1.05 + move) ** 5);
    expectNear(zero.vars.duration, (value * 5 * move) / 1.05);
    expectNear(zero.vars.durationConvexity, value * ((5 * move) / 1.05 - 15 * (move / 1.05) ** 2));
    expectNear(zero.vars.cashFlowMapping, zero.vars.duration);
  });

  test('uncorrelated bonds add in squares, and a short offsets a long', () => {
    const { bonds, together } = riskOf([bond(1000, '2028-06-28', 0), bond(4000, '2025-06-29', 0)]);
    for (const approach of Object.keys(together)) {
      expectNear(together[approach], Math.hypot(...bonds.map(({ vars }) => vars[approach])));
    }
    const flat = riskOf([bond(1000, '2027-01-15', 0.03), bond(-1000, '2027-01-15', 0.03)]).together;
    expect(flat.duration + flat.cashFlowMapping).toBeCloseTo(0, 9);
  });

  test('mapping keeps the value of flows between the tenors', () => {
    const { bonds, mapped } = riskOf([bond(1000, '2026-06-30', 0)]);
    expectNear(
      [...mapped.values()].reduce((a, b) => a + b),
      bonds[0].holding.value,
    );
    expect(Math.min(...mapped.values())).toBeGreaterThan(0);
  });
});

test('a delta hedge leaves only gamma, which the approximation understates for options sold', () => {
  const terms = {
    right: 'call',
    spot: 100,
    strike: 100,
    years: 91 / 365,
    volatility: 0.2,
    rate: 0,
    dividendYield: 0,
  } as const;
  const { delta, gamma, price } = blackScholes(terms);
  const positions = [option('call', 'S', -1000, 100, { rate: 0 }), share('S', 100 * delta)];
  const [{ unhedged, hedged }] = optionRisk(
    bookOf(positions, [seriesOf('price', 'S', 100, alternating(0.01))]),
    0.01,
  );
  expectNear(unhedged.deltaVar, Z99 * delta);
  expectNear(
    unhedged.revaluedVar,
    blackScholes({ ...terms, spot: 100 * Math.exp(Z99 * 0.01) }).price - price,
    1e-6,
  );
  expect(hedged.deltaVar).toBeCloseTo(0, 9);
  expectNear(hedged.deltaGammaVar, (Z99 * gamma) / Math.SQRT2);
  // The loss is ½Γ·dS², and the 99% point of χ²(1) is 6.635.
  expectNear(hedged.revaluedVar, (gamma * 6.635) / 2, 0.03);
});

test('a currency held outright hedges options on it', () => {
  const positions = [option('call', 'USD', -1000, 30), currency('USD', 0.4)];
  const [{ unhedged, hedged }] = optionRisk(bookOf(positions), 0.01);
  expectNear(hedged.cashDelta - unhedged.cashDelta, 12);
});

describe('performance', () => {
  const performanceOf = (positions, series, named = {}) => {
    const book = bookOf(positions, series);
    const benchmarks = new Map(
      [...benchmarksFor(book, series, named, history)].map(([key, one]) => [key, one.book]),
    );
    return bookPerformance(book, benchmarks, methodNamed('delta_normal'), methodOptions, 0.01);
  };
  const varcOf = (moves) => {
    const year = moves.slice(-261);
    const mean = (f) => year.reduce((sum, r) => sum + f(r), 0) / 261;
    return mean(Math.expm1) / (Z99 * Math.sqrt(mean((r) => r * r)));
  };

  test('VARC is the mean gain over VaR, and RVARC its lead over the benchmark', () => {
    const moves = ['A', 'TW', 'B'].map((name) => normals(name, 300, 0.01));
    const series = ['A', 'TW', 'B'].map((name, i) => seriesOf('price', name, 1, moves[i]));
    const [all, equity, ...longer] = performanceOf([share('A', 500)], series);
    expect(longer).toEqual([]);
    expect(all).toMatchObject({ years: 1, days: 261, rvarc: null });
    expectNear(equity.varc, varcOf(moves[0]));
    expectNear(equity.rvarc, varcOf(moves[0]) - varcOf(moves[1]));
    expectNear(
      performanceOf([share('A', 500)], series, { equity: 'B' })[1].benchmarkVarc,
      varcOf(moves[2]),
    );
  });

  test('AVARC is over component VaR, for each span that the history covers', () => {
    const rows = performanceOf(mixedPositions(), madeUpMarket(800));
    expect(rows.map((row) => row.years)).toEqual([1, 1, 1, 1, 3, 3, 3, 3]);
    expectNear(rows[1].componentVar + rows[2].componentVar + rows[3].componentVar, rows[0].var);
    expectNear(rows[2].avarc, rows[2].meanGain / rows[2].componentVar);
    expect(rows.slice(1, 4).map((row) => typeof row.benchmarkVarc)).toEqual([
      'number',
      'number',
      'number',
    ]);
  });

  test('a bond on a still curve earns its yield, and has no ratio', () => {
    const [all] = performanceOf(
      [bond(1030, '2024-06-29', 0)],
      [seriesOf('yield', 'TWD', 0.03, alternating(0), 1)],
    );
    expectNear(all.meanGain * all.days, 30);
    expect(all.varc).toBeNull();
  });
});

describe('the shape of returns', () => {
  test("Kolmogorov–Smirnov agrees with R's ks.test", () => {
    const test = kolmogorovSmirnov(
      Float64Array.from({ length: 200 }, (_, i) => Math.sin(i + 1) ** 3),
    );
    expectNear(test.statistic, 0.0886634980462);
    expectNear(test.pValue, 0.0861712073186, 1e-5);
    expect(kolmogorovSmirnov(new Float64Array(50))).toBeNull();
  });

  test('rejects one normal sample in twenty', () => {
    const samples = Array.from({ length: 600 }, (_, i) =>
      Float64Array.from(normals(`ks${i}`, 100, 1)),
    );
    expect(
      Math.abs(samples.filter((one) => kolmogorovSmirnov(one).rejected).length - 30),
    ).toBeLessThan(15);
  });

  test("Hill's index finds a Pareto tail's exponent", () => {
    const pareto = Float64Array.from(
      { length: 20_000 },
      (_, i) => ((i + 0.5) / 20_000) ** (-1 / 3),
    );
    expectNear(hillTailIndex(pareto, 0.05), 3, 0.002);
    expect(
      hillTailIndex(
        pareto.map((x) => -x),
        0.05,
      ),
    ).toBeNull();
  });
});
