import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fitAutoregressionOls } from '../../../src/engine/autoregression/least-squares';
import { fitAutoregressionMlts } from '../../../src/engine/autoregression/trimmed-squares';
import { forecastVector } from '../../../src/engine/autoregression/vector-autoregression';

const fixture = (name) => readFileSync(join(__dirname, '../../fixtures/reference', name), 'utf8');
const reference = JSON.parse(fixture('var_fits.json'));
const series = fixture('var_series.csv')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(',').map(Number));

function expectFit(fit, expected) {
  for (const part of ['coefficients', 'covariance']) {
    expect(fit[part]).toEqual(expected[part].map((row) => row.map((x) => expect.closeTo(x, 6))));
  }
}

test('OLS gives the reference fit', () => expectFit(fitAutoregressionOls(series), reference.ols));

test.each(['a', 'b', 'c'])('MLTS gives the reference fit and outliers from seed %s', (seed) => {
  const fit = fitAutoregressionMlts(series, reference.mlts.trim, seed);
  expectFit(fit, reference.mlts);
  expect(fit.outliers.map((t) => t + 1)).toEqual(reference.mlts.outliers);
});

test('a forecast is the constant plus the lags times their rows', () => {
  const coefficients = [
    [1, 2],
    [0.5, 0],
    [3, -1],
  ];
  expect(forecastVector({ coefficients }, [4, 1])).toEqual([6, 1]);
});

test.each([
  ['constant', () => 0.1],
  ['repeated', (row) => row[0]],
])('a %s series leaves the OLS forecast alone and makes MLTS singular', (_, extra) => {
  const wider = series.map((row) => [...row, extra(row)]);
  const expected = forecastVector(reference.ols, series.at(-1));
  expect(forecastVector(fitAutoregressionOls(wider), wider.at(-1))).toEqual(
    [...expected, extra(expected)].map((x) => expect.closeTo(x, 6)),
  );
  expect(fitAutoregressionMlts(wider, 0.25, 'a')).toBeUndefined();
});

test('MLTS is singular when a series is constant in most months', () => {
  const pegged = series.map((row, t) => [row[0], row[1], t < 95 ? 1 : row[2]]);
  expect(fitAutoregressionMlts(pegged, 0.25, 'a')).toBeUndefined();
});

test('too few months are refused', () => {
  expect(() => fitAutoregressionOls(series.slice(0, 5))).toThrow(/at least 6 months/);
});
