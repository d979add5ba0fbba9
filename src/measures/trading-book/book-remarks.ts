import { byIssue } from '../../engine/book/analysis/standardised';
import { type Book, homeIndexes } from '../../engine/book/book';
import { windowOf } from '../../engine/book/methods/book-method';
import { ewmaDaysNeeded } from '../../engine/book/methods/day-weights';
import type { Position } from '../../engine/book/position';
import { SUSPECT_DAILY_MOVES } from '../../engine/daily/screen-quotes';
import { factorLabel } from '../../engine/market/daily-market';
import { rootMeanSquare } from '../../engine/numerics/moments';
import { note as flagNote } from '../../ingest/flags';
import { hardlyMoves } from '../../ingest/quality/suspect-moves';
import type { BookSettings } from '../../settings/sections/book';
import { type Note, raised } from '../../vocabulary/note';
import { note } from './notes';

/** A coupon of 2% written as 0.02 falls below this. */
const LOWEST_COUPON = 0.001;
const DAYS_A_YEAR = 250;

export function bookNotes(book: Book, settings: BookSettings): Note[] {
  return [
    ...historyNotes(book, settings),
    ...quoteNotes(book),
    ...positionNotes(book),
    ...legNotes(book, settings),
  ];
}

function historyNotes({ history, windowDays }: Book, settings: BookSettings): Note[] {
  const tested = history.days.length - windowDays;
  const needed = ewmaDaysNeeded(settings.decay, 0.01);
  const holes = history.holes.map(({ from, to }) => `${from} – ${to}`);
  return raised(
    windowDays < settings.windowDays && note('short_window', windowDays, settings.windowDays),
    tested < settings.backtestDays && note('short_backtest/book', tested, settings.backtestDays),
    windowDays < needed && note('ewma_cut_short', settings.decay, windowDays, needed),
    holes.length > 0 && note('history_hole', holes),
  );
}

/** Warns of series in this book that jump suspiciously or hardly move. */
function quoteNotes(book: Book): Note[] {
  const { factors, history } = book;
  const window = windowOf(book);
  const jumps = factors.flatMap((series, f) =>
    history.days
      .filter((_, t) => Math.abs(history.moves[f][t]) > SUSPECT_DAILY_MOVES[series.kind])
      .map((day) => `${factorLabel(series)} ${day}`),
  );
  const still = factors.filter(({ kind }, f) => hardlyMoves(kind, window[f]));
  return raised(
    jumps.length > 0 && note('suspect_jump/book', jumps),
    still.length > 0 && flagNote('still_series', still.map(factorLabel)),
  );
}

function positionNotes(book: Book): Note[] {
  const window = windowOf(book);
  const proxied = book.holdings.flatMap(({ position, proxy, legOf }) =>
    proxy && legOf === undefined ? `${position.name} → ${proxy}` : [],
  );
  const odd = book.holdings.filter(({ payoff }) => {
    if (payoff.kind !== 'option') return false;
    const { spot, strike, volatility } = payoff.terms;
    const observed = rootMeanSquare(window[payoff.underlying.factor]) * Math.sqrt(DAYS_A_YEAR);
    return volatility < observed / 10 || Math.abs(Math.log(strike / spot)) > Math.log(5);
  });
  const lowCoupons = book.holdings.flatMap(({ position }) =>
    'coupon' in position && position.coupon > 0 && position.coupon < LOWEST_COUPON
      ? position.name
      : [],
  );
  const indices = new Set([
    ...homeIndexes.values(),
    ...[...book.indexOf.values()].map((f) => book.factors[f].name),
  ]);
  const unindexed = book.factors.filter(
    ({ kind, name }, f) => kind === 'price' && !book.indexOf.has(f) && !indices.has(name),
  );
  return raised(
    lowCoupons.length > 0 && note('suspect_coupon', lowCoupons),
    unindexed.length > 0 && note('no_index', unindexed.map(factorLabel)),
    proxied.length > 0 && note('proxy/book', proxied),
    odd.length > 0 &&
      note(
        'suspect_option',
        odd.map(({ position }) => position.name),
      ),
  );
}

/** What had to be assumed of repos, futures and issues. */
function legNotes({ holdings }: Book, { repos, repoDays }: BookSettings): Note[] {
  const withRepos = holdings.flatMap(({ position }) =>
    'resale' in position && position.resale + position.repurchase > 0 ? position : [],
  );
  const financed = repos === 'financing' ? withRepos : [];
  const undated = financed.filter(({ repoEnd }) => repoEnd === undefined);
  const unheld = financed.filter(
    ({ outright, resale, repurchase }) => repurchase > Math.max(0, outright + resale),
  );
  const futures = (dated: boolean): string[] =>
    holdings.flatMap(({ position, missingLegs = [] }) =>
      missingLegs.length > 0 && dated === ('expiry' in position && position.expiry !== undefined)
        ? `${position.name} (${missingLegs.join('/')})`
        : [],
    );
  const [noDay, noCurve] = [futures(false), futures(true)];
  const offset = byIssue(holdings.filter(({ legOf }) => legOf === undefined))
    .filter((issue) => [1, -1].every((sign) => issue.some(({ exposure }) => sign * exposure > 0)))
    .map((issue) => namesOf(issue.map(({ position }) => position)).join(' + '));
  return raised(
    undated.length > 0 && note('repo_end_assumed', repoDays, namesOf(undated)),
    unheld.length > 0 && note('repo_beyond_holding', namesOf(unheld)),
    financed.length < withRepos.length && note('repos_netted', namesOf(withRepos)),
    noDay.length > 0 && note('no_rate_legs', noDay),
    noCurve.length > 0 && note('no_rate_legs/curve', noCurve),
    offset.length > 0 && note('same_issue', offset),
  );
}

const namesOf = (positions: readonly Position[]): string[] => positions.map(({ name }) => name);

export function benchmarkNotes(
  book: Book,
  found: ReadonlyMap<string, string>,
  { benchmarks }: BookSettings,
): Note[] {
  return [...new Set(book.holdings.map(({ assetClass }) => assetClass))]
    .filter((assetClass) => !found.has(assetClass))
    .map((assetClass) => {
      const named = benchmarks[assetClass];
      return note(named ? 'no_benchmark/named' : 'no_benchmark', assetClass, named);
    });
}
