// Made-up trading books of two banks, and eight banks' loans.
import { seededRandom } from '../../dist/src/engine/numerics/random.js';
import { dailyPrices, dailyYields } from './daily-markets.mjs';
import { months as allMonths } from './market-history.mjs';

const LABEL = 'These figures are made up. 本檔數字為虛構。';

const share = (position, underlying, terms) => ({
  position,
  instrument: 'share',
  underlying,
  ...terms,
});
const debt = (position, instrument, maturity, terms) => ({
  position,
  instrument,
  maturity,
  issuer: 'government',
  ...terms,
});
const option = (
  position,
  instrument,
  underlying,
  quantity,
  strike,
  maturity,
  volatility_percent,
) => ({
  position,
  instrument,
  underlying,
  quantity,
  strike,
  maturity,
  volatility_percent,
});

const books = {
  SB4: [
    share('Chip maker', 'CHIPS', { quantity: 3_200_000, equity_bucket: 4 }),
    share('Steel mill', 'STEEL', { quantity: 30_000_000, equity_bucket: 3 }),
    share('Insurer', 'INSURER', { amount: 950_000, equity_bucket: 4 }),
    share('New listing', 'BIOTECH', { amount: 120_000, proxy: 'TW', equity_bucket: 9 }),
    share('Growth fund', 'GROWTH FUND', { instrument: 'fund', amount: 1_400_000 }),
    share('US index fund', 'US', { instrument: 'fund', currency: 'USD', amount: 25_000 }),
    share('Index futures', 'TW', {
      instrument: 'future',
      amount: -1_200_000,
      maturity: '2023-07-19',
    }),
    option('Index puts', 'put', 'TW', 40_000, 16_500, '2023-09-20', 17),
    debt('Treasury bills', 'bill', '2023-09-15', {
      amount: 18_000_000,
      repurchase: 6_000_000,
      repo_end: '2023-07-10',
    }),
    debt('Commercial paper', 'bill', '2023-12-08', {
      amount: 9_000_000,
      resale: 1_500_000,
      repo_end: '2023-07-07',
      issuer: 'qualifying',
    }),
    debt('Government 2028', 'bond', '2028-01-13', {
      amount: 12_000_000,
      repurchase: 3_000_000,
      repo_end: '2023-07-28',
      coupon_percent: 1,
    }),
    debt('Government 2033', 'bond', '2033-02-10', { amount: 6_000_000, coupon_percent: 1.125 }),
    debt('Corporate 2027', 'bond', '2027-05-20', {
      amount: 2_500_000,
      coupon_percent: 1.6,
      price: 99.7,
      issuer: 'qualifying',
    }),
    debt('US Treasury 2030', 'bond', '2030-05-15', {
      currency: 'USD',
      amount: 90_000,
      coupon_percent: 3.75,
      coupons_per_year: 2,
    }),
    { position: 'Dollar funding', instrument: 'fx', currency: 'USD', amount: -85_000 },
    { position: 'Yen', instrument: 'fx', currency: 'JPY', amount: 2_400_000 },
  ],
  CB1: [
    share('Chip maker', 'CHIPS', { quantity: 1_050_000, equity_bucket: 4 }),
    option('Warrants issued', 'call', 'CHIPS', -2_000_000, 580, '2023-08-16', 29),
    debt('Government 2025', 'bond', '2025-07-17', { amount: 5_000_000, coupon_percent: 0.75 }),
    debt('Government 2032', 'bond', '2032-06-24', { amount: -1_200_000, coupon_percent: 1.25 }),
    { position: 'Euro', instrument: 'fx', currency: 'EUR', amount: -14_000 },
    { position: 'Dollar', instrument: 'fx', currency: 'USD', amount: 32_000 },
    option('Dollar calls sold', 'call', 'USD', -40_000_000, 31, '2023-09-28', 5),
  ],
};

function positions() {
  const rows = Object.entries(books).flatMap(([bank, held]) =>
    held.map(({ position, instrument, ...terms }) => ({
      month: 202306,
      bank,
      position,
      instrument,
      currency: 'TWD',
      ...terms,
    })),
  );
  const header = [...new Set(rows.flatMap(Object.keys))];
  return [header, ...rows.map((row) => header.map((column) => row[column] ?? ''))];
}

const months = allMonths.slice(-73);
const policy = seededRandom('policy rate');
let deposit = 1.05;
/** The deposit rate and the base lending rate. */
const references = months.map((month, t) => {
  if (t % 3 === 0) deposit += 0.125 * Math.round(0.6 * policy.normal() + (t > 54 ? 0.8 : -0.1));
  return [month, deposit.toFixed(3), (1.2 * deposit + 1.3 + 0.1 * Math.sin(t / 7)).toFixed(3)];
});

/** FB3 starts late, and CB2 is taken in by CB1 in its 51st month. */
function loans() {
  const MERGER = 50;
  const rows = ['SB4', 'SB5', 'SB6', 'SB7', 'CB1', 'CB2', 'CB3', 'FB3'].flatMap((bank) => {
    const random = seededRandom(`${bank} loans`);
    const [size, risk] = [2e8 * (0.6 + random.uniform()), random.uniform()];
    let balances = [size, 0.8 * size, 0.01 * size];
    return references.flatMap(([month, , base], t) => {
      const merger = bank === 'CB1' && t === MERGER;
      balances = balances.map(
        (balance) => balance * (merger ? 1.8 : 1.003 + (0.004 + 0.01 * risk) * random.normal()),
      );
      if ((bank === 'FB3' && t < 30) || (bank === 'CB2' && t >= MERGER)) return [];
      const rates = [-0.5, -0.2, -0.7].map(
        (margin) => Number(base) + margin + 0.7 * risk + 0.04 * random.normal(),
      );
      const lines = balances.flatMap((balance, i) => [Math.round(balance), rates[i].toFixed(3)]);
      return [
        [
          month,
          bank,
          ...lines,
          (0.12 + 0.3 * risk + 0.05 * random.uniform()).toFixed(2),
          merger ? 'yes' : '',
        ],
      ];
    });
  });
  const lines = ['small_business', 'consumer', 'discount'].flatMap((loan) => [
    `${loan}_balance`,
    `${loan}_rate_percent`,
  ]);
  return [['month', 'bank', ...lines, 'non_performing_percent', 'merger'], ...rows];
}

/** The text of each file, by name. */
export function bookAndLoanFiles() {
  return Object.entries({
    'book-positions.csv': positions(),
    'daily-prices.csv': dailyPrices(),
    'daily-yields.csv': dailyYields(),
    'loan-balances.csv': loans(),
    'reference-rates.csv': [['month', 'risk_free_percent', 'market_percent'], ...references],
  }).map(([name, rows]) => {
    const title = rows[0].map((_, column) => (column === 0 ? LABEL : ''));
    return [name, [title, ...rows].map((row) => `${row.join(',')}\n`).join('')];
  });
}
