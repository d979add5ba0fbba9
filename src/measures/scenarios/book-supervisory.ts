import type { BookPart } from '../../engine/book/analysis/book-var';
import { sumOf } from '../../engine/numerics/moments';
import type { ScenarioSettings } from '../../settings/sections/scenarios';
import { className } from '../../vocabulary/risk-classes';
import { say } from '../../vocabulary/text';
import { againstHolder, fscScenario } from './fsc-scenario';
import type { Scenario, Shock } from './scenario';
import { baselScenarios, policyGroupScenarios, SIGNS } from './supervisory-scenarios';
import { type BookScenario, summed } from './book-scenario';
import type { ScenarioFactors } from '../../portfolios/book/book-portfolio';

export function bookSupervisoryScenarios(
  book: ScenarioFactors,
  whole: BookPart,
  settings: ScenarioSettings,
): BookScenario[] {
  const { factors, curves } = book;
  const classes = [...new Set(factors.map(({ riskClass }) => riskClass))];
  const lossUnder = (moves: readonly number[]): ((part: BookPart) => number) =>
    summed(book.lossUnder(moves));
  const valued = ({ shock, ...scenario }: Scenario): BookScenario[] =>
    shock ? [{ ...scenario, lossOf: lossUnder(shock.moves) }] : [];
  const curveByCurve = ({ moves }: Shock): ((part: BookPart) => number) => {
    const losses = curves.map((currency) =>
      lossUnder(moves.map((move, i) => (factors[i].factor === currency ? move : 0))),
    );
    return (part) => sumOf(losses, (lossOf) => Math.max(0, lossOf(part)));
  };
  const fsc = fscScenario(factors, settings);
  const shock = againstHolder(fsc.shock, factors, settings, (moves) => lossUnder(moves)(whole));
  return [
    ...policyGroupScenarios(factors, classes, settings).flatMap(valued),
    ...volatilityAndSpreadScenarios(book, settings),
    ...baselScenarios(factors, curves, settings).flatMap((scenario) =>
      valued(scenario).map((one) => ({ ...one, grossLossOf: curveByCurve(scenario.shock!) })),
    ),
    ...valued({ ...fsc, shock }),
  ];
}

/** The part of the Derivatives Policy Group's set that only positions can carry. */
function volatilityAndSpreadScenarios(
  book: ScenarioFactors,
  { policyGroup }: ScenarioSettings,
): BookScenario[] {
  const { volatilityPercent: percent, swapSpreadBp: bp } = policyGroup;
  const still = book.factors.map(() => 0);
  const classes = ['equity', 'fx'] as const;
  const volatilities = classes.flatMap((moved) =>
    SIGNS.map(([name, way, sign]): BookScenario => ({
      name: `dpg_${moved}_volatility_${name}`,
      family: 'dpg',
      title: say(
        `${className(moved).en} volatilities ${sign}${percent}%`,
        `${className(moved).zh}波動度 ${sign}${percent}%`,
      ),
      lossOf: summed(
        book.lossUnder(still, ({ assetClass }) =>
          assetClass === moved ? { volatilityGrowth: 1 + (way * percent) / 100 } : {},
        ),
      ),
    })),
  );
  const spreads = SIGNS.map(([name, way, sign]): BookScenario => ({
    name: `dpg_swap_spreads_${name}`,
    family: 'dpg',
    title: say(`Swap spreads ${sign}${bp} bp`, `交換利差 ${sign}${bp} 基點`),
    remark: say(
      "Moves the yield of all debt but governments'.",
      '適用於政府以外發行人的票券與債券殖利率。',
    ),
    lossOf: summed(book.lossUnder(still, () => ({ spreadShift: (way * bp) / 1e4 }))),
  }));
  return [...volatilities, ...spreads];
}
