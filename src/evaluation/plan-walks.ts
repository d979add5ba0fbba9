import { DEFAULT_LADDER } from '../engine/evaluation/default-ladder';
import { scoredMonths, type WalkedSeries } from '../engine/evaluation/walk-forward';
import type { ModelRequest } from '../engine/garch/selection/choose-model';
import { leastCurveMonths } from '../engine/rates/curve-model';
import { BAND_YEARS, type Ladder } from '../engine/rates/maturity-bands';
import { LEAST_TENORS } from '../engine/rates/nelson-siegel';
import { Refusal } from '../engine/refusal';
import type { DatasetKind, InputFile, InputRow } from '../ingest/dataset';
import { marketKind, yields } from '../ingest/dataset-kinds';
import type { LadderBand } from '../ingest/read-ladder-file';
import { type PriceSettings, requestFor } from '../settings/sections/prices';
import { type RateChoices, rateChoicesFor } from '../settings/sections/rates';
import type { RunSettings } from '../settings/settings';
import { isPriceClass, PRICE_CLASSES, type RiskClass } from '../vocabulary/risk-classes';
import { subjectCode } from '../vocabulary/subject';
import type { Walk } from './walk-in-thread';

export interface WalkRequest {
  readonly settings: RunSettings;
  readonly windowMonths: number;
  readonly methods: readonly string[];
  readonly search: boolean;
  /** The currencies or markets to score; by default every series of the file. */
  readonly factors?: readonly string[];
  readonly ladders?: readonly LadderBand[];
}

interface Candidate {
  readonly riskClass: RiskClass;
  readonly factor: string;
  /** The series, or why there is none. */
  readonly series: WalkedSeries | string;
}

/** One walk for each series of a file that can be scored, and a sentence for each that cannot. */
export function planWalks(
  file: InputFile,
  request: WalkRequest,
): { walks: Walk[]; skipped: string[] } {
  const { settings, windowMonths, methods, search } = request;
  const candidates = chosen(file.name, candidatesIn(file, request), request.factors);
  const walks: Walk[] = [];
  const skipped: string[] = [];
  for (const { riskClass, factor, series } of candidates) {
    const shared = candidates.filter((other) => other.factor === factor).length > 1;
    const name = shared ? subjectCode({ riskClass, factor }) : factor;
    const months = typeof series === 'string' ? [] : scoredMonths(series, windowMonths);
    if (typeof series === 'string' || months.length === 0) {
      const short = `no month follows a window of ${windowMonths}. Try a shorter --window`;
      skipped.push(`${name} is not scored: ${typeof series === 'string' ? series : short}.`);
      continue;
    }
    const options = {
      windowMonths,
      methods,
      search,
      seed: String(settings.seed),
      garch: isPriceClass(riskClass) ? modelRequest(settings[riskClass], factor) : {},
      curve: rateChoicesFor(settings.rates, factor),
      challenger: settings.challenger,
    };
    walks.push({ series: { ...series, factor: name }, options, months });
  }
  if (walks.length === 0)
    throw new Refusal(skipped.map((why) => `${file.name}: ${why}`).join('\n'));
  return { walks, skipped };
}

/**
 * A factor's model from the settings. Pinned parameter values are dropped, as they were estimated
 * with hindsight.
 */
function modelRequest(settings: PriceSettings, factor: string): ModelRequest {
  const { parameters, pinned, ...request } = requestFor(settings, factor);
  return { ...request, stressParameters: undefined, pinned: pinned || parameters !== undefined };
}

/** The series of file `name` that the user asked for; by default all. */
export function chosen<Named extends { readonly factor: string }>(
  name: string,
  all: Named[],
  factors?: readonly string[],
): Named[] {
  if (all.length === 0) {
    throw new Refusal(`${name} holds no FX rates, equity indices or yield curves.`);
  }
  const known = [...new Set(all.map(({ factor }) => factor))];
  const unknown = factors?.find((factor) => !known.includes(factor));
  if (unknown !== undefined) {
    throw new Refusal(`${name} has no factor ${unknown}. Choose from ${known.join(', ')}.`);
  }
  return all.filter(({ factor }) => factors?.includes(factor) ?? true);
}

function seriesIn<Row extends InputRow>(
  file: InputFile,
  kind: DatasetKind<Row>,
): [string, Row[]][] {
  const rows = file.datasets.flatMap((set) => (set.kind === kind ? (set.rows as Row[]) : []));
  const names = new Set(rows.map((row) => kind.seriesOf(row)));
  return [...names].map((name) => [name, rows.filter((row) => kind.seriesOf(row) === name)]);
}

function candidatesIn(file: InputFile, request: WalkRequest): Candidate[] {
  const priced = PRICE_CLASSES.flatMap((riskClass) =>
    seriesIn(file, marketKind(riskClass)).map(([factor, prices]) => ({
      riskClass,
      factor,
      series: { factor, prices },
    })),
  );
  const curves = seriesIn(file, yields).map(([factor, quotes]): Candidate => {
    const choices = rateChoicesFor(request.settings.rates, factor);
    const ladder = request.ladders ? ladderFor(factor, request.ladders, choices) : DEFAULT_LADDER;
    const tenors = new Set(quotes.map((quote) => quote.tenor_years)).size;
    const least = leastCurveMonths(choices.backtestMonths);
    const unfit =
      request.methods.includes('univariate') &&
      (request.windowMonths < least || tenors < LEAST_TENORS);
    const series = unfit
      ? `univariate needs ${LEAST_TENORS} tenors and a window of ${least} months. Leave it out of --method`
      : ladder
        ? { factor, quotes, ladder }
        : 'the ladder file has no position in it';
    return { riskClass: 'rates', factor, series };
  });
  if (request.ladders && curves.length === 0) {
    throw new Refusal(`${file.name} holds no yield curves, so --ladder has nothing to value.`);
  }
  return [...priced, ...curves];
}

/**
 * A currency's positions by band, as shares of its total long + short. A file with one ladder
 * serves every curve.
 */
function ladderFor(
  currency: string,
  all: readonly LadderBand[],
  { position }: RateChoices,
): Ladder | undefined {
  const single = new Set(all.map((row) => row.currency)).size === 1;
  const own = all.filter((row) => single || row.currency === currency);
  const exposure = own.reduce((sum, row) => sum + Math.abs(row.long) + Math.abs(row.short), 0);
  const ladder = BAND_YEARS.map(() => 0);
  for (const { band, long, short, reported_net: reportedNet } of own) {
    if (long === 0 && short === 0) continue;
    const amount = { net: long - short, gross: long + short, reportedNet }[position];
    if (amount === null) {
      throw new Refusal(
        `The ladder has no reported net in band ${band}, which rates.position asks for.`,
      );
    }
    ladder[band - 1] += amount / exposure;
  }
  return ladder.some((share) => share !== 0) ? ladder : undefined;
}
