import { addMonths } from '../../../src/engine/calendar/month';
import { exposureFlags, ladderFlags } from '../../../src/ingest/quality/exposure-flags';
import { priceFlags } from '../../../src/ingest/quality/price-flags';
import { restatements } from '../../../src/ingest/quality/restatements';
import { yieldFlags } from '../../../src/ingest/quality/yield-flags';

const months = Array.from({ length: 30 }, (_, t) => addMonths('2021-01', t));
const wobble = (t, phase) => 1 + 0.02 * Math.sin(1.7 * t + phase);
const brief = (flags) =>
  flags.map(({ code, bank, factor, month }) =>
    [code, bank, factor, month].filter(Boolean).join(' '),
  );

/** `change(quote, currency, t)` alters the US$ quotes before they are crossed. */
function fxPrices(change = (quote) => quote) {
  const quote = (currency, usual, t) => change(usual * wobble(t, usual), currency, t);
  return months.flatMap((month, t) => {
    const dollar = quote('USD', 30, t);
    const others = Object.entries({ EUR: 1.09, JPY: 0.007 }).map(([factor, usual]) => ({
      month,
      factor,
      price: dollar * quote(factor, usual, t),
    }));
    return [{ month, factor: 'USD', price: dollar }, ...others];
  });
}

test.each([
  ['sound quotes', undefined, []],
  [
    'one inverted quote near parity',
    (q, c, t) => (c === 'EUR' && t === 10 ? 1 / q : q),
    ['inverted_quote EUR 2021-11'],
  ],
  ['a series inverted throughout', (q, c) => (c === 'EUR' ? 1 / q : q), ['inverted_quote EUR']],
  [
    'a slipped point in the last month',
    (q, c, t) => (c === 'JPY' && t === 29 ? q / 10 : q),
    ['suspect_jump JPY 2023-06'],
  ],
  [
    'a slipped point in NTD/USD, which blames no other currency',
    (q, c, t) => (c === 'USD' && t === 5 ? 10 * q : q),
    ['suspect_jump USD 2021-06'],
  ],
  [
    'a quote copied down',
    (q, c, t) => (c === 'JPY' && t > 26 ? 0.007 : q),
    ['stale_series JPY 2023-06'],
  ],
  ['a pegged currency', (q, c, t) => (c === 'JPY' ? 0.007 + 1e-6 * Math.floor(t / 4) : q), []],
])('FX: %s', (_, change, expected) => {
  expect(brief(priceFlags('fx', fxPrices(change), months[0]))).toEqual(expected);
});

test('a last row copied from the one above is stale', () => {
  const prices = fxPrices();
  const copied = prices.map((row, i) =>
    row.month === '2023-06' ? { ...row, price: prices[i - 3].price } : row,
  );
  expect(brief(priceFlags('fx', copied, months[0]))).toEqual(['stale_series 2023-06']);
});

test('an index may rise by 27% but not double, and before the window only the gross fault shows', () => {
  const index = (factor) =>
    months.map((month, t) => ({
      month,
      factor: 'HK',
      price: 100 * (1 + 0.05 * Math.sin(2 * t)) * (t >= 9 ? factor : 1),
    }));
  expect(priceFlags('equity', index(1.27), months[0])).toEqual([]);
  expect(brief(priceFlags('equity', index(1.8), months[0]))).toEqual(['suspect_jump HK 2021-10']);
  expect(priceFlags('equity', index(1.8), months[12])).toEqual([]);
  expect(priceFlags('equity', index(10), months[12])[0].message).toMatch(/decimal point/);
});

function curves(change = (rate) => rate) {
  return months
    .flatMap((month, t) =>
      [1, 2, 5, 10].map((tenor) => ({
        month,
        currency: 'TWD',
        tenor_years: tenor,
        rate: change((0.01 + 0.0005 * tenor) * wobble(t, 0), tenor, t),
      })),
    )
    .filter(({ rate }) => rate !== null);
}

