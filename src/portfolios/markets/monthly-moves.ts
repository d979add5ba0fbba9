import { estimateJointModel, LEAST_CHALLENGER_MOVES } from '../../engine/joint/joint-model';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { BAND_YEARS, bandYields } from '../../engine/rates/maturity-bands';
import { marketKind, yields } from '../../ingest/dataset-kinds';
import {
  type CurveClass,
  isPriceClass,
  type PriceClass,
  RISK_CLASSES,
} from '../../vocabulary/risk-classes';
import { placeOf, type RiskFactor } from '../risk-factor';
import { perRun, type RunInputs } from '../run-inputs';
import { objectionToCurves, quotedCurves } from './curve-series';
import { logReturns } from './price-series';
import { standIns } from './stand-ins';

export interface FactorHistory extends RiskFactor {
  /** Monthly, oldest first, up to the run's month. */
  readonly moves: readonly number[];
}

/**
 * Every series that reaches the run's month with at least `leastMoves` moves, held or not. A factor
 * with a proxy takes the proxy's moves, and a stand-in takes those of its class's most volatile
 * factor. The bands of a curve are adjacent.
 */
export const marketMoves = perRun(
  (
    run: RunInputs,
    { leastMoves = LEAST_CHALLENGER_MOVES, proxies = true } = {},
  ): readonly FactorHistory[] =>
    RISK_CLASSES.flatMap((riskClass) => {
      const own = proxies ? run.settings[riskClass].proxies : {};
      const series = isPriceClass(riskClass)
        ? priceMoves(run, riskClass, own)
        : curveMoves(run, riskClass, own);
      const lacking = proxies
        ? standIns(run).flatMap((one) => (one.riskClass === riskClass ? one.factor : []))
        : [];
      const usable = series.filter(
        ({ factor, moves }) => moves.length >= leastMoves && !lacking.includes(factor),
      );
      const source = lacking.length > 0 ? mostVolatile(run, usable) : [];
      return [...usable, ...lacking.flatMap((factor) => source.map((one) => ({ ...one, factor })))];
    }),
);

/** The factor with the highest variance under the challenger. For a curve, gives all its bands. */
function mostVolatile(run: RunInputs, series: readonly FactorHistory[]): FactorHistory[] {
  const long = series.filter(({ moves }) => moves.length >= LEAST_CHALLENGER_MOVES);
  const ranked = [...groupBy(long, ({ factor }) => factor).values()].map((own) => ({
    own,
    variance: sumOf(
      own,
      ({ moves }) => estimateJointModel([moves], run.settings.challenger).covariance[0][0],
    ),
  }));
  return ranked.sort((a, b) => b.variance - a.variance).at(0)?.own ?? [];
}

type Proxies = Readonly<Record<string, string>>;

function withProxied(quoted: readonly string[], proxies: Proxies): string[] {
  return [...new Set([...quoted, ...Object.keys(proxies)])].sort();
}

function priceMoves(run: RunInputs, riskClass: PriceClass, proxies: Proxies): FactorHistory[] {
  const rows = run.input(marketKind(riskClass));
  return withProxied(
    rows.map((row) => row.factor),
    proxies,
  ).map((factor) => {
    const moves = logReturns(
      rows,
      proxies[factor] ?? factor,
      run.month,
      run.settings.historyMonths,
    );
    return { riskClass, factor, band: null, bandYield: null, moves };
  });
}

function curveMoves(run: RunInputs, riskClass: CurveClass, proxies: Proxies): FactorHistory[] {
  const quoted = run.input(yields).map((row) => row.currency);
  return withProxied(quoted, proxies).flatMap((factor) => {
    const history = quotedCurves(run, proxies[factor] ?? factor);
    if (objectionToCurves(run, history, { months: 2, tenors: 1 }) !== undefined) return [];
    const levels = history.yields.map((curve) => bandYields(history.tenorsYears, curve));
    return BAND_YEARS.map((_, i) => ({
      riskClass,
      factor,
      band: i + 1,
      bandYield: levels[levels.length - 1][i],
      moves: levels.slice(1).map((level, t) => level[i] - levels[t][i]),
    }));
  });
}

/** Longer than any history that a file can hold. */
const ALL_MONTHS = 1800;

/** Each factor's monthly moves as far back as the run's files go, and not only over the models' window. */
export function wholeHistory(
  run: RunInputs,
  factors: readonly RiskFactor[],
): (readonly number[])[] {
  const settings = { ...run.settings, historyMonths: ALL_MONTHS };
  const whole = marketMoves({ ...run, settings });
  // A curve whose tenors have all changed over the years has no long history without gaps.
  const lacking = factors.some((factor) => placeOf(whole, factor) < 0);
  const series = lacking ? [...whole, ...marketMoves(run)] : whole;
  return factors.map((factor) => series[placeOf(series, factor) + (factor.band ?? 1) - 1].moves);
}
