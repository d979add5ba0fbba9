import { daysBetween } from '../calendar/day-count';
import type { DailySeries, FactorKind } from '../market/daily-market';
import { groupBy } from '../numerics/group-by';
import type { DailyFactor } from './daily-moves';

/** A daily move beyond these is probably a share split, an inverted quote or a typing error. */
export const SUSPECT_DAILY_MOVES: Record<FactorKind, number> = {
  price: 0.4,
  fx: 0.2,
  yield: 0.015,
};

// The limits below lie beyond every real day of nine indices, eight currencies and nine curves since 2008. Whole curves
// have moved 113 bp in a day, but no tenor moved over 56 bp while its neighbours kept still, except bills.

/** A yield is suspect when it moves this far and its neighbours go less than `share` of the way with it. */
const LONE_YIELD = { move: 0.007, share: 0.3 };
/** Or when it moves this far alone, to about ten times or a tenth of what it was. */
const SLIPPED_DECIMAL = 0.005;
/**
 * The shortest bill does jump alone, by 106 bp in May 2023, but only in times of stress. So it is judged by
 * its neighbour only when none of its last `days` moves was over `move`.
 */
const CALM_BILL = { years: 1, days: 20, move: 0.001 };
/** A rate that lands near the reciprocal of its last value is suspect from this log move on. */
const INVERTED_MOVE = 0.12;
/** After a longer gap than this, the limits grow with the square root of its length. */
const USUAL_GAP_DAYS = 10;

export interface DailyQuote extends DailyFactor {
  readonly day: string;
  readonly value: number;
}

export interface SuspectQuote extends DailyQuote {
  readonly soundDay: string;
  readonly soundValue: number;
}

/** The days on which a series stands at its last sound quote. */
export interface DoubtedDays extends DailyFactor {
  readonly firstDay: string;
  /** The day of its next sound quote, if one has come. */
  readonly soundAgainOn: string | null;
  /** Empty for a currency that is wrong only because it was crossed with a suspect US$ rate. */
  readonly suspects: readonly SuspectQuote[];
}

export interface ScreenedQuotes {
  /** The series, with each suspect quote replaced by the last sound one. */
  readonly series: readonly DailySeries[];
  readonly doubted: readonly DoubtedDays[];
}

interface Options {
  /** Earlier quotes are taken as they are. */
  readonly from: string;
  /** Quotes that a person has vouched for. */
  readonly confirmed?: readonly DailyQuote[];
}

/** One series, as far as it has been screened. */
interface Track {
  readonly own: DailySeries;
  readonly values: number[];
  /** The place of the last sound quote. */
  sound: number;
  doubt: (DoubtedDays & { soundAgainOn: string | null; suspects: SuspectQuote[] }) | undefined;
}

/** A quote, as a step from the last sound one. */
interface Step {
  readonly track: Track;
  readonly at: number;
  /** A log return or a change of yield, scaled down after a gap. */
  readonly move: number;
}

function moveOf(kind: FactorKind, from: number, to: number): number {
  return kind === 'yield' ? to - from : Math.log(to / from);
}

/** Starts from the last quote before `from` or, if that looks like a slip itself, from the middle one of the last three. */
function trackOf(own: DailySeries, from: string): Track {
  const last = own.days.findLastIndex((day) => day < from);
  const before =
    last >= 2 ? [last - 2, last - 1, last].sort((a, b) => own.values[a] - own.values[b]) : [];
  const isSlip =
    before.length > 0 &&
    Math.abs(moveOf(own.kind, own.values[before[1]], own.values[last])) >
      (own.kind === 'yield' ? LONE_YIELD.move : SUSPECT_DAILY_MOVES[own.kind]);
  return {
    own,
    values: [...own.values],
    sound: isSlip ? before[1] : Math.max(last, 0),
    doubt: undefined,
  };
}

function stepOf(track: Track, at: number): Step {
  const { kind, days, values } = track.own;
  const gap = Math.max(1, daysBetween(days[at - 1], days[at]) / USUAL_GAP_DAYS);
  return { track, at, move: moveOf(kind, values[track.sound], values[at]) / Math.sqrt(gap) };
}

/** `curve` has the day's steps of every tenor, shortest first. */
function isSuspectYield(step: Step, curve: readonly Step[]): boolean {
  const { track, at, move } = step;
  if (Math.abs(move) > SUSPECT_DAILY_MOVES.yield) return true;
  const { values, tenorYears } = track.own;
  const isTenfold = Math.abs(Math.abs(Math.log10(values[at] / values[track.sound])) - 1) < 0.15;
  if (Math.abs(move) <= (isTenfold ? SLIPPED_DECIMAL : LONE_YIELD.move)) return false;
  const place = curve.indexOf(step);
  const neighbours = [curve[place - 1], curve[place + 1]].filter(Boolean);
  if (neighbours.some((other) => other.move / move >= LONE_YIELD.share)) return false;
  if (place > 0 || tenorYears! >= CALM_BILL.years) return true;
  const recent = track.values.slice(Math.max(0, at - 1 - CALM_BILL.days), at);
  return recent.every((value, t) => t === 0 || Math.abs(value - recent[t - 1]) <= CALM_BILL.move);
}

type Verdict = 'sound' | 'suspect' | 'crossed with a suspect';

