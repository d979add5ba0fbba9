import { sum } from '../../numerics/moments';
import { dot } from '../../numerics/vectors';
import { type Book, PERFORMANCE_YEARS } from '../book';
import { daysBetween, monthsBefore, yearsBetween } from '../../calendar/day-count';
import { lastQuote } from '../../market/daily-market';
import { type BookMethod, type BookMethodOptions, windowOf } from '../methods/book-method';
import { FactorMoves } from '../valuation/factor-moves';
import { type BookPart, classParts, wholeBook } from './book-var';

/** Mean daily gain per unit of one-day VaR over one span. A ratio needs a positive VaR. */
interface Performance {
  readonly assetClass: BookPart['assetClass'];
  readonly years: number;
  readonly days: number;
  /** Mean daily gain of today's holdings, with the interest on bills and bonds. */
  readonly meanGain: number;
  readonly var: number;
  readonly componentVar: number;
  /** Mean gain over individual VaR. */
  readonly varc: number | null;
  /** Mean gain over component VaR. */
  readonly avarc: number | null;
  /** The `varc` of the class's benchmark. A benchmark is held alone, so this is its `avarc` too. */
  readonly benchmarkVarc: number | null;
  /** `avarc` less `benchmarkVarc`. */
  readonly rvarc: number | null;
}

/** A span counts as covered when the history starts within this many days of it. */
const GRACE_DAYS = 14;

/** For each span that the history covers: the whole book, and each class against its benchmark. */
export function bookPerformance(
  book: Book,
  benchmarks: ReadonlyMap<BookPart['assetClass'], Book>,
  method: BookMethod,
  options: BookMethodOptions,
  tailProbability: number,
): Performance[] {
  const measure = (one: Book, years: number): Measured[] =>
    measureParts(one, years, method, options, tailProbability);
  return PERFORMANCE_YEARS.flatMap((years) =>
    measure(book, years).map((own) => {
      const benchmark = benchmarks.get(own.assetClass);
      const benchmarkVarc = (benchmark && measure(benchmark, years).at(0)?.varc) ?? null;
      const rvarc = own.avarc === null || benchmarkVarc === null ? null : own.avarc - benchmarkVarc;
      return { ...own, benchmarkVarc, rvarc };
    }),
  );
}

type Measured = Omit<Performance, 'benchmarkVarc' | 'rvarc'>;

function measureParts(
  book: Book,
  years: number,
  method: BookMethod,
  options: BookMethodOptions,
  tailProbability: number,
): Measured[] {
  const { history } = book;
  const since = monthsBefore(book.today, 12 * years);
  if (daysBetween(since, history.starts[0]) > GRACE_DAYS) return [];
  const days = history.days.filter((day) => day > since).length;
  if (days === 0) return [];
  const window = windowOf(book, history.days.length, days);
  const moves = new FactorMoves(window);
  const forecast = method.forecaster(book, options)(window);
  const whole = wholeBook(book);
  const weights = forecast.attribution(forecast.outcomes(whole.revaluer, 1), tailProbability);

  return [whole, ...classParts(book)].map((part) => {
    const priceLoss = sum(part.revaluer.losses(moves));
    const meanGain = (interestEarned(book, part, days) - priceLoss) / days;
    const outcomes = forecast.outcomes(part.revaluer, 1);
    const own = forecast.tail(outcomes, tailProbability).var;
    const componentVar = dot(weights, outcomes);
    const over = (risk: number): number | null => (risk > 1e-9 ? meanGain / risk : null);
    const { assetClass } = part;
    return {
      assetClass,
      years,
      days,
      meanGain,
      var: own,
      componentVar,
      varc: over(own),
      avarc: over(componentVar),
    };
  });
}

/** Interest over the last `days` moves. A flow accrues at each day's zero rate plus its spread. */
function interestEarned(book: Book, part: BookPart, days: number): number {
  const { starts, openings } = book.history;
  const first = starts.length - days;
  const elapsed = Float64Array.from(starts.slice(first), (start, t) =>
    yearsBetween(start, book.history.days[first + t]),
  );
  const span = sum(elapsed);
  const aboveToday = book.factors.map(
    (series, f) => dot(openings[f].subarray(first), elapsed) - lastQuote(series) * span,
  );
  return part.holdings
    .flatMap(({ payoff }) => (payoff.kind === 'debt' ? payoff.flows : []))
    .reduce((sum, { presentValue, rate, lower, upper, weight }) => {
      const earned = rate * span + weight * aboveToday[lower] + (1 - weight) * aboveToday[upper];
      return sum + presentValue * earned;
    }, 0);
}
