import { LEAST_CHALLENGER_MOVES } from '../../engine/joint/joint-model';
import { sumOf } from '../../engine/numerics/moments';
import { bandSensitivities } from '../../engine/rates/maturity-bands';
import { Refusal } from '../../engine/refusal';
import type { ExposedPortfolio } from '../../engine/scenarios/revaluation';
import { isPriceClass } from '../../vocabulary/risk-classes';
import type { Portfolio } from '../portfolio';
import { placeOf, type RiskFactor } from '../risk-factor';
import { movesOn } from '../shock';
import { type FactorPosition, isEmpty } from './bank-exposures';

/** The holdings' loss, in NT$ thousands, for a unit move of each factor. */
export function sensitivitiesOf(
  factors: readonly RiskFactor[],
  holdings: readonly FactorPosition[],
): number[] {
  const sensitivities = factors.map(() => 0);
  for (const holding of holdings) {
    if (isEmpty(holding)) continue;
    const { riskClass, factor, amounts } = holding;
    const first = placeOf(factors, holding);
    if (first < 0) {
      throw new Refusal(
        `The challenger needs ${LEAST_CHALLENGER_MOVES + 1} month-ends of ${riskClass}/${factor} ` +
          `up to the run's month. Load a fuller history, or name another series for ${factor} in ` +
          `the setting ${riskClass}.proxies.`,
      );
    }
    const own = isPriceClass(riskClass)
      ? [-amounts[0]]
      : bandSensitivities(
          amounts,
          amounts.map((_, band) => factors[first + band].bandYield!),
        );
    own.forEach((sensitivity, i) => (sensitivities[first + i] += sensitivity));
  }
  return sensitivities;
}

/** The portfolio as the engine's linear model takes it. */
export function exposedPortfolio(
  factors: readonly RiskFactor[],
  holdings: readonly FactorPosition[],
): ExposedPortfolio {
  return {
    sensitivities: sensitivitiesOf(factors, holdings),
    isPrice: factors.map(({ riskClass }) => isPriceClass(riskClass)),
  };
}

/**
 * Monthly exposures and ladders. A price is revalued in full. A ladder loses by each band's duration,
 * in its own currency, and that loss is converted at the exchange rate after the shock.
 */
export function exposurePortfolio(
  factors: readonly RiskFactor[],
  holdings: readonly FactorPosition[],
): Portfolio {
  const sensitivities = sensitivitiesOf(factors, holdings);
  const revaluations = holdings.map((holding): ((moves: readonly number[]) => number) => {
    if (isEmpty(holding)) return () => 0;
    const first = placeOf(factors, holding);
    if (isPriceClass(holding.riskClass))
      return (moves) => sensitivities[first] * Math.expm1(moves[first]);
    const currency = placeOf(factors, { riskClass: 'fx', factor: holding.factor });
    return (moves) => {
      let loss = 0;
      for (let i = first; i < first + holding.amounts.length; i++)
        loss += sensitivities[i] * moves[i];
      return currency < 0 ? loss : loss * Math.exp(moves[currency]);
    };
  });
  return {
    factors,
    markets: holdings,
    hasInstruments: false,
    parts: holdings.map(({ riskClass, factor }, i) => ({
      riskClass,
      factor,
      // Adding 0 turns −0 into 0.
      lossUnder: (shock) => revaluations[i](movesOn(shock, factors)) + 0,
    })),
    sensitivities: () => sensitivities,
    lossUnder(shock) {
      const moves = movesOn(shock, factors);
      return sumOf(revaluations, (lossUnder) => lossUnder(moves));
    },
  };
}
