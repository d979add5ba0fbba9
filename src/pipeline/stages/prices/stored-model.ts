import type { GarchModel } from '../../../engine/garch/specification';
import type { StoredRun } from '../../stage';
import { type ParameterRow, parameters } from '../result-tables';
import { estimateFactor } from './estimate-factor';
import { factorReturns, type PriceSubject, subjectOf } from './price-series';

/** A factor's model as its estimate stored it, with the returns that it runs on. */
export interface StoredModel extends GarchModel {
  readonly returns: readonly number[];
  readonly heldOut: number;
}

export async function storedModel(
  run: StoredRun,
  factor: PriceSubject,
  sample: ParameterRow['sample'],
): Promise<StoredModel> {
  const subject = subjectOf(factor);
  const { specification, heldOut } = (await run.output(estimateFactor, subject))[sample];
  const rows = await run.rows(parameters, [{ stage: 'estimate', subject }]);
  return {
    specification,
    parameters: valuesOf(rows.filter((row) => row.sample === sample)),
    returns: factorReturns(run, factor),
    heldOut,
  };
}

export function valuesOf(rows: readonly ParameterRow[]): Record<string, number> {
  return Object.fromEntries(rows.map(({ name, value }) => [name, value]));
}