/** A currency is judged in NT$ and in US$, so that a slip in the US$ rate is not blamed on every currency. */
function judgeCurrency({ track, at, move }: Step, dollar: Dollar | undefined): Verdict {
  const { days, values } = track.own;
  const [before, now] = [track.sound, at].map(
    (t) => values[t] / (dollar?.rates.get(days[t]) ?? NaN),
  );
  const inDollars = Math.log(now / before);
  if (Number.isNaN(inDollars)) return Math.abs(move) > SUSPECT_DAILY_MOVES.fx ? 'suspect' : 'sound';
  const size = Math.min(Math.abs(move), Math.abs(inDollars));
  const isInverted =
    size > INVERTED_MOVE && Math.abs(Math.log(now * before)) < 0.4 * Math.abs(inDollars);
  if (size > SUSPECT_DAILY_MOVES.fx || isInverted) return 'suspect';
  return dollar!.doubted.has(days[at]) && Math.abs(inDollars) < Math.abs(move)
    ? 'crossed with a suspect'
    : 'sound';
}

/** The US$ rate as it was quoted, and the days on which it is set aside. */
interface Dollar {
  readonly rates: ReadonlyMap<string, number>;
  readonly doubted: ReadonlySet<string>;
}

function judge(step: Step, curve: readonly Step[], dollar: Dollar | undefined): Verdict {
  const { kind } = step.track.own;
  if (kind === 'fx') return judgeCurrency(step, dollar);
  const isSuspect =
    kind === 'yield'
      ? isSuspectYield(step, curve)
      : Math.abs(step.move) > SUSPECT_DAILY_MOVES.price;
  return isSuspect ? 'suspect' : 'sound';
}

/** Replaces a quote by the last sound one, and names it unless it only stays near a quote that is already named. */
function setAside({ track, at }: Step, verdict: Verdict, doubted: DoubtedDays[]): void {
  const { days, values, ...factor } = track.own;
  track.values[at] = values[track.sound];
  if (!track.doubt) {
    track.doubt = { ...factor, firstDay: days[at], soundAgainOn: null, suspects: [] };
    doubted.push(track.doubt);
  }
  const { suspects } = track.doubt;
  const limit = factor.kind === 'yield' ? LONE_YIELD.move : SUSPECT_DAILY_MOVES[factor.kind];
  const isNew =
    suspects.length === 0 || Math.abs(moveOf(factor.kind, values[at - 1], values[at])) > limit;
  if (verdict === 'suspect' && isNew)
    suspects.push({
      ...factor,
      day: days[at],
      value: values[at],
      soundDay: days[track.sound],
      soundValue: values[track.sound],
    });
}

/** Screens one price, one currency, or the tenors of one curve. */
function screenMarket(
  market: readonly DailySeries[],
  { from, confirmed = [] }: Options,
  dollar?: Dollar,
): ScreenedQuotes {
  const tracks = market
    .toSorted((a, b) => (a.tenorYears ?? 0) - (b.tenorYears ?? 0))
    .map((own) => trackOf(own, from));
  const quotes = tracks.flatMap((track) =>
    track.own.days.flatMap((day, at) => (at > 0 && day >= from ? { track, at, day } : [])),
  );
  const isConfirmed = ({ track: { own }, at }: Step): boolean =>
    confirmed.some(
      (one) =>
        one.day === own.days[at] &&
        one.value === own.values[at] &&
        one.kind === own.kind &&
        one.name === own.name &&
        one.tenorYears === own.tenorYears,
    );
  const doubted: DoubtedDays[] = [];
  for (const [day, own] of [...groupBy(quotes, (quote) => quote.day)].sort(([a], [b]) =>
    a < b ? -1 : 1,
  )) {
    const steps = own.map(({ track, at }) => stepOf(track, at));
    const verdicts = steps.map((step) => judge(step, steps, dollar));
    steps.forEach((step, i) => {
      if (verdicts[i] !== 'sound' && !isConfirmed(step))
        return setAside(step, verdicts[i], doubted);
      const { track } = step;
      if (track.doubt) track.doubt.soundAgainOn = day;
      [track.sound, track.doubt] = [step.at, undefined];
    });
  }
  return { series: tracks.map(({ own, values }) => ({ ...own, values })), doubted };
}

/** Whether a series stands at its last sound quote on a day. */
export function isDoubtedOn({ firstDay, soundAgainOn }: DoubtedDays, day: string): boolean {
  return firstDay <= day && (soundAgainOn === null || day < soundAgainOn);
}

/**
 * Sets aside the daily quotes that look mistyped. Each is judged on its own day against the last sound quote, with no
 * hindsight, so that a verdict does not change when later days come.
 */
export function screenQuotes(series: readonly DailySeries[], options: Options): ScreenedQuotes {
  const usd = series.find(({ kind, name }) => kind === 'fx' && name === 'USD');
  const ofDollar = screenMarket(usd ? [usd] : [], options);
  const dollar = usd && {
    rates: new Map(usd.days.map((day, t) => [day, usd.values[t]])),
    doubted: new Set(
      usd.days.filter((day) => ofDollar.doubted.some((one) => isDoubtedOn(one, day))),
    ),
  };
  const markets = groupBy(
    series.filter((one) => one !== usd),
    ({ kind, name }) => `${kind} ${name}`,
  );
  const all = [
    ofDollar,
    ...[...markets.values()].map((market) => screenMarket(market, options, dollar)),
  ];
  return { series: all.flatMap((one) => one.series), doubted: all.flatMap((one) => one.doubted) };
}
