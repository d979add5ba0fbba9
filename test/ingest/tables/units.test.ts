import { curveRows, edited, exposureRows, ladderRows, workbook } from '../../support/input-files';
import { checked, lines } from '../../support/series';

const one = (rows) => workbook({ S: rows });
const formatted = (v, z) => ({ t: 'n', v, z });
const position = (headings, values, title = []) =>
  lines(...title, `month,bank,position,instrument,currency,${headings}`, `202306,A1,P,${values}`);
const curve = (tenor, rate, ...quotes) =>
  lines(`date,currency,${tenor},${rate}`, ...quotes.map((quote) => `2023-06-30,TWD,${quote}`));
const [exposure, ladder] = [exposureRows(), ladderRows()];

test.each([
  ['lots', position('underlying,quantity (lots)', 'share,TWD,2330,5'), { quantity: 5000 }],
  [
    'thousands of shares',
    position('underlying,股數【千股】', 'share,TWD,2330,5'),
    { quantity: 5000 },
  ],
  [
    'lots in a column of units',
    position('underlying,數量,單位', 'share,TWD,2330,5,張'),
    { quantity: 5000 },
  ],
  [
    'lots in a title',
    position('underlying,數量', 'share,TWD,2330,5', ['單位：張；新臺幣千元']),
    { quantity: 5000 },
  ],
  [
    'NT$ thousands of a position in NT$',
    position('underlying,金額(新台幣千元)', 'share,TWD,2330,5'),
    { amount: 5 },
  ],
  ['thousands of its own currency', position('金額(原幣千元)', 'fx,USD,5'), { amount: 5 }],
  [
    'a harmless remark',
    position(
      'amount,maturity (yyyy-mm-dd),issuer,price (clean),coupon (%)',
      'bond,USD,5,2030-01-01,other,99,2',
    ),
    { price: 99, coupon: 0.02 },
  ],
  [
    'a coupon in basis points',
    position('amount,maturity,issuer,coupon (bp)', 'bond,USD,5,2030-01-01,other,125'),
    { coupon: 0.0125 },
  ],
  [
    'a volatility as a fraction',
    position(
      'underlying,amount,maturity,strike,volatility (decimal)',
      'put,TWD,TW,5,2030-01-01,9,0.2',
    ),
    { volatility: 0.2 },
  ],
  ['tenors in days', curve('tenor [days]', 'yield', '73,1'), { tenor_years: 0.2 }],
  ['tenors in a column of units', curve('tenor,unit', 'yield', '6,M,1'), { tenor_years: 0.5 }],
  ['天期 that are years', curve('天期', '利率', '5,1', '10,1.2'), { tenor_years: 5 }],
  ['yields in basis points', curve('tenor', 'yield (bp)', '2Y,85'), { rate: 0.0085 }],
  ['a title in basis points', one([['Unit: bp'], ...curveRows().slice(1)]), { rate: 0.00007 }],
  [
    'a format in basis points',
    one(edited(curveRows(), { B4: formatted(70, '0" bp"') })),
    { rate: 0.007 },
  ],
  [
    'a format in months',
    one(edited(curveRows(), { B3: formatted(3, '0"M"') })),
    { tenor_years: 0.25 },
  ],
  [
    'a format with a sign of NT$',
    one(edited(exposure, { C3: formatted(7, '"NT$"#,##0_);[Red]\\("NT$"#,##0\\)') })),
    { amount: 7 },
  ],
  [
    'a scenario in months',
    lines('scenario,risk_class,factor,tenor (months),move (bp)', 'S,rates,TWD,6,50'),
    { tenor_years: 0.5, move: 0.005 },
  ],
  [
    'pence in a row below the names',
    lines('date,BP.L', ',GBp', '2023-06-30,460'),
    { factor: 'BP.L', price: 4.6 },
  ],
  [
    'pence in a column of currencies',
    lines('date,ticker,currency,close', '2023-06-30,BP.L,GBX,460'),
    { price: 4.6 },
  ],
  ['a multiplier', lines('Code,FUND', 'Multiplier,1000', '2023-06-30,1.5'), { price: 1500 }],
])('%s: the unit is applied', (_, bytes, row) => {
  const { rows, problems } = checked(bytes);
  expect(problems).toEqual([]);
  expect(rows[0]).toMatchObject(row);
});

