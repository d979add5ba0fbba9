import { GOLD } from '../../codes';
import { bracket } from '../../market/bracket';
import { Refusal } from '../../refusal';
import type { FrtbClass, FrtbFactor } from './risk-classes';
import { OPTION_MATURITIES, RATE_TENORS } from './rules';

export interface SensitivityPlace {
  readonly riskClass: FrtbClass;
  /** A currency; for equity, "1" to "13"; for a commodity, XAU. */
  readonly bucket: string;
  /** An equity's issuer or index. Sensitivities to one name are netted. */
  readonly name?: string;
}

/** The change in value for a unit move: PV01 ÷ 0.0001, market value, or vega × implied volatility. */
export interface LinearSensitivity extends SensitivityPlace {
  readonly measure: 'delta' | 'vega';
  /** A curve's tenor or an option's maturity, in years. It is split linearly between Basel's tenors. */
  readonly tenor?: number;
  readonly sensitivity: number;
}

/** For the factor moved up and down by its delta weight, the loss less what delta explains. */
export interface CurvatureSensitivity extends SensitivityPlace {
  readonly riskClass: 'fx' | 'equity' | 'commodity';
  readonly measure: 'curvature';
  readonly up: number;
  readonly down: number;
}

export type FrtbSensitivity = LinearSensitivity | CurvatureSensitivity;
export type FrtbMeasure = FrtbSensitivity['measure'];

export interface NetFactor extends FrtbFactor {
  /** [sensitivity] for delta and vega, and [up, down] for curvature. */
  readonly amounts: number[];
}

/** Nets the sensitivities of one bucket and measure by risk factor. */
export function netFactors(sensitivities: readonly FrtbSensitivity[]): NetFactor[] {
  const nets = new Map<string, NetFactor>();
  for (const one of sensitivities) {
    const amounts = one.measure === 'curvature' ? [one.up, one.down] : [one.sensitivity];
    if (!amounts.every(Number.isFinite)) throw new Refusal(`${described(one)} is not a number.`);
    const name = one.riskClass === 'equity' ? (one.name ?? '') : '';
    for (const [years, share] of tenorShares(one)) {
      const key = `${years} ${name}`;
      const net = nets.get(key) ?? { name, years, amounts: amounts.map(() => 0) };
      amounts.forEach((amount, side) => (net.amounts[side] += share * amount));
      nets.set(key, net);
    }
  }
  return [...nets.values()];
}

function tenorShares(one: FrtbSensitivity): [years: number, share: number][] {
  if (one.measure === 'curvature' || (one.measure === 'delta' && one.riskClass !== 'rates'))
    return [[0, 1]];
  if (one.tenor === undefined || !(one.tenor >= 0))
    throw new Refusal(`${described(one)} needs a tenor, in years.`);
  const tenors = one.measure === 'vega' ? OPTION_MATURITIES : RATE_TENORS;
  const { lower, upper, weight } = bracket(tenors, one.tenor);
  return [
    [tenors[lower], weight],
    [tenors[upper], 1 - weight],
  ];
}

function described({ riskClass, measure, bucket }: FrtbSensitivity): string {
  return `The ${riskClass} ${measure} in bucket ${bucket}`;
}

/** Where a position that is reported as a currency belongs. The 1996 method counts gold as one, and FRTB does not. */
export function currencyPlace(code: string): { riskClass: 'fx' | 'commodity'; bucket: string } {
  return { riskClass: code === GOLD ? 'commodity' : 'fx', bucket: code };
}
