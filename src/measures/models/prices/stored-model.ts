import type { NewRow } from '../../../db/rows';
import type { GarchModel } from '../../../engine/garch/specification';
import { type StoredRun, task } from '../../contract/stage';
import { estimateFactor } from './estimate-factor';
import { factorReturns, type PriceFactor } from '../../../portfolios/markets/price-series';

/** A factor's model as its estimate stored it, with the returns that it runs on. */
export interface StoredModel extends GarchModel {
  readonly returns: readonly number[];
  readonly heldOut: number;
}

export async function storedModel(
  run: StoredRun,
  factor: PriceFactor,
  sample: NewRow<'parameters'>['sample'],
): Promise<StoredModel> {
  const { specification, heldOut } = (await run.output(estimateFactor, factor))[sample];
  const rows = await run.rows('parameters', [task(estimateFactor, factor)]);
  return {
    specification,
    parameters: valuesOf(rows.filter((row) => row.sample === sample)),
    returns: factorReturns(run, factor),
    heldOut,
  };
}

export function valuesOf(rows: readonly NewRow<'parameters'>[]): Record<string, number> {
  return Object.fromEntries(rows.map(({ name, value }) => [name, value]));
}
