import { headline } from '../../../src/measures/headline/headline';
import { compareReported } from '../../../src/measures/reported-var/compare-reported';
import { csvFile, runInMemory, theRow } from '../../support/memory-run';
import {
  about,
  heldIn,
  pinned,
  pinnedVar,
  pricesOf,
  swings,
  Z_99,
} from '../../support/plain-month';

const prices = pricesOf({ equity_TW: swings(0.02) });
const reports = (...lines) =>
  csvFile('month,bank,risk_class,reported_var,confidence,horizon_days', ...lines);
/** Our VaR of SB1 is 32.9 in every month. */
const runOf = (month, files, previous = undefined) =>
  runInMemory([prices, heldIn(['TW'], { SB1: 1000, CB2: 0 }, month), ...files], {
    month,
    previous,
    settings: { equity: pinned('TW') },
    only: files.length > 0 ? [compareReported] : [headline],
  });

test('a one-day VaR at 95% is brought to ten days and 99%', async () => {
  const { rows } = await runOf('2023-06', [reports('202306,SB1,equity,5,95%,1')]);
  const scaled = (5 * Math.sqrt(10) * Z_99) / 1.644853627;
  expect(theRow(rows.var_comparisons)).toMatchObject({
    scaled_var: about(scaled),
    var: about(pinnedVar(1000)),
    ratio: about(scaled / pinnedVar(1000)),
    months_low: 0,
  });
});

test('a bank is flagged in its third low month running, and a sound month starts the count again', async () => {
  const seen = [];
  let previous;
  for (const [i, amount] of [10, 30, 10, 16, 10, 17].entries()) {
    const month = `2023-0${i + 1}`;
    previous = await runOf(month, [reports(`${month},SB1,ALL,${amount},99,10`)], previous);
    const { months_low, flagged } = theRow(previous.rows.var_comparisons);
    seen.push(`${months_low}${flagged ? '!' : ''}`);
  }
  expect(seen).toEqual(['1', '0', '1', '2', '3!', '0']);
});

test("a quarter's reports in one file count against the months already published", async () => {
  const may = await runOf('2023-05', [], await runOf('2023-04', []));
  const quarter = reports(...['04', '05', '06'].map((month) => `2023${month},SB1,equity,1,99,10`));
  expect(theRow((await runOf('2023-06', [quarter], may)).rows.var_comparisons).flagged).toBe(true);
});

test('a bank that holds nothing has no ratio, and is not low', async () => {
  const { rows } = await runOf('2023-06', [reports('202306,CB2,equity,0,99,10')]);
  expect(theRow(rows.var_comparisons)).toMatchObject({ ratio: null, months_low: 0 });
});

test('a report of a bank that is not listed is kept, with nothing beside it', async () => {
  const { rows } = await runOf('2023-06', [reports('202306,SB11,equity,5,99,10')]);
  expect(theRow(rows.var_comparisons)).toMatchObject({ bank: 'SB11', var: null, flagged: false });
});
