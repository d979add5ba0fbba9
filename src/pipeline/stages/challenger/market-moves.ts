import { addMonths } from '../../../engine/calendar/month';
import { LEAST_CHALLENGER_MOVES } from '../../../engine/challenger/joint-model';
import { BAND_YEARS, bandYields } from '../../../engine/rates/maturity-bands';
import { equityPrices, fxPrices, yields } from '../../../ingest/dataset-kinds';
import type { RiskClass } from '../../result-tables';
import type { RunInputs } from '../../stage';
import { curveCurrency, objectionToCurves, quotedCurves } from '../rates/rate-inputs';

/** One variable of the joint model: a log return, or the change in one band's yield. */
export interface RiskFactor {
  readonly riskClass: RiskClass;
  readonly factor: string;
  /** 1 to 15 for rates, and otherwise null. */
  readonly band: number | null;
  /** The band's yield at the end of the run's month. */
  readonly bandYield: number | null;
}

export interface FactorMoves extends RiskFactor {
  /** Monthly, oldest first, up to the run's month. */
  readonly moves: readonly number[];
}

/**
 * Every series of the run that reaches its month with at least `leastMoves` moves, whether or not
 * anybody holds it. A factor with a proxy takes the proxy's moves. A curve's bands stand together.
 */
export function marketMoves(run: RunInputs, leastMoves = LEAST_CHALLENGER_MOVES): FactorMoves[] {
  return [...priceMoves(run, 'fx'), ...priceMoves(run, 'equity'), ...curveMoves(run)].filter(
    ({ moves }) => moves.length >= leastMoves,
  );
}

function withProxied(quoted: readonly string[], proxies: Record<string, string>): string[] {
  return [...new Set([...quoted, ...Object.keys(proxies)])].sort();
}

function priceMoves(run: RunInputs, riskClass: 'fx' | 'equity'): FactorMoves[] {
  const rows = run.input(riskClass === 'fx' ? fxPrices : equityPrices);
  const proxies: Record<string, string> = {};
  return withProxied(
    rows.map((row) => row.factor),
    proxies,
  ).map((factor) => {
    const source = proxies[factor] ?? factor;
    const prices = new Map(rows.filter((r) => r.factor === source).map((r) => [r.month, r.price]));
    const moves: number[] = [];
    for (let age = 0; age < run.settings.historyMonths - 1; age++) {
      const [after, before] = [age, age + 1].map((back) => prices.get(addMonths(run.month, -back)));
      if (after === undefined || before === undefined) break;
      moves.unshift(Math.log(after / before));
    }
    return { riskClass, factor, band: null, bandYield: null, moves };
  });
}

function curveMoves(run: RunInputs): FactorMoves[] {
  const quoted = run.input(yields).map((row) => row.currency);
  return withProxied(quoted, run.settings.rates.proxies).flatMap((factor) => {
    const history = quotedCurves(run, curveCurrency(run, factor));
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
