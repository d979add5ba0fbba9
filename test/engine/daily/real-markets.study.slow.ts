import { join } from 'node:path';
import { CHALLENGER_CONSTANTS } from '../../../src/engine/joint/joint-model';
import { scoreDays } from '../../../src/engine/evaluation/daily-walk';
import { walkDailyFile } from '../../../src/evaluation/daily-walks';
import { bookBacktestStage } from '../../../src/measures/backtests/backtest-book';
import { projectRoot } from '../../support/cli';
import { fileAt, runInMemory, theRow } from '../../support/memory-run';
import { describeWithSharedData, sharedData } from '../../support/shared-data';
import { studySize } from '../../support/study';

const options = {
  methods: ['daily', 'challenger'],
  windowMonths: 60,
  historyMonths: 108,
  challenger: CHALLENGER_CONSTANTS,
};

describeWithSharedData('on real markets', () => {
  test.each([
    ['equity', 0.86],
    ['fx', 0.95],
    ['curves', 0.97],
  ])(
    "%s: the daily model keeps its promise, with at most %d of the challenger's pinball loss",
    (name, most) => {
      const { steps } = walkDailyFile(fileAt(sharedData('daily', `${name}.csv`)), options);
      const [{ long, short, pinballRatio }] = scoreDays(steps);
      expect(pinballRatio).toBeLessThan(most);
      expect(Math.abs((long + short) / 2 - 0.01)).toBeLessThan(0.003);
      expect(Math.min(long, short)).toBeGreaterThan(0.005);
      expect(Math.max(long, short)).toBeLessThan(0.017);
    },
  );

  test("a trading book's daily VaR is green, and Kupiec does not reject it", async () => {
    const files = [
      join(projectRoot, 'bench/book-on-real-markets.csv'),
      ...['equity_daily', 'fx_daily', 'curves_daily_usd'].map((name) => sharedData(`${name}.csv`)),
    ].map(fileAt);
    const settings = { book: { backtestDays: studySize(5000, 250), backtestDraws: 500 } };
    const { rows } = await runInMemory(files, { settings, only: [bookBacktestStage] });
    const score = theRow(rows.backtest_results, { method: 'daily', confidence: 0.99 });
    expect(score).toMatchObject({ periods: studySize(1735, 250), zone: 'green' });
    expect(score.kupiec_p).toBeGreaterThan(0.05);
  });
});
