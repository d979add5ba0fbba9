import type { JointGarch, JointGarchFit, JointMean } from '../../../engine/correlation/joint-garch';
import {
  correlationName,
  type CorrelationSpecification,
} from '../../../engine/correlation/specification';
import { parameterNames } from '../../../engine/garch/forecast';
import type { GarchModel, GarchSpecification } from '../../../engine/garch/specification';

// A class's parameters are rows of factor ALL. With a VAR mean they also hold each factor's equation
// (`JPY.constant`, `JPY.lag.USD`) and the model of its residuals (`JPY.omega`).

/** The shape of a class's model. Its values are in `parameters`. */
export interface ClassEstimate {
  readonly model: string;
  readonly factors: readonly string[];
  readonly specification: CorrelationSpecification;
  /** The models of the VAR's residuals. Null without a VAR mean, when each factor's own model is used. */
  readonly residualModels: readonly GarchSpecification[] | null;
}

function regressorNames(factors: readonly string[]): string[] {
  return ['constant', ...factors.map((factor) => `lag.${factor}`)];
}

export function namedValues(
  { correlation, margins, varCoefficients }: JointGarchFit,
  factors: readonly string[],
): [string, number][] {
  if (varCoefficients === null) return Object.entries(correlation.parameters);
  const ofFactors = factors.flatMap((factor, column) =>
    [
      ...regressorNames(factors).map((name, row) => [name, varCoefficients[row][column]] as const),
      ...Object.entries(margins[column].parameters),
    ].map(([name, value]): [string, number] => [`${factor}.${name}`, value]),
  );
  return [...Object.entries(correlation.parameters), ...ofFactors];
}

export function jointModelOf(
  { factors, specification, residualModels }: ClassEstimate,
  values: Readonly<Record<string, number>>,
  ownMargins: readonly GarchModel[],
): JointGarch {
  const correlation = { specification, parameters: values };
  if (residualModels === null) return { correlation, margins: ownMargins, varCoefficients: null };
  return {
    correlation,
    margins: residualModels.map((margin, i) => ({
      specification: margin,
      parameters: Object.fromEntries(
        parameterNames(margin).map((name) => [name, values[`${factors[i]}.${name}`]]),
      ),
    })),
    varCoefficients: regressorNames(factors).map((name) =>
      factors.map((factor) => values[`${factor}.${name}`]),
    ),
  };
}

const meanPrefixes: Record<JointMean, string> = {
  arma: '',
  var: 'VAR(1)-',
  robustVar: 'robust VAR(1)-',
};

export function jointModelName(mean: JointMean, specification: CorrelationSpecification): string {
  return meanPrefixes[mean] + correlationName(specification);
}
