import { HOME_CURRENCY } from '../../codes';
import { rootMeanSquare } from '../../numerics/moments';
import { normalQuantile } from '../../numerics/normal';
import { sampleTail } from '../../numerics/sample-tail';
import { addScaled, exponentials, scaledBy } from '../../numerics/vectors';
import type { Book } from '../book';
import { addOptionGains, blackScholes } from '../instruments/black-scholes';
import { type CashGreeks, deltaGammaVar, deltaVar } from '../instruments/option-var';
import { windowOf } from '../methods/book-method';
import type { Holding, Underlying } from '../valuation/holding';

/** One-day VaR from the underlying alone, in NT$ thousands. */
export interface OptionRisk extends CashGreeks {
  /** The daily standard deviation of the underlying's return. */
  readonly deviation: number;
  readonly deltaVar: number;
  readonly deltaGammaVar: number;
  /** VaR by full revaluation, with a normal log return of the underlying. */
  readonly revaluedVar: number;
}

/** The options on one underlying in one currency, without and with the other positions in it. */
interface Hedge {
  readonly underlying: string;
  readonly currency: string;
  readonly options: readonly (OptionRisk & { readonly holding: Holding })[];
  readonly unhedged: OptionRisk;
  readonly hedged: OptionRisk;
}

/** Normal quantiles at (i + ½)/GRID replace random draws. The 21st is exactly the 1% point. */
const GRID = 2050;

export function optionRisk(book: Book, tailProbability: number): Hedge[] {
  const groups = new Map<string, Driver & { holdings: Holding[] }>();
  for (const holding of book.holdings) {
    const driver = driverOf(holding);
    if (driver === undefined) continue;
    const key = `${driver.currency}/${driver.factor}/${driver.underlying}`;
    const group = groups.get(key) ?? { ...driver, holdings: [] };
    groups.set(key, group);
    group.holdings.push(holding);
  }
  const withOptions = [...groups.values()].filter(({ holdings }) => holdings.some(isOption));
  if (withOptions.length === 0) return [];

  const window = windowOf(book);
  const z = -normalQuantile(tailProbability);
  const normals = Float64Array.from({ length: GRID }, (_, i) => normalQuantile((i + 0.5) / GRID));
  return withOptions.map(({ underlying, currency, factor, cross, holdings }) => {
    const { fxFactor } = holdings[0];
    const returns = window[factor].slice();
    if (cross && fxFactor !== undefined) addScaled(returns, window[fxFactor], -1);
    const deviation = rootMeanSquare(returns);
    const logReturns = scaledBy(normals, deviation);
    const growth = exponentials(logReturns);

    const riskOf = (held: readonly Holding[]): OptionRisk => {
      const greeks = { cashDelta: 0, cashGamma: 0 };
      const gains = new Float64Array(GRID);
      for (const { exposure, payoff } of held) {
        greeks.cashDelta += exposure;
        if (payoff.kind === 'option') {
          const { terms, units } = payoff;
          greeks.cashGamma += units * blackScholes(terms).gamma * terms.spot ** 2;
          addOptionGains(gains, terms, units, logReturns, growth);
        } else {
          for (let s = 0; s < GRID; s++) gains[s] += exposure * (growth[s] - 1);
        }
      }
      return {
        ...greeks,
        deviation,
        deltaVar: deltaVar(greeks, deviation, z),
        deltaGammaVar: deltaGammaVar(greeks, deviation, z),
        revaluedVar: sampleTail(scaledBy(gains, -1), tailProbability).var,
      };
    };
    const options = holdings.filter(isOption);
    return {
      underlying,
      currency,
      options: options.map((holding) => ({ holding, ...riskOf([holding]) })),
      unhedged: riskOf(options),
      hedged: riskOf(holdings),
    };
  });
}

type Driver = Underlying & Pick<Hedge, 'underlying' | 'currency'>;

/** The underlying to group a holding by. Foreign cash is grouped with NT$ options on its currency. */
function driverOf({ position, payoff, fxFactor }: Holding): Driver | undefined {
  const { currency } = position;
  if ('underlying' in position && 'underlying' in payoff) {
    return { ...payoff.underlying, underlying: position.underlying, currency };
  }
  if (payoff.kind !== 'cash' || fxFactor === undefined) return undefined;
  return { factor: fxFactor, cross: false, underlying: currency, currency: HOME_CURRENCY };
}

function isOption(holding: Holding): boolean {
  return holding.payoff.kind === 'option';
}