test.each([
  ['sound curves', undefined, []],
  ['negative yields', (r) => -r / 2, []],
  ['fractions throughout', (r) => r / 100, ['yields_as_fractions TWD 2023-06']],
  [
    'fractions in one month',
    (r, _, t) => (t === 3 ? r / 100 : r),
    ['yields_as_fractions TWD 2021-04'],
  ],
  [
    'a tenfold yield',
    (r, tenor, t) => (tenor === 5 && t === 3 ? 10 * r : r),
    ['suspect_jump TWD 2021-04'],
  ],
  [
    'a tenth of a yield',
    (r, tenor, t) => (tenor === 5 && t === 3 ? r / 10 : r),
    ['suspect_jump TWD 2021-04'],
  ],
  [
    'a curve copied down',
    (r, tenor, t) => (t > 27 ? 0.01 + tenor / 2000 : r),
    ['stale_series TWD 2023-06'],
  ],
  [
    'a gap',
    (r, tenor, t) => (tenor === 2 && t === 7 ? null : r),
    ['tenor_interpolated TWD 2021-08'],
  ],
  [
    'a tenor that is mostly missing',
    (r, tenor, t) => (tenor === 2 && t > 13 ? null : r),
    ['tenor_dropped TWD'],
  ],
  ['a curve that starts late', (r, _, t) => (t < 20 ? null : r), []],
])('yields: %s', (_, change, expected) => {
  expect(brief(yieldFlags(curves(change), '2023-06', 108))).toEqual(expected);
});

const exposures = (banks) =>
  Object.entries(banks).flatMap(([bank, amounts]) =>
    amounts.map((amount, i) => ({ month: '2023-06', bank, factor: ['USD', 'JPY'][i], amount })),
  );

test('banks that do not add up show the difference, and rounding does not', () => {
  const flags = exposureFlags(exposures({ ALL: [5000, 31], A: [1000, 10], B: [2000, 20] }), []);
  expect(brief(flags)).toEqual([
    'banks_do_not_add_up ALL 2023-06',
    'banks_do_not_add_up ALL USD 2023-06',
  ]);
  expect(flags[1].message).toMatch(/3,000.*5,000.*difference of 2,000/);
});

test.each([
  ['a thousand times', { A: [9e5, 3000] }, ['exposure_scale A 2023-06']],
  ['a thousandth', { A: [1, 0] }, ['exposure_scale A USD 2023-06']],
  ['one position a thousand times', { A: [1e6, 2] }, ['exposure_scale A USD 2023-06']],
  ['a tiny position that grows', { A: [1100, 450] }, []],
  [
    'a total under another name',
    { A: [900, 2], B: [100, 3], 彙總: [1000, 5] },
    ['unnamed_total 彙總 2023-06'],
  ],
  ['a bank that has gone', { B: [5, 5] }, ['bank_missing A 2023-06']],
  ['an empty cell', { A: [900, 2], B: [5] }, ['empty_exposure B JPY 2023-06']],
])('against last month: %s', (_, banks, expected) => {
  expect(brief(exposureFlags(exposures(banks), exposures({ A: [1000, 2] })))).toEqual(expected);
});

test("a ladder's net and signs are checked, but not the system's net", () => {
  const band = (bank, long, short, net) => ({
    month: '2023-06',
    bank,
    currency: 'USD',
    band: 3,
    long,
    short,
    reported_net: net,
  });
  const rows = [
    band('ALL', 300, 20, 999),
    band('A', 100, 40, 60),
    band('B', 100, 40, 10),
    band('C', 100, -60, null),
  ];
  expect(brief(ladderFlags(rows, []))).toEqual([
    'net_mismatch B USD 2023-06',
    'negative_position C USD 2023-06',
  ]);
  expect(brief(ladderFlags([band('A', 1e5, 4e4, null)], [rows[1]]))).toEqual([
    'exposure_scale A USD 2023-06',
  ]);
});

test('history that differs from the last file is a restatement, and a new month is not', () => {
  const earlier = curves().filter(({ month }) => month < '2023-06');
  expect(restatements(curves(), earlier)).toEqual([]);
  const flags = restatements(
    curves((r, tenor, t) => (tenor === 5 && t < 2 ? r + 0.001 * (t + 1) : r)),
    earlier,
  );
  expect(brief(flags)).toEqual(['restated_history TWD 2021-02']);
  expect(flags[0].message).toMatch(/in 2 months.*at 5 years/);
});
