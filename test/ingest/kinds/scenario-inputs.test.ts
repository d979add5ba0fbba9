import { csv, problemsOf, rowsOf, workbook } from '../../support/input-files';

const header = ['scenario', 'risk_class', 'factor', 'tenor_years', 'move', 'unit', 'others'];
const table = (...rows) => workbook({ S: [header, ...rows] });

test.each([
  [['equity', 'UK', null, '-10%'], 'GB', -0.1],
  [['股價', '美國', null, -10, '%'], 'US', -0.1],
  [['equity', 'all', null, { t: 'n', v: -0.1, z: '0%' }, '%'], 'ALL', -0.1],
  [['FX', '日圓', null, '+6 %'], 'JPY', 0.06],
  [['rates', 'NTD', '10Y', '150bp'], 'TWD', 0.015],
  [['rates', 'USD', null, -25, '基點'], 'USD', -0.0025],
  [['rates', 'USD', null, 1.5, 'pp'], 'USD', 0.015],
])('the move %j is read', (cells, factor, move) => {
  expect(rowsOf(table(['s', ...cells])).user_scenarios).toMatchObject([
    { factor, move, others: 'still' },
  ]);
});

test.each([
  [['equity', 'TW', null, -0.1], /E2.*no unit/],
  [['rates', 'USD', null, '1%'], /E2.*ambiguous/],
  [['rates', 'USD', null, '100bp', '%'], /E2.*two units/],
  [['fx', 'USD', null, 100, 'bp'], /E2.*no unit of a price/],
  [['fx', 'USD', null, 5, 'points'], /F2.*not one of/],
  [['equity', 'TW', null, '-100%'], /E2.*not within/],
  [['equity', 'MARS', null, '-10%'], /C2.*unknown market/],
  [['fx', 'XYZ', null, '-10%'], /C2.*unknown currency/],
  [['fx', 'TWD', null, '-10%'], /C2.*home currency/],
  [['fx', 'USD', 2, '-10%'], /D2.*only rates/],
  [['credit', 'USD', null, '1bp'], /B2.*not one of/],
])('the move %j is refused with its place', (cells, problem) => {
  expect(problemsOf(table(['s', ...cells]))).toEqual([expect.stringMatching(problem)]);
});

test('rows of one scenario must not contradict each other', () => {
  const problems = problemsOf(
    table(
      ['s', 'rates', 'USD', null, '10bp', null, 'expected'],
      ['s', 'rates', 'USD', 2, '20bp', null, 'still'],
      ['s', 'rates', 'USD', null, '30bp'],
      ['dpg_fx_up', 'fx', 'USD', null, '1%'],
    ),
  );
  expect(problems.join('\n')).toMatch(
    /G3.*contradicts[^]*C3.*both a parallel[^]*A5.*built-in[^]*E4.*repeated/,
  );
});

test('risk-weighted assets are optional for each bank, and must be above zero and in thousands', () => {
  const rows = [
    ['bank', 'own_funds', '風險性資產總額'],
    ['SB4', 700, '5,000'],
    ['CB1', 80, ''],
  ];
  expect(rowsOf(csv(rows)).own_funds.map((row) => row.risk_weighted_assets)).toEqual([5000, null]);
  expect(problemsOf(csv([...rows, ['CB2', 9, -1]]))).toEqual([
    expect.stringMatching(/C4.*below zero/),
  ]);
  expect(problemsOf(csv([...rows, ['CB2', 9, 'many']]))).toEqual([
    expect.stringMatching(/C4.*not a number/),
  ]);
  expect(problemsOf(csv(rows.with(0, ['bank', 'own_funds', 'RWA（億元）'])))).toEqual([
    expect.stringMatching(/C1.*thousands/),
  ]);
});

test('own funds need no month, and must be above zero and in thousands', () => {
  const rows = [
    ['銀行', '自有資本（千元）'],
    ['合計', '9,000'],
    ['sb4', 700],
  ];
  expect(rowsOf(csv(rows)).own_funds).toEqual([
    { bank: 'ALL', amount: 9000, risk_weighted_assets: null },
    { bank: 'SB4', amount: 700, risk_weighted_assets: null },
  ]);
  expect(problemsOf(csv([...rows, ['CB1', 0]]))).toEqual([expect.stringMatching(/B4.*below zero/)]);
  expect(problemsOf(csv(rows.with(0, ['銀行', '自有資本（億元）'])))).toEqual([
    expect.stringMatching(/B1.*thousands/),
  ]);
});
