import { bookChargeSteps } from '../../../src/engine/book/analysis/standardised';
import { daysAfter } from '../../../src/engine/calendar/day-count';
import {
  bond,
  bookOf,
  expectNear,
  madeUpMarket,
  normals,
  seriesOf,
  share,
} from '../../support/made-up-book';
import { about } from './about';

const market = madeUpMarket(120);
const holdingsOf = (position, options = {}, series = market) =>
  bookOf([position], series, options).holdings;

test.each([
  ['2023-06-30', 1, '2023-07-01'],
  ['2023-06-30', 31, '2023-07-31'],
  ['2023-06-10', 5, '2023-06-15'],
  ['2023-12-31', 60, '2024-02-29'],
  ['2024-03-01', -1, '2024-02-29'],
  ['2024-01-01', -32, '2023-11-30'],
])('%s and %d days is %s', (day, count, later) => {
  expect(daysAfter(day, count)).toBe(later);
});

describe('repos', () => {
  const paper = (more = {}) =>
    bond(1000, '2026-06-29', 0, {
      name: 'Bill',
      resale: 500,
      repurchase: 1200,
      cleanPrice: 90,
      ...more,
    });

  test('leave the paper with its owner, and lend or borrow its market value until they end', () => {
    expect(holdingsOf(paper({ repoEnd: '2023-09-28', issuer: 'other' }))).toMatchObject([
      { value: about(900), position: { issuer: 'other' } },
      { value: about(450), legOf: 'Bill', position: { name: 'Bill [RS]', issuer: 'government' } },
      {
        value: about(-1080),
        position: { name: 'Bill [RP]' },
        payoff: { flows: [{ years: 90 / 365 }] },
      },
    ]);
  });

  test.each([
    [{}, {}, '2023-07-14'],
    [{}, { repoDays: 45 }, '2023-08-14'],
    [{ maturity: '2023-07-05', cleanPrice: 100 }, {}, '2023-07-05'],
  ])('with no end, on %j and under %j, run to %s', (terms, options, maturity) => {
    expect(holdingsOf(paper(terms), options)[1].position).toMatchObject({ maturity });
  });

  test('netted, are outright plus resale less repurchase', () => {
    expect(holdingsOf(paper(), { repos: 'netted' })).toMatchObject([{ value: about(270) }]);
  });

  test('that fund a foreign bond close its open position', () => {
    const funded = holdingsOf(paper({ currency: 'USD', resale: 0, repurchase: 1000 }));
    expect(funded.map(({ value }) => value)).toEqual([about(27_000), about(-27_000)]);
    expect(bookChargeSteps(funded).find(({ step }) => step === 'open_position').charge).toBeCloseTo(
      0,
      6,
    );
  });

  test("follow their paper's proxy curve", () => {
    const [, leg] = holdingsOf(paper({ currency: 'EUR', proxy: 'USD' }));
    expect(leg).toMatchObject({ value: about(33 * 450), proxy: 'USD' });
  });

  test.each(['2023-06-30', '2026-06-30'])('cannot end on %s', (repoEnd) => {
    expect(() => holdingsOf(paper({ repoEnd }))).toThrow(
      `row 2 (Bill): its repo ends on ${repoEnd}`,
    );
  });
});

describe('a future', () => {
  const future = (underlying, amount, more = {}) =>
    share(underlying, amount, { name: 'F', instrument: 'future', expiry: '2024-06-29', ...more });

  test('on shares, sold, lends their value until delivery, on the ladder too', () => {
    const holdings = holdingsOf(future('TW', -1000));
    expect(holdings).toMatchObject([
      { assetClass: 'equity', value: 0, exposure: -1000, missingLegs: [] },
      { assetClass: 'rates', value: 0, exposure: about(1000), position: { name: 'F [TWD]' } },
    ]);
    expectNear(bookChargeSteps(holdings).find(({ step }) => step === 'net_position').charge, 7);
  });

  test('on a currency is a bill in each currency, at the present value of what is delivered', () => {
    const value = 3000 / 1.0405;
    expect(holdingsOf(future('USD', 3000))).toMatchObject([
      { assetClass: 'fx', exposure: about(value), payoff: { notional: about(value) } },
      { exposure: about(value), position: { currency: 'USD' }, payoff: { face: about(100) } },
      {
        exposure: about(-value),
        position: { currency: 'TWD' },
        payoff: { face: about(-value * 1.0105) },
      },
    ]);
  });

  test('has no leg without a delivery day, a curve, or enough of one', () => {
    expect(holdingsOf(future('USD', 1, { expiry: undefined }))).toMatchObject([
      { missingLegs: ['USD', 'TWD'] },
    ]);
    const short = seriesOf('yield', 'EUR', 0.03, normals('short', 50, 0.001), 1);
    for (const series of [market, [...market, short]]) {
      expect(holdingsOf(future('EUR', 330), {}, series)).toMatchObject([
        { exposure: 330, missingLegs: ['EUR'] },
        { exposure: about(-330), position: { currency: 'TWD' } },
      ]);
    }
  });

  test('that has been delivered is refused', () => {
    expect(() => holdingsOf(future('TW', 1, { expiry: '2023-06-30' }))).toThrow(
      /expired on 2023-06-30/,
    );
  });
});
