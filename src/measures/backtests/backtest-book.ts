import { backtestBook, type BookBacktest } from '../../engine/book/analysis/backtest';
import { CONFIDENCES } from '../../engine/book/analysis/book-var';
import { bookMethods } from '../../engine/book/methods';
import { compareRecords } from '../../engine/scoring/compare-records';
import { isExceeded } from '../../engine/scoring/loss-scores';
import type { LedgerSubject } from '../../vocabulary/subject';
import { into, type Stage, type TableRows } from '../contract/stage';
import { type BookInput, bookOf, planBooks, readBook } from '../../portfolios/book/book-input';
import { bookVarStage } from '../trading-book/book-var';

/** What the internal-model charge takes from one method's backtest at 99%. */
export interface ChargeRecord {
  readonly method: string;
  readonly days: number;
  readonly exceedances: number;
  readonly recentTenDayVars: readonly number[];
}

/** Forecasts each of the last days by every method, and scores the forecasts. */
export const bookBacktestStage: Stage<LedgerSubject, BookInput, readonly ChargeRecord[]> = {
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
    const output = backtests.map(({ days, records, recentTenDayVars }, m) => ({
      method: bookMethods[m].name,
      days: days.length,
      exceedances: records[CONFIDENCES.indexOf(0.99)].filter(isExceeded).length,
      recentTenDayVars,
    }));
    return { output, tables: backtests[0].days.length > 0 ? tablesOf(bank, backtests) : [] };
  },
};

function tablesOf(bank: string, backtests: readonly BookBacktest[]): TableRows[] {
  const { days } = backtests[0];
  const scores = CONFIDENCES.flatMap((confidence, level) => {
    const records = backtests.map((backtest) => backtest.records[level]);
    return compareRecords(records, 1 - confidence).map((score, m) => ({
      bank,
      method: bookMethods[m].name,
      confidence,
      days: days.length,
      exceedances: score.exceedances,
      binary_loss: score.exceedanceRate,
      zone: score.trafficLight.zone,
      kupiec: score.kupiec.statistic,
      kupiec_p: score.kupiec.pValue,
      independence: score.independence.statistic,
      independence_p: score.independence.pValue,
      christoffersen: score.christoffersen.statistic,
      christoffersen_p: score.christoffersen.pValue,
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
  return [into('book_backtests', scores), into('book_backtest_days', forecasts)];
}
