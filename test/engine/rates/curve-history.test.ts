import { addMonths } from '../../../src/engine/calendar/month';
import { fillCurveGaps } from '../../../src/engine/rates/curve-history';

/** Rows are months from 2020-01; columns are tenors of 1, 3 and 5 years. */
const quotesOf = (rows) =>
  rows.flatMap((row, t) =>
    row.flatMap((rate, j) =>
      rate === null ? [] : [{ month: addMonths('2020-01', t), tenor_years: 1 + 2 * j, rate }],
    ),
  );

test('a missing quote moves with its neighbours and keeps the bend of the curve', () => {
  const history = fillCurveGaps(
    quotesOf([
      [1, 3, 3],
      [11, null, 13],
      [1, 5, 3],
    ]),
    '2020-03',
    108,
  );
  expect(history.interpolated).toEqual([{ month: '2020-02', tenor_years: 3, rate: 14 }]);
  expect(history.yields[1]).toEqual([11, 14, 13]);
});

test('a missing end of the curve in the last month keeps its spread', () => {
  const history = fillCurveGaps(
    quotesOf([
      [1, 2, 4],
      [1, 2, 5],
      [3, 4, null],
    ]),
    '2020-03',
    108,
  );
  expect(history.yields[2]).toEqual([3, 4, 7]);
});

test('a month with no quote lies between the months around it', () => {
  const history = fillCurveGaps(quotesOf([[1, 2, 3], [], [], [4, 8, 3]]), '2020-04', 108);
  expect(history.yields).toEqual([
    [1, 2, 3],
    [2, 4, 3],
    [3, 6, 3],
    [4, 8, 3],
  ]);
  expect(history.interpolated).toHaveLength(6);
});

test('a tenor is dropped when more than half is missing, and kept at exactly half', () => {
  const history = fillCurveGaps(
    quotesOf([
      [1, 2, 3],
      [1, 2, null],
      [1, null, null],
      [1, null, null],
    ]),
    '2020-04',
    108,
  );
  expect(history.tenorsYears).toEqual([1, 3]);
  expect(history.droppedTenors).toEqual([{ tenorYears: 5, missingMonths: 3 }]);
});

test('leading blanks are not gaps, and nothing outside the window counts', () => {
  const quotes = quotesOf([[9, null, null], [], [], [1, 2, 3], [1, null, 3], [1, 2, 3], [9, 0, 9]]);
  const history = fillCurveGaps(quotes, '2020-06', 5);
  expect(history.months).toEqual(['2020-04', '2020-05', '2020-06']);
  expect(history.interpolated).toEqual([{ month: '2020-05', tenor_years: 3, rate: 2 }]);
  expect(fillCurveGaps(quotes, '2020-05', 2).yields[1]).toEqual([1, 2, 3]);
  expect(fillCurveGaps(quotes, '2019-12', 108).months).toEqual([]);
});
