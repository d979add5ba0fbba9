import {
  addMonths,
  lastDayOf,
  monthOf,
  monthRange,
  monthsBetween,
} from '../../../src/engine/calendar/month';

test('months carry into the year, forwards and backwards', () => {
  expect(addMonths(monthOf(2023, 6), -107)).toBe('2014-07');
  expect(addMonths(monthOf(2023, 12), 1)).toBe('2024-01');
  expect(monthsBetween(monthOf(2014, 7), monthOf(2023, 6))).toBe(107);
  expect(monthRange(monthOf(2022, 12), monthOf(2023, 2))).toEqual([
    '2022-12',
    '2023-01',
    '2023-02',
  ]);
});

test('the last day agrees with the Gregorian calendar for four centuries', () => {
  const months = monthRange(monthOf(1900, 1), monthOf(2300, 12));
  const expected = months.map((month) => {
    const [year, number] = month.split('-').map(Number);
    return new Date(Date.UTC(year, number, 0)).toISOString().slice(0, 10);
  });
  expect(months.map(lastDayOf)).toEqual(expected);
});

test('a thirteenth month is refused', () => {
  expect(() => monthOf(2023, 13)).toThrow('2023-13 is not a month');
});
