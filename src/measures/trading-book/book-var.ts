import type { Row } from '../../db/rows';
import { benchmarksFor } from '../../engine/book/analysis/benchmarks';
import { bookVar } from '../../engine/book/analysis/book-var';
import { decompose } from '../../engine/book/analysis/decomposition';
import { bookPerformance } from '../../engine/book/analysis/performance';
import { bookStress } from '../../engine/book/analysis/stressed-var';
import type { Book } from '../../engine/book/book';
import { bookMethods } from '../../engine/book/methods';
import {
  type BookMethod,
  type BookMethodOptions,
  windowOf,
} from '../../engine/book/methods/book-method';
import { deltaNormal } from '../../engine/book/methods/delta-normal';
import { historical } from '../../engine/book/methods/historical';
import type { Holding } from '../../engine/book/valuation/holding';
import { ALL } from '../../engine/codes';
import { type BookInput, bookOf, readBook } from '../../portfolios/book/book-input';
import type { LedgerSubject } from '../../vocabulary/subject';
import { into, notesOn, planBooks, type Stage, type TableRows } from '../contract/stage';
import { benchmarkNotes, bookNotes } from './book-remarks';
import { describeBook } from './description';
import { debtTables, optionTables } from './instrument-risk';
import { PAPER_METHODS, withAverages } from './method-averages';
import { stressTables } from './stress';

/** The level of the one-day VaR that is taken apart by position, instrument and class. */
const DETAIL_TAIL_PROBABILITY = 0.01;

export interface ValuedBook {
  readonly holdings: readonly Holding[];
  /** What today's holdings would have lost on each day of the daily history. */
  readonly dailyLosses: readonly number[];
}

/** Values one bank's book, and measures it by every method and in its worst year. */
export const bookVarStage: Stage<LedgerSubject, BookInput, ValuedBook> = {
  id: 'book-var',
  name: 'book-var',
  plan: (run) => planBooks(run),
  read: readBook,
  compute(input, seed) {
    const { bank, settings } = input;
    const book = bookOf(input);
    const options = { ...settings, seed };
    const stress = bookStress(book, settings.staleDays);
    return {
      output: { holdings: book.holdings, dailyLosses: [...stress.dailyLosses] },
      tables: [
        ...methodTables(bank, book, options),
        ...describeBook(bank, book, settings),
        ...debtTables(bank, book, DETAIL_TAIL_PROBABILITY),
        ...optionTables(bank, book, DETAIL_TAIL_PROBABILITY),
        ...performanceTables(input, book, options),
        ...stressTables(bank, book, stress),
      ],
    };
  },
};

function methodTables(bank: string, book: Book, options: BookMethodOptions): TableRows[] {
  const measured = bookMethods.map((one) => {
    const forecast = one.forecaster(book, options)(windowOf(book));
    return {
      method: one.name,
      figures: bookVar(book, forecast),
      ...decompose(book, forecast, DETAIL_TAIL_PROBABILITY),
    };
  });
  return [
    into(
      'book_var',
      withAverages(
        measured.flatMap(({ method, figures }) =>
          figures.map(({ part, confidence, horizonDays, ...tail }) => ({
            bank,
            asset_class: part.assetClass,
            method,
            confidence,
            horizon_days: horizonDays,
            value: part.value,
            exposure: part.exposure,
            ...tail,
            window_days: book.windowDays,
            common_days: book.history.commonDays,
          })),
        ),
        PAPER_METHODS,
        ['asset_class', 'confidence', 'horizon_days'],
      ),
    ),
    into(
      'book_contributions',
      withAverages(
        measured.flatMap(({ method, holdings, parts }) =>
          [
            ...parts.map((one) => ({ ...one, of: one.part, position: ALL })),
            ...holdings.map((one) => ({
              ...one,
              of: one.holding,
              position: one.holding.position.name,
            })),
          ].map((one) => ({
            bank,
            method,
            asset_class: one.of.assetClass,
            position: one.position,
            exposure: one.of.exposure,
            individual_var: one.individual,
            marginal_var: one.marginal,
            component_var: one.component,
            incremental_var: one.incremental,
          })),
        ),
        PAPER_METHODS,
        ['asset_class', 'position'],
      ),
    ),
    into(
      'book_diversification',
      withAverages(
        measured.flatMap(({ method, parts }) =>
          parts.map(({ part, undiversified, within, between, component }) => ({
            bank,
            method,
            asset_class: part.assetClass,
            undiversified_var: undiversified,
            within_classes: within,
            between_classes: between,
            component_var: component,
          })),
        ),
        PAPER_METHODS,
        ['asset_class'],
      ),
    ),
  ];
}

function performanceTables(input: BookInput, book: Book, options: BookMethodOptions): TableRows[] {
  const { bank, series, settings } = input;
  const benchmarks = benchmarksFor(book, series, settings.benchmarks, settings);
  const names = new Map<string, string>(
    [...benchmarks].map(([assetClass, { name }]) => [assetClass, name]),
  );
  const books = new Map([...benchmarks].map(([assetClass, one]) => [assetClass, one.book]));
  const measured = (method: BookMethod): Row<'book_performance'>[] =>
    bookPerformance(book, books, method, options, DETAIL_TAIL_PROBABILITY).map((one) => ({
      bank,
      method: method.name,
      asset_class: one.assetClass,
      years: one.years,
      days: one.days,
      mean_gain: one.meanGain,
      var: one.var,
      component_var: one.componentVar,
      varc: one.varc,
      avarc: one.avarc,
      benchmark: names.get(one.assetClass) ?? null,
      benchmark_varc: one.benchmarkVarc,
      rvarc: one.rvarc,
    }));
  const methods = [deltaNormal, historical];
  return [
    into(
      'book_performance',
      withAverages(
        methods.flatMap(measured),
        methods.map(({ name }) => name),
        ['asset_class', 'years'],
      ),
    ),
    notesOn({ ledger: 'book', bank }, [
      ...bookNotes(book, settings),
      ...benchmarkNotes(book, names, settings),
    ]),
  ];
}