test.each([
  ['contracts', position('underlying,數量(口)', 'future,TWD,TW,5'), /G1: .*not understood/],
  ['lots of a future', position('underlying,數量(張)', 'future,TWD,TW,5'), /G1: .*another unit/],
  [
    'lots of a foreign share',
    position('underlying,quantity (lots)', 'share,HKD,0005.HK,5'),
    /G1: .*another unit/,
  ],
  [
    'a remark that is not understood',
    position('amount (hedged)', 'fx,USD,5'),
    /F1: .*not understood/,
  ],
  ['millions', position('amount (mn)', 'fx,USD,5'), /F1: .*another unit/],
  ['whole dollars', position('amount (USD)', 'fx,USD,5'), /F1: .*another unit/],
  [
    'NT$ in the title of a position in dollars',
    position('amount', 'fx,USD,5', ['單位：新臺幣千元']),
    /A1: .*F3 is in USD/,
  ],
  [
    'NT$ in the cell of a position in dollars',
    position('amount', 'fx,USD,NT$5'),
    /F2: .*another unit/,
  ],
  [
    'millions in a column of units',
    position('amount,unit', 'fx,USD,5,million'),
    /G2: .*another unit/,
  ],
  ['South African cents', position('underlying,quantity', 'share,ZAc,X,5'), /E2: .*hundredth/],
  ['own funds in dollars', lines('bank,own_funds (USD thousands)', 'A1,5'), /B1: .*another unit/],
  ['millions in a title', one([['FX exposures, NT$m'], ...exposure]), /A1: .*another unit/],
  [
    'dollars in a second header row',
    one(edited(exposure, { C2: 'Exposure (USD)' })),
    /C2: .*another unit/,
  ],
  [
    'dollars in a column of currencies',
    lines('month,bank,幣別,USD,JPY', '202306,SB4,美元,5,6'),
    /C2: .*another unit/,
  ],
  ['exposures in percent', one(edited(exposure, { C1: 'USD (%)' })), /C1: .*another unit/],
  [
    'a row of units',
    one(exposure.toSpliced(2, 0, [null, '單位', '千元', '千美元', '千元'])),
    /D3: .*another unit/,
  ],
  [
    "a unit after a bank's name",
    one(edited(exposure, { B4: 'SB4 (百萬元)' })),
    /B4: .*another unit/,
  ],
  [
    'a format in millions',
    one(edited(exposure, { C4: formatted(12, '0"百萬"') })),
    /C4: .*format.*百萬/,
  ],
  [
    'a format in dollars',
    one(edited(exposure, { C4: formatted(12, '[$USD] #,##0') })),
    /C4: .*format.*USD/,
  ],
  [
    'a format that shows millions',
    one(edited(exposure, { C4: formatted(12e6, '0.0,,') })),
    /C4: .*shown as another number/,
  ],
  ['a ladder in NT$ throughout', one([['單位：新臺幣千元'], ...ladder]), /A1: .*is in USD/],
  [
    'a side of a ladder in millions',
    one(edited(ladder, { C3: 'Long (mn)' })),
    /C3: .*another unit/,
  ],
  [
    'returns under the names of markets',
    lines('month,TW (%),US', '202306,2,34407'),
    /B1: .*another unit/,
  ],
  ['prices in thousands', lines('date,2330 (千元)', '2023-06-30,0.576'), /B1: .*another unit/],
  [
    'prices with a remark that is not understood',
    lines('date,TW (rebased)', '2023-06-30,104'),
    /B1: .*not understood/,
  ],
  [
    '天期 that may be days or years',
    curve('天期', '利率', '10,1', '30,1.2'),
    /C1: .*years, months or days/,
  ],
  [
    'bare tenors that look like months',
    curve('tenor', 'yield', '1,1', '3,1', '6,1', '12,1'),
    /C1: .*years, months or days/,
  ],
])('%s: the file is refused', (_, bytes, cause) => {
  expect(checked(bytes).problems).toEqual([expect.stringMatching(cause)]);
});
