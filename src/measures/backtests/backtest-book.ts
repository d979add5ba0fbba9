import { backtestBook, type BookBacktest } from '../../engine/book/analysis/backtest';
import { CONFIDENCES } from '../../engine/book/analysis/book-var';
import { bookMethods } from '../../engine/book/methods';
import { ALL } from '../../engine/codes';
import { compareRecords } from '../../engine/scoring/compare-records';
import { isExceeded } from '../../engine/scoring/loss-scores';
import { type BookInput, bookOf, readBook } from '../../portfolios/book/book-input';
import type { LedgerSubject } from '../../vocabulary/subject';
import { into, planBooks, type Stage, type TableRows } from '../contract/stage';
import { bookVarStage } from '../trading-book/book-var';
import { backtestResult } from './backtest-result';

/** By method, the ten-day 99% VaRs of the days before the month's end, which the internal-model charge averages. */
type RecentBookVars = Readonly<Record<string, readonly number[]>>;

/** Forecasts each of the last days by every method, and scores the forecasts. */
export const bookBacktestStage: Stage<LedgerSubject, BookInput, RecentBookVars> = {
  id: 'book-backtest',
  name: 'book-backtest',
  plan: (run) => planBooks(run, bookVarStage),
  read: readBook,
  compute(input, seed) {
    const { bank, settings } = input;
    const book = bookOf(input);
    const options = { ...settings, draws: settings.backtestDraws, seed };
    const backtests = bookMethods.map((method) =>
      backtestBook(book, method, options, settings.backtestDays),
    );
    const output = Object.fromEntries(
      backtests.map(({ recentTenDayVars }, m) => [bookMethods[m].name, recentTenDayVars]),
    );
    return { output, tables: backtests[0].days.length > 0 ? tablesOf(bank, backtests) : [] };
  },
};

function tablesOf(bank: string, backtests: readonly BookBacktest[]): TableRows[] {
  const { days } = backtests[0];
  const scores = CONFIDENCES.flatMap((confidence, level) => {
    const records = backtests.map((backtest) => backtest.records[level]);
    return compareRecords(records, 1 - confidence).map((score, m) => ({
      ...backtestResult(
        {
          kind: 'book',
          bank,
          risk_class: ALL,
          factor: ALL,
          method: bookMethods[m].name,
          confidence,
          horizon_days: 1,
        },
        records[m],
      ),
      independence: score.independence.statistic,
      independence_p: score.independence.pValue,
      acerbi_szekely: score.acerbiSzekely.statistic,
      acerbi_szekely_p: score.acerbiSzekely.pValue,
      pinball_loss: score.pinball,
      mrb: score.mrb,
      moc: score.moc,
      aul: score.aul,
      mul: score.mul,
      mrsb: score.mrsb,
    }));
  });
  const forecasts = backtests.flatMap(({ records }, m) =>
    records.flatMap((record, level) =>
      record.map((outcome, t) => ({
        bank,
        method: bookMethods[m].name,
        confidence: CONFIDENCES[level],
        day: days[t],
        ...outcome,
        exceeded: isExceeded(outcome),
      })),
    ),
  );
  return [into('backtest_results', scores), into('book_backtest_days', forecasts)];
}
