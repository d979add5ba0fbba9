import { internalModelCharge } from '../../../src/engine/capital/internal-charge';
import { stressedRisk, worstYear, yearsOf } from '../../../src/engine/capital/stressed-year';

/** Twenty days in each month of 2019 to 2021. */
const days = Array.from({ length: 720 }, (_, t) =>
  new Date(Date.UTC(2019, Math.floor(t / 20), 1 + (t % 20))).toISOString().slice(0, 10),
);

test('every run of twelve whole months is a year, but none across a missing month', () => {
  const years = yearsOf(days);
  expect(years).toHaveLength(25);
  expect(years[1]).toEqual({ first: '2019-02', last: '2020-01', from: 20, until: 260 });
  const holed = yearsOf(days.filter((day) => !day.startsWith('2020-01')));
  expect(holed.map(({ first }) => first).slice(0, 2)).toEqual(['2019-01', '2020-02']);
});

test('the worst year holds both bad spells, and gives its third loss and the mean of its six worst', () => {
  const losses = new Float64Array(720).fill(1);
  losses.set([50, 40, 30], days.indexOf('2019-06-03'));
  losses.set([60, 20, 10], days.indexOf('2020-05-03'));
  const year = worstYear(losses, yearsOf(days));
  expect([year.first, year.last]).toEqual(['2019-06', '2020-05']);
  const risk = stressedRisk(losses, year);
  expect(risk.var).toBe(40);
  expect(risk.es).toBeCloseTo(35, 10);
});

test('a year that is mostly unknown is no candidate', () => {
  const losses = new Float64Array(720).fill(NaN).fill(5, 0, 150);
  expect(worstYear(losses, yearsOf(days))).toBeUndefined();
});

test('the internal-model charge adds a term of the same form on stressed VaR', () => {
  expect(internalModelCharge([10, 20], 3, [100, 0, 0, 0]).charge).toBe(3 * 15 + 100);
  expect(internalModelCharge([10, 20], 3, [40]).charge).toBe(3 * 15 + 3 * 40);
});
