import type { Order } from '../garch/variance/variance-model';
import type { JointDistributionName } from './distributions';
import { correlationModels, type CorrelationName } from './models';
import type { Dynamics } from './models/dynamics';

export interface CorrelationSpecification {
  readonly model: CorrelationName;
  /** The number of a terms and of b terms. CCC has none, and ignores it. */
  readonly order: Order;
  readonly distribution: JointDistributionName;
  /** For FDCC, each factor's group, counted from 0. Without it the factors form one group. */
  readonly groups?: readonly number[];
}

export interface CorrelationModel {
  readonly specification: CorrelationSpecification;
  readonly parameters: Readonly<Record<string, number>>;
}

/** Such as `DCC(1,1)-mvnorm`. */
export function correlationName({ model, order, distribution }: CorrelationSpecification): string {
  return `${model}${model === 'CCC' ? '' : `(${order.join()})`}-${distribution}`;
}

/** Why a specification is invalid; undefined if it is valid. */
export function objectionToCorrelation({
  model,
  order,
}: Pick<CorrelationSpecification, 'model' | 'order'>): string | undefined {
  if (!order.every((lags) => [0, 1, 2].includes(lags)))
    return 'an order is two whole numbers, each from 0 to 2';
  if (model !== 'CCC' && order[0] === 0)
    return 'with no a term the correlation never moves. Choose CCC';
  return undefined;
}

export function dynamicsOf({ model, order, groups = [] }: CorrelationSpecification): Dynamics {
  return correlationModels[model](order, Math.max(0, ...groups) + 1);
}
