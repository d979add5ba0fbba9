import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { bookVarStage } from '../../../src/measures/trading-book/book-var';
import { quality } from '../../../src/measures/inputs/quality';
import { weekdays } from '../../support/made-up-book';
import { csvFile, fileAt, runInMemory, theRow } from '../../support/memory-run';

const filesOf = (...names) => {
  const folder = join(__dirname, '../../fixtures/cases/book', ...names);
  return readdirSync(folder).map((name) => fileAt(join(folder, name)));
};

async function oneDayVar(files, method = 'historical') {
  const { rows } = await runInMemory(files, { only: [bookVarStage] });
  return theRow(rows.book_var, { method, asset_class: 'ALL', confidence: 0.99, horizon_days: 1 })
    .var;
}

test.each([
  ['daily-fx-market-convention', 'historical'],
  ['date-column-per-series', 'historical'],
  ['utc-midnight', 'historical'],
  ['unit-in-heading-lots', 'historical'],
  ['unit-in-heading-tenor', 'historical'],
  ['ticker-read-as-country', 'historical'],
  ['weekends-filled', 'delta_normal'],
])('%s gives the VaR of the same figures written plainly', async (name, method) => {
  const control = await oneDayVar(filesOf(name, 'control'), method);
  expect(control).toBeGreaterThan(2000);
  expect(await oneDayVar(filesOf(name, 'input'), method)).toBeCloseTo(control, 6);
});

test('a position in pence is refused, and in pounds meets a price that is headed as pence', async () => {
  expect(() => filesOf('pence', 'input')).toThrow(/E2: "GBp" is a hundredth/);
  const control = filesOf('pence', 'control');
  const prices = Buffer.from(control[1].bytes).toString().replace('OIL.L', 'OIL.L (GBp)');
  const position = csvFile(
    'month,bank,position,instrument,currency,underlying,quantity',
    '202306,PNC,Oil,share,GBP,OIL.L,100000',
  );
  expect(await oneDayVar([position, csvFile(prices.trimEnd())])).toBeCloseTo(
    await oneDayVar(control),
    6,
  );
});

test('filled weekends are left out even when each came in a file of its own', async () => {
  const [positions, whole] = filesOf('weekends-filled', 'input');
  const [header, , ...days] = Buffer.from(whole.bytes).toString().trim().split(/\r?\n/);
  const pieces = days.map((line) => csvFile(header, line));
  expect(await oneDayVar([positions, ...pieces], 'delta_normal')).toBeCloseTo(
    await oneDayVar([positions, whole], 'delta_normal'),
    6,
  );
});

test('a run flags a slipped decimal point in a daily series, with its factor and month', async () => {
  const prices = weekdays(30).map((day, t) => `${day},${(t === 29 ? 1690 : 16_900) + (t % 3)}`);
  const { rows } = await runInMemory([csvFile('date,TW', ...prices)], { only: [quality] });
  expect(theRow(rows.data_quality, { code: 'suspect_jump' })).toMatchObject({
    risk_class: 'equity',
    factor: 'TW',
    month: '2023-06',
    message: expect.stringMatching(/on 2023-06-30.*decimal point/),
  });
});
