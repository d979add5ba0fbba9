import { type DistributionName, distributionNames } from '../distributions';
import { Refusal } from '../refusal';
import { varianceModels, type VarianceName, varianceNames } from './variance';
import type { Order } from './variance/variance-model';

/** A model of one series: mean × variance × distribution. */
export interface GarchSpecification {
  readonly variance: VarianceName;
  /** The number of α terms and of β terms, each from 0 to 2. */
  readonly garch: Order;
  /** The number of AR terms and of MA terms, each from 0 to 2. */
  readonly arma: Order;
  /** Whether the mean is fractionally differenced. */
  readonly arfima: boolean;
  /** The power of σ that enters the mean, or 0 for none. */
  readonly archInMean: 0 | 1 | 2;
  readonly distribution: DistributionName;
}

/** A specification with a value for each of its parameters, in the units of the returns. */
export interface GarchModel {
  readonly specification: GarchSpecification;
  readonly parameters: Readonly<Record<string, number>>;
}

export const defaultSpecification: GarchSpecification = Object.freeze({
  variance: 'gjrGARCH',
  garch: [1, 1] as const,
  arma: [1, 1] as const,
  arfima: false,
  archInMean: 0,
  distribution: 'sged',
});

/** GARCH(1,1) with a constant mean and normal shocks. */
export const PLAIN_GARCH: GarchSpecification = {
  variance: 'sGARCH',
  garch: [1, 1],
  arma: [0, 0],
  arfima: false,
  archInMean: 0,
  distribution: 'norm',
};

/** Such as `ARMA(1,1)-gjrGARCH(1,1)-sged`, or `ARFIMA(0,d,0)-sGARCH(1,1)-M2-norm`. */
export function modelName(specification: GarchSpecification): string {
  const { variance, garch, arma, arfima, archInMean, distribution } = specification;
  const mean = arfima ? `ARFIMA(${arma.join(',d,')})` : `ARMA(${arma.join()})`;
  const inMean = archInMean > 0 ? `-M${archInMean}` : '';
  return `${mean}-${variance}(${garch.join()})${inMean}-${distribution}`;
}

/** Why a specification is invalid; undefined if it is valid. */
export function objectionTo(specification: GarchSpecification): string | undefined {
  const { variance, garch, arma, archInMean, distribution } = specification;
  if (!varianceNames.includes(variance)) {
    return `there is no variance model "${variance}". Choose from ${varianceNames.join(', ')}`;
  }
  if (!distributionNames.includes(distribution)) {
    return `there is no distribution "${distribution}". Choose from ${distributionNames.join(', ')}`;
  }
  if (![garch, arma].every((order) => order.length === 2 && order.every(isZeroToTwo))) {
    return 'an order is two whole numbers, each from 0 to 2';
  }
  if (!isZeroToTwo(archInMean)) return 'ARCH-in-mean is 0, 1 or 2';
  if (archInMean > 0 && garch[0] === 0 && variance !== 'fiGARCH') {
    return 'with no α term σ ignores the returns, so ARCH-in-mean cannot be told from the constant. Add an α term or drop ARCH-in-mean';
  }
  return varianceModels[variance].objection?.(garch);
}

function isZeroToTwo(count: number): boolean {
  return count === 0 || count === 1 || count === 2;
}

/** Fills in the defaults, and refuses an invalid combination. */
export function specify(choices: Partial<GarchSpecification> = {}): GarchSpecification {
  const specification = withChoices(defaultSpecification, choices);
  const objection = objectionTo(specification);
  if (objection !== undefined) throw new Refusal(`${modelName(specification)}: ${objection}.`);
  return specification;
}

/** `base`, overridden by the defined fields of `choices`. Other keys are ignored. */
export function withChoices(
  base: GarchSpecification,
  choices: Partial<GarchSpecification>,
): GarchSpecification {
  return {
    variance: choices.variance ?? base.variance,
    garch: choices.garch ?? base.garch,
    arma: choices.arma ?? base.arma,
    arfima: choices.arfima ?? base.arfima,
    archInMean: choices.archInMean ?? base.archInMean,
    distribution: choices.distribution ?? base.distribution,
  };
}
