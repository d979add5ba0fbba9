import { testBeta } from '../../../src/engine/loans/beta-test';
import { performanceRatios } from '../../../src/engine/loans/performance-ratios';
import { seededRandom } from '../../../src/engine/numerics/random';
import { isWholeStudy, studySize } from '../../support/study';

// Made-up banks whose returns have nothing to do with the market. A test at 5% should pass 5% of them.

const normals = (random, months) => Array.from({ length: months }, () => random.normal());
const plus = (series, size, other) => series.map((value, t) => value + size * other[t]);

/** An AR(1) of these shocks, which starts from its long-run distribution unless it is a random walk. */
function persistent(shocks, ar) {
  let level = ar < 1 ? shocks[0] / Math.sqrt(1 - ar * ar) : 0;
  return shocks.map((shock, t) => (t === 0 ? level : (level = ar * level + shock)));
}

/** A level that moves in one month of seven, and at least once, as a policy rate does. */
function steps(random, months) {
  const sure = 1 + random.below(months - 1);
  const moves = normals(random, months).map((move, t) =>
    t === sure || random.uniform() < 0.15 ? move : 0,
  );
  return persistent(moves, 1);
}

const NOISES = {
  independent: normals,
  'fat tails': (random, n) =>
    normals(random, n).map((z) => (2 * z) / Math.hypot(...normals(random, 4))),
  'changing volatility': (random, n) =>
    persistent(normals(random, n), 0.95).map((level) => Math.exp(0.15 * level) * random.normal()),
  'a peak each year': (random, n) => {
    const peak = random.below(12);
    return normals(random, n).map((z, t) => z + (t % 12 === peak ? 3 : 0));
  },
  'AR(1) of 0.5': (random, n) => persistent(normals(random, n), 0.5),
  'AR(1) of 0.9': (random, n) => persistent(normals(random, n), 0.9),
  'a random walk': (random, n) => persistent(normals(random, n), 1),
  'a drift under jitter': (random, n) =>
    plus(normals(random, n), 0.3, persistent(normals(random, n), 0.95)),
  'repricing in steps': (random, n) => plus(steps(random, n), 0.2, normals(random, n)),
  'a smooth cycle': (random, n) => persistent(persistent(normals(random, n), 0.95), 0.7),
};

const PREMIUMS = [
  (random, n) => persistent(normals(random, n), 1),
  (random, n) => plus(steps(random, n), 0.1, normals(random, n)),
  (random, n) => persistent(normals(random, n), 0.5),
];

/** The p-values of so many banks with this true β, which take the premiums in turn. */
function pValues(noise, months, banks, trueBeta = 0) {
  const random = seededRandom(`${noise} ${months}`);
  return Array.from({ length: banks }, (_, bank) => {
    const market = PREMIUMS[bank % PREMIUMS.length](random, months).map((value) => value / 1000);
    const own = NOISES[noise](random, months).map((value) => value / 1000);
    const sample = { returns: plus(own, trueBeta, market), riskFree: own.map(() => 0), market };
    return testBeta(sample, performanceRatios(sample, 1).beta).pValue;
  });
}

const shareBelow = (values, level) => values.filter((p) => p < level).length / values.length;

/** Three standard errors of a share near `level`, among so many banks. */
const chance = (level, banks) => 3 * Math.sqrt((level * (1 - level)) / banks);

test('pure noise passes 5% of the time, whatever its kind and length', () => {
  const [lengths, banks] = [studySize([12, 24, 60, 120, 228], [12, 60]), studySize(1500, 60)];
  const cells = Object.keys(NOISES).map((noise) => lengths.map((n) => pValues(noise, n, banks)));
  const all = cells.flat(2);
  if (isWholeStudy) {
    const percent = (values, level = 0.05) => (100 * shareBelow(values, level)).toFixed(1);
    const rows = Object.keys(NOISES).map((noise, i) => [noise, ...cells[i].map((p) => percent(p))]);
    const overall = `All: ${percent(all)}% at 5%, and ${percent(all, 0.005)}% at 0.5%`;
    console.log(
      [['Months', ...lengths], ...rows, [overall]].map((row) => row.join(' ')).join('\n'),
    );
  }
  expect(Math.abs(shareBelow(all, 0.05) - 0.05)).toBeLessThan(0.005 + chance(0.05, all.length));
  // Ten banks share the 5%, so the far tail must hold too.
  expect(shareBelow(all, 0.005)).toBeLessThan(0.006 + chance(0.005, all.length));
  for (const cell of cells.flat())
    expect(shareBelow(cell, 0.05)).toBeLessThan(0.06 + chance(0.05, banks));
});

test.each(['independent', 'AR(1) of 0.9'])('a real β is found under noise that is %s', (noise) => {
  expect(shareBelow(pValues(noise, 60, studySize(1500, 60), 2), 0.05)).toBeGreaterThan(0.9);
});
