import { LEAST_CHALLENGER_MOVES } from '../../../engine/challenger/joint-model';
import type { RiskClass } from '../../../engine/codes';
import { BAND_YEARS, bandYields } from '../../../engine/rates/maturity-bands';
import { yields } from '../../../ingest/dataset-kinds';
import type { RunInputs } from '../../stage';
import { logReturns, type PriceClass, priceKinds } from '../prices/price-series';
import { objectionToCurves, quotedCurves } from '../rates/rate-inputs';

/** One variable of the joint model: a log return, or the change in one band's yield. */
export interface RiskFactor {
  readonly riskClass: RiskClass;
  readonly factor: string;
  /** 1 to 15 for rates, and otherwise null. */
  readonly band: number | null;
  /** The band's yield at the end of the run's month. */
  readonly bandYield: number | null;
}

export interface FactorHistory extends RiskFactor {
  /** Monthly, oldest first, up to the run's month. */
  readonly moves: readonly number[];
}

/**
 * Every series of the run that reaches its month with at least `leastMoves` moves, whether or not
 * anybody holds it. A factor with a proxy takes the proxy's moves. A curve's bands stand together.
 */
export function marketMoves(
  run: RunInputs,
  { leastMoves = LEAST_CHALLENGER_MOVES, proxies = true } = {},
): FactorHistory[] {
  const proxiesOf = (riskClass: RiskClass): Proxies =>
    proxies ? run.settings[riskClass].proxies : {};
  return [
    ...priceMoves(run, 'fx', proxiesOf('fx')),
    ...priceMoves(run, 'equity', proxiesOf('equity')),
    ...curveMoves(run, proxiesOf('rates')),
  ].filter(({ moves }) => moves.length >= leastMoves);
}

type Proxies = Readonly<Record<string, string>>;

function withProxied(quoted: readonly string[], proxies: Proxies): string[] {
  return [...new Set([...quoted, ...Object.keys(proxies)])].sort();
}

function priceMoves(run: RunInputs, riskClass: PriceClass, proxies: Proxies): FactorHistory[] {
  const rows = run.input(priceKinds[riskClass]);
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

function curveMoves(run: RunInputs, proxies: Proxies): FactorHistory[] {
  const quoted = run.input(yields).map((row) => row.currency);
  return withProxied(quoted, proxies).flatMap((factor) => {
    const history = quotedCurves(run, proxies[factor] ?? factor);
    if (objectionToCurves(run, history, { months: 2, tenors: 1 }) !== undefined) return [];
    const levels = history.yields.map((curve) => bandYields(history.tenorsYears, curve));
    return BAND_YEARS.map((_, i) => ({
      riskClass: 'rates' as const,
      factor,
      band: i + 1,
      bandYield: levels[levels.length - 1][i],
      moves: levels.slice(1).map((level, t) => level[i] - levels[t][i]),
    }));
  });
}
