import { CHARGE_DAYS } from '../../../engine/book/analysis/backtest';
import { type Book, homeIndexes } from '../../../engine/book/book';
import { factorLabel } from '../../../engine/book/market/daily-market';
import { windowOf } from '../../../engine/book/methods/book-method';
import { ewmaDaysNeeded } from '../../../engine/book/methods/day-weights';
import { rootMeanSquare } from '../../../engine/numerics/moments';
import type { BookSettings } from '../../../settings/sections/book';
import { type Note, note } from '../notes';
import { type ModelNoteRow, notesAbout } from '../result-tables';

/** A day's move beyond these is more often a split, an inverted quote or a slip than a fact. */
const SUSPECT_MOVES = { price: 0.4, fx: 0.2, yield: 0.015 };
/** A yield's daily deviation is above this even in Japan, unless it was given as a fraction. */
const QUIETEST_YIELD = 0.000015;
/** A coupon of 2% written as 0.02 falls below this. */
const LOWEST_COUPON = 0.001;
const DAYS_A_YEAR = 250;
const LISTED = 10;

/** One note for all the cases of a kind, or none. */
function listing(cases: readonly string[], noteOn: (list: string) => Note): Note[] {
  const more = cases.length > LISTED ? [`… (+${cases.length - LISTED})`] : [];
  return cases.length === 0 ? [] : [noteOn([...cases.slice(0, LISTED), ...more].join(', '))];
}

export function bookNotes(bank: string, book: Book, settings: BookSettings): ModelNoteRow[] {
  return notesAbout('book', bank, [
    ...historyNotes(book, settings),
    ...quoteNotes(book),
    ...positionNotes(book),
  ]);
}

function historyNotes({ history, windowDays }: Book, settings: BookSettings): Note[] {
  const notes: Note[] = [];
  const tested = history.days.length - windowDays;
  if (windowDays < settings.windowDays) {
    notes.push(
      note(
        'short_window',
        'warning',
        `VaR rests on the ${windowDays} daily moves that all the book's markets share, not on ${settings.windowDays}.`,
        `各市場共同的每日變動僅 ${windowDays} 筆，未達設定的 ${settings.windowDays} 筆，風險值以此估計。`,
      ),
    );
  }
  if (tested < settings.backtestDays) {
    notes.push(
      note(
        'short_backtest',
        'warning',
        `The history leaves ${tested} days to backtest, not ${settings.backtestDays}. The internal-model charge needs ${CHARGE_DAYS}.`,
        `歷史資料僅足以回顧測試 ${tested} 日，未達設定的 ${settings.backtestDays} 日。內部模型法資本計提至少需要 ${CHARGE_DAYS} 日。`,
      ),
    );
  }
  const needed = ewmaDaysNeeded(settings.decay, 0.01);
  if (windowDays < needed) {
    notes.push(
      note(
        'ewma_cut_short',
        'note',
        `EWMA at ${settings.decay} needs ${needed} days to hold 99% of its weight, and has ${windowDays}.`,
        `衰退因子 ${settings.decay} 的 EWMA 需要 ${needed} 日才涵蓋 99% 的權重，目前僅有 ${windowDays} 日。`,
      ),
    );
  }
  const holes = history.holes.map(({ from, to }) => `${from} – ${to}`);
  return [
    ...notes,
    ...listing(holes, (list) =>
      note(
        'history_hole',
        'warning',
        `Some market has no quotes in these spans, which were left out: ${list}.`,
        `下列期間有市場缺少報價，已予排除：${list}。`,
      ),
    ),
  ];
}

function quoteNotes(book: Book): Note[] {
  const { factors, history } = book;
  const window = windowOf(book);
  const jumps = factors.flatMap((series, f) =>
    history.days
      .filter((_, t) => Math.abs(history.moves[f][t]) > SUSPECT_MOVES[series.kind])
      .map((day) => `${factorLabel(series)} ${day}`),
  );
  const still = factors.filter(({ kind }, f) =>
    kind === 'yield'
      ? rootMeanSquare(window[f]) < QUIETEST_YIELD
      : window[f].filter((move) => move === 0).length > book.windowDays / 2,
  );
  return [
    ...listing(jumps, (list) =>
      note(
        'suspect_jump',
        'warning',
        `These daily moves look like a split, an inverted quote or a slipped decimal point: ${list}.`,
        `下列單日變動疑似股票分割、報價顛倒或小數點誤植：${list}。`,
      ),
    ),
    ...listing(still.map(factorLabel), (list) =>
      note(
        'still_series',
        'warning',
        `These series hardly move, so VaR may be too low. Check for stale quotes, or yields given as fractions: ${list}.`,
        `下列序列幾乎沒有變動，風險值可能低估。請確認報價是否未更新，或殖利率是否誤以小數填報：${list}。`,
      ),
    ),
  ];
}

function positionNotes(book: Book): Note[] {
  const window = windowOf(book);
  const proxied = book.holdings.flatMap(({ position, proxy }) =>
    proxy ? `${position.name} → ${proxy}` : [],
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
  return [
    ...listing(lowCoupons, (list) =>
      note(
        'suspect_coupon',
        'warning',
        `These coupons are below 0.1%. Check that they are in percent: ${list}.`,
        `下列債券的票面利率低於 0.1%，請確認是否以百分比填報：${list}。`,
      ),
    ),
    ...listing(unindexed.map(factorLabel), (list) =>
      note(
        'no_index',
        'note',
        `These prices have no market index, so the single-index model keeps their full covariance: ${list}.`,
        `下列價格沒有對應的市場指數，單一指數模型沿用其完整的共變異數：${list}。`,
      ),
    ),
    ...listing(proxied, (list) =>
      note(
        'proxy',
        'note',
        `These positions have too little history and take a proxy's moves, so their own risk is not measured: ${list}.`,
        `下列部位歷史資料不足，改用替代因子的變動，未衡量其個別風險：${list}。`,
      ),
    ),
    ...listing(
      odd.map(({ position }) => position.name),
      (list) =>
        note(
          'suspect_option',
          'warning',
          `The strike or volatility of these options is far from the underlying's, so check their units: ${list}.`,
          `下列選擇權的履約價或波動率與標的相差甚遠，請確認單位：${list}。`,
        ),
    ),
  ];
}

export function benchmarkNotes(
  bank: string,
  book: Book,
  found: ReadonlyMap<string, string>,
  { benchmarks }: BookSettings,
): ModelNoteRow[] {
  const classes = [...new Set(book.holdings.map(({ assetClass }) => assetClass))];
  const chinese = { equity: '權益證券', rates: '利率商品', fx: '外匯' };
  return notesAbout(
    'book',
    bank,
    classes
      .filter((assetClass) => !found.has(assetClass))
      .map((assetClass): Note => {
        const named = benchmarks[assetClass] ? ` (${benchmarks[assetClass]})` : '';
        return note(
          'no_benchmark',
          named ? 'warning' : 'note',
          `The ${assetClass} benchmark${named} has too little daily history, so there is no RVARC. Name one under book.benchmarks.`,
          `${chinese[assetClass]}的績效基準${named}每日資料不足，未計算 RVARC。請於 book.benchmarks 指定。`,
        );
      }),
  );
}
