import { Refusal } from '../refusal';
import { monthsBefore } from '../calendar/day-count';
import { commonMoves, type MoveHistory } from '../market/common-days';
import {
  DailyMarket,
  type DailySeries,
  factorLabel,
  FEWEST_DAYS,
  isSparse,
} from '../market/daily-market';
import type { Position } from './position';
import { FactorList, refusalAt } from './valuation/factor-list';
import type { Holding } from './valuation/holding';
import type { RepoOptions } from './valuation/value-debt';
import { valuePosition } from './valuation/value-position';

export interface HistoryOptions extends RepoOptions {
  /** The number of daily moves that each VaR is estimated from. */
  readonly windowDays: number;
  readonly backtestDays: number;
  /** Calendar days without a quote after which a price counts as missing. */
  readonly staleDays: number;
}

/** Positions valued on one day, with the daily history of their risk factors. */
export interface Book {
  readonly today: string;
  /** Each position, followed by its legs. */
  readonly holdings: readonly Holding[];
  readonly factors: readonly DailySeries[];
  readonly history: MoveHistory;
  /** The market index of each price factor that has one, for the single-index model. */
  readonly indexOf: ReadonlyMap<number, number>;
  /** The `windowDays` of the options, or the length of the history if that is less. */
  readonly windowDays: number;
}

/** Performance is measured over these spans, so the history reaches back for the longest. */
export const PERFORMANCE_YEARS = [1, 3, 5] as const;
const PROBLEMS_LISTED = 20;

/** The index of a position that names none, by its currency. */
export const homeIndexes: ReadonlyMap<string, string> = new Map(
  Object.entries({
    TWD: 'TW',
    USD: 'US',
    JPY: 'JP',
    GBP: 'GB',
    HKD: 'HK',
    KRW: 'KR',
    CNY: 'CN',
    AUD: 'AU',
    EUR: 'EU',
  }),
);

/** Values the positions on `today`, ignoring later quotes. One refusal lists all failures. */
export function buildBook(
  positions: readonly Position[],
  series: readonly DailySeries[],
  today: string,
  options: HistoryOptions,
): Book {
  if (positions.length === 0) throw new Refusal('The book has no positions.');
  const moves = options.windowDays + options.backtestDays;
  const factors = new FactorList(new DailyMarket(series, today, options.staleDays, moves + 1));
  const holdings: Holding[] = [];
  const named = new Map<number, number>();
  const problems: string[] = [];
  for (const position of positions) {
    try {
      const [holding, ...legs] = valuePosition(position, factors, options);
      noteNamedIndex(holding, factors, named);
      holdings.push(holding, ...legs);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      problems.push(error.message);
    }
  }
  if (problems.length > 0) {
    const more = problems.length - PROBLEMS_LISTED;
    const rest = more > 0 ? [`… and ${more} more positions.`] : [];
    throw new Refusal([...problems.slice(0, PROBLEMS_LISTED), ...rest].join('\n'));
  }

  const indexOf = withHomeIndexes(holdings, factors, named);
  refuseSparseSeries(factors);
  const history = commonMoves(factors.series, {
    since: monthsBefore(today, 12 * Math.max(...PERFORMANCE_YEARS)),
    moves,
    longestStepDays: options.staleDays,
  });
  if (history.days.length < FEWEST_DAYS) throw tooFewDays(factors, history);
  const windowDays = Math.min(options.windowDays, history.days.length);
  return { today, holdings, factors: factors.series, history, indexOf, windowDays };
}

function priceFactorOf({ assetClass, payoff }: Holding): number | undefined {
  return assetClass === 'equity' && 'underlying' in payoff ? payoff.underlying.factor : undefined;
}

function noteNamedIndex(holding: Holding, factors: FactorList, named: Map<number, number>): void {
  const { position } = holding;
  const factor = priceFactorOf(holding);
  if (factor === undefined || !('index' in position) || position.index === undefined) return;
  const [series] = factors.require('price', position.index, position, ', or name another index');
  const index = factors.indexOf(series, position);
  const before = named.get(factor) ?? index;
  if (before !== index) {
    const [own, other] = [factor, before].map((f) => factors.series[f].name);
    throw refusalAt(
      position,
      `an earlier row gives ${own} the index ${other}. Name one index for it.`,
    );
  }
  named.set(factor, index);
}

/**
 * Gives each equity factor that names no index the home index of its currency, unless that would
 * shorten the history or the factor is itself an index.
 */
function withHomeIndexes(
  holdings: readonly Holding[],
  factors: FactorList,
  named: ReadonlyMap<number, number>,
): Map<number, number> {
  const indexOf = new Map(named);
  for (const holding of holdings) {
    const factor = priceFactorOf(holding);
    if (factor === undefined || indexOf.has(factor)) continue;
    const { position } = holding;
    const [home] = factors.market.current('price', homeIndexes.get(position.currency) ?? '');
    const wanted = factors.series[factor].days.slice(-factors.market.wantedDays);
    if (home && home.days[0] <= wanted[0]) indexOf.set(factor, factors.indexOf(home, position));
  }
  for (const index of [...indexOf.values()]) indexOf.delete(index);
  return indexOf;
}

function tooFewDays(factors: FactorList, history: MoveHistory): Refusal {
  const lengths = factors.series.map((series) => series.days.length);
  const shortest = lengths.indexOf(Math.min(...lengths));
  return refusalAt(
    factors.neededBy[shortest],
    `the book's markets share ${history.days.length} daily moves, and VaR needs ${FEWEST_DAYS}. ` +
      `The shortest series is ${factorLabel(factors.series[shortest])}, with ${lengths[shortest]} days. ` +
      'Load a longer history, or name a proxy.',
  );
}

/** Refuses series that are not daily: weekly moves would be reported as one-day VaR. */
function refuseSparseSeries({ series, neededBy, market }: FactorList): void {
  series.forEach((one, factor) => {
    if (!isSparse(one.days.slice(-market.wantedDays))) return;
    const cause = `${factorLabel(one)} is quoted about once a week or less. Load a daily series in its place.`;
    throw refusalAt(neededBy[factor], cause);
  });
}
