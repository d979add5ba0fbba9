import { LEAST_CHALLENGER_MOVES } from '../../engine/joint/joint-model';
import { bandSensitivities } from '../../engine/rates/maturity-bands';
import { Refusal } from '../../engine/refusal';
import { type ExposedPortfolio, scenarioLoss } from '../../engine/scenarios/revaluation';
import { isPriceClass } from '../../vocabulary/risk-classes';
import type { Portfolio, PortfolioPart } from '../portfolio';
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

/** Monthly exposures and ladders. A price is revalued in full, and a ladder by each band's duration. */
export function exposurePortfolio(
  factors: readonly RiskFactor[],
  holdings: readonly FactorPosition[],
): Portfolio {
  const whole = exposedPortfolio(factors, holdings);
  const partOf = (holding: FactorPosition): PortfolioPart => {
    const first = placeOf(factors, holding);
    const own = <T>(list: readonly T[]): T[] =>
      first < 0 ? [] : list.slice(first, first + holding.amounts.length);
    const exposed = { sensitivities: own(whole.sensitivities), isPrice: own(whole.isPrice) };
    return {
      riskClass: holding.riskClass,
      factor: holding.factor,
      lossUnder: (shock) => scenarioLoss(exposed, own(movesOn(shock, factors))),
    };
  };
  return {
    factors,
    markets: holdings,
    hasInstruments: false,
    parts: holdings.map(partOf),
    sensitivities: () => whole.sensitivities,
    lossUnder: (shock) => scenarioLoss(whole, movesOn(shock, factors)),
  };
}
