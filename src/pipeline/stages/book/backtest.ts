import { backtestBook, type BookBacktest } from '../../../engine/book/analysis/backtest';
import { CONFIDENCES } from '../../../engine/book/analysis/book-var';
import { varMethods } from '../../../engine/book/methods';
import {
  conditionalCoverage,
  countExceedances,
  independence,
  unconditionalCoverage,
} from '../../../engine/scoring/coverage';
import {
  averageUncoveredLoss,
  binaryLoss,
  isExceeded,
  maximumUncoveredLoss,
  meanRelativeBias,
  meanRelativeScaledBias,
  multipleToObtainCoverage,
  pinballLoss,
} from '../../../engine/scoring/loss-scores';
import { acerbiSzekely } from '../../../engine/scoring/shortfall-test';
import { trafficLight } from '../../../engine/scoring/traffic-light';
import type { Stage, TableRows } from '../../stage';
import { type BookInput, bookOf, planBooks, readBook } from './book-input';
import { bookBacktestDays, bookBacktests } from './tables';
import { bookVarStage } from './var';

/** What the internal-model charge takes from one method's backtest at 99%. */
export interface ChargeRecord {
  readonly method: string;
  readonly days: number;
  readonly exceedances: number;
  readonly recentTenDayVars: readonly number[];
}

/** Forecasts each of the last days by every method, and scores the forecasts. */
export const bookBacktestStage: Stage<BookInput, readonly ChargeRecord[]> = {
  id: 'book-backtest',
  name: 'book-backtest',
  plan: (run) => planBooks(run, bookVarStage.name),
  read: readBook,
  compute(input, seed) {
    const { bank, settings } = input;
    const book = bookOf(input);
    const options = { ...settings, draws: settings.backtestDraws, seed };
    const backtests = varMethods.map((method) =>
      backtestBook(book, method, options, settings.backtestDays),
    );
    const output = backtests.map(({ days, records, recentTenDayVars }, m) => ({
      method: varMethods[m].name,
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
    const p = 1 - confidence;
    const records = backtests.map((backtest) => backtest.records[level]);
    const biases = meanRelativeBias(records.map((record) => record.map((day) => day.var)));
    const scaledBiases = meanRelativeScaledBias(records, p);
    return records.map((record, m) => {
      const exceeded = record.map(isExceeded);
      const exceedances = countExceedances(exceeded);
      const tests = {
        kupiec: unconditionalCoverage(exceeded, p),
        independence: independence(exceeded),
        christoffersen: conditionalCoverage(exceeded, p),
        acerbi_szekely: acerbiSzekely(record, p),
      };
      return {
        bank,
        method: varMethods[m].name,
        confidence,
        days: days.length,
        exceedances,
        binary_loss: binaryLoss(record),
        zone: trafficLight(exceedances, days.length, p).zone,
        ...Object.fromEntries(
          Object.entries(tests).flatMap(([name, { statistic, pValue }]) => [
            [name, statistic] as const,
            [`${name}_p`, pValue] as const,
          ]),
        ),
        pinball_loss: pinballLoss(record, p),
        mrb: biases[m],
        moc: multipleToObtainCoverage(record, p),
        aul: averageUncoveredLoss(record),
        mul: maximumUncoveredLoss(record),
        mrsb: scaledBiases[m],
      };
    });
  });
  const forecasts = backtests.flatMap(({ records }, m) =>
    records.flatMap((record, level) =>
      record.map((outcome, t) => ({
        bank,
        method: varMethods[m].name,
        confidence: CONFIDENCES[level],
        day: days[t],
        ...outcome,
        exceeded: isExceeded(outcome),
      })),
    ),
  );
  return [bookBacktests.with(scores), bookBacktestDays.with(forecasts)];
}
