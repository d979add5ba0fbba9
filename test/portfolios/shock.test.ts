import { BAND_YEARS } from '../../src/engine/rates/maturity-bands';
import { scenariosOn } from '../../src/measures/scenarios/catalogue';
import { shockOn } from '../../src/measures/scenarios/scenario';
import { bookPortfolio } from '../../src/portfolios/book/book-portfolio';
import { exposurePortfolio } from '../../src/portfolios/exposures/exposure-portfolio';
import { NO_SHOCK } from '../../src/portfolios/shock';
import { runSettings } from '../../src/settings/settings';
import { bond, bookOf, currency, option, share } from '../support/made-up-book';

const about = (value) => expect.closeTo(value, 4);
const price = (riskClass, factor) => ({ riskClass, factor, band: null, bandYield: null });
const curve = BAND_YEARS.map((_, i) => ({
  riskClass: 'rates',
  factor: 'TWD',
  band: i + 1,
  bandYield: 0,
}));
const [TW, USD, JPY] = [price('equity', 'TW'), price('fx', 'USD'), price('fx', 'JPY')];
const held = ({ riskClass, factor }, amount) => ({
  riskClass,
  factor,
  exposure: amount,
  amounts: [amount],
});

// Both hold 1,000 of Taiwan's shares, and are short of dollars worth 300.
const PORTFOLIOS = {
  'monthly exposures': exposurePortfolio([USD, TW], [held(USD, -300), held(TW, 1000)]),
  'a trading book': bookPortfolio(bookOf([share('A', 1000), currency('USD', -10)]), 14),
};

describe.each(Object.entries(PORTFOLIOS))('%s', (_, portfolio) => {
  // As JSON, in another order than the portfolio's factors, and with a factor that it lacks.
  const shock = JSON.parse(
    JSON.stringify({ factors: [JPY, TW, USD], moves: [0.5, Math.log(0.7), Math.log(1.1)] }),
  );

  test('loses 300 + 30 when shares fall 30% and the dollar rises 10%', () => {
    expect(portfolio.lossUnder(shock)).toEqual(about(330));
    const parts = portfolio.parts.map((part) => [part.riskClass, part.lossUnder(shock)]);
    expect(Object.fromEntries(parts)).toEqual({ equity: about(300), fx: about(30) });
  });

  test('a factor that a shock does not list stays still', () => {
    expect(portfolio.lossUnder({ factors: [USD], moves: [Math.log(1.1)] })).toEqual(about(30));
    expect(portfolio.lossUnder(NO_SHOCK)).toEqual(about(0));
  });

  test('has a sensitivity for each factor', () => {
    const named = portfolio.sensitivities().map((size, i) => [portfolio.factors[i].factor, size]);
    expect(Object.fromEntries(named)).toEqual({ TW: about(-1000), USD: about(300) });
  });

  test("is given the same scenarios with no run, and the FSC's turns the dollar against it", () => {
    const choices = {
      month: '2023-06',
      settings: runSettings.parse({}).scenarios,
      usersRows: [],
      proxies: { fx: {}, equity: {}, rates: {} },
    };
    const scenarios = scenariosOn(portfolio, choices, { episodes: [], complete: () => ({}) });
    const lossIn = (name) =>
      portfolio.lossUnder(
        shockOn(
          scenarios.find((one) => one.name === name),
          portfolio,
        ),
      );
    expect(lossIn('dpg_equity_down')).toEqual(about(100));
    expect(lossIn('fsc_severe_2023')).toEqual(about(0.3 * 1000 + 0.1 * 300));
  });
});

test('a ladder loses its duration times the rise of its own band', () => {
  const amounts = BAND_YEARS.map((_, i) => (i === 5 ? 1000 : 0));
  const ladder = exposurePortfolio(curve, [
    { riskClass: 'rates', factor: 'TWD', exposure: 1000, amounts },
  ]);
  expect(ladder.lossUnder({ factors: [curve[5], curve[6]], moves: [0.02, 0.5] })).toEqual(
    about(1000 * BAND_YEARS[5] * 0.02),
  );
});

test('volatilities and spreads move options and private debt, and no monthly exposure', () => {
  const [calmer, wider] = [
    { ...NO_SHOCK, volatilities: { equity: 0.5 } },
    { ...NO_SHOCK, spread: 0.01 },
  ];
  const lossOf = (position, shock) => bookPortfolio(bookOf([position]), 14).lossUnder(shock);
  expect(lossOf(option('call', 'A', 1000, 50), calmer)).toBeGreaterThan(0);
  expect(lossOf(bond(1000, '2028-06-30', 0.02, { issuer: 'other' }), wider)).toBeGreaterThan(40);
  expect(lossOf(bond(1000, '2028-06-30', 0.02), wider)).toEqual(about(0));
  expect([calmer, wider].map(PORTFOLIOS['monthly exposures'].lossUnder)).toEqual([0, 0]);
});

test("a foreign ladder's loss is converted at the exchange rate after the shock", () => {
  const dollars = curve.map((band) => ({ ...band, factor: 'USD' }));
  const amounts = BAND_YEARS.map((_, i) => (i === 5 ? 1000 : 0));
  const ladder = exposurePortfolio(
    [USD, ...dollars],
    [{ riskClass: 'rates', factor: 'USD', exposure: 1000, amounts }],
  );
  expect(ladder.lossUnder({ factors: [dollars[5], USD], moves: [0.02, Math.log(1.1)] })).toEqual(
    about(1100 * BAND_YEARS[5] * 0.02),
  );
  expect(ladder.lossUnder({ factors: [USD], moves: [Math.log(1.1)] })).toEqual(about(0));
});
