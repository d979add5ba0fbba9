import { ALL } from '../../../engine/codes';
import type { GarchModel } from '../../../engine/garch/specification';
import type { PlannedTask, RunInputs, StoredRun, TaskName } from '../../stage';
import { classExposures } from '../positions';
import { type ParameterRow, parameters } from '../result-tables';
import { estimateFactor } from './estimate-factor';
import {
  factorReturns,
  type PlannedFactor,
  priceClasses,
  priceFactors,
  type PriceSubject,
  subjectOf,
} from './price-series';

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

/** A task for each factor that `wanted` picks, after its estimate if it has one. */
export function afterEstimates(
  run: RunInputs,
  wanted: (factor: PlannedFactor) => boolean,
): PlannedTask[] {
  return priceFactors(run)
    .filter(wanted)
    .map((factor) => {
      const subject = subjectOf(factor);
      return { subject, needs: factor.estimated ? [{ stage: 'estimate', subject }] : [] };
    });
}

/** A task for each class that has estimates, after all of those planned so far. */
export function afterClassEstimates(planned: readonly TaskName[]): PlannedTask[] {
  return priceClasses
    .map((riskClass) => ({
      subject: subjectOf({ riskClass, factor: ALL }),
      needs: planned.filter(
        ({ stage, subject }) => stage === 'estimate' && subject.startsWith(`${riskClass}/`),
      ),
    }))
    .filter(({ needs }) => needs.length > 0);
}

/** What values one factor for every bank. */
export interface FactorValuation extends PriceSubject {
  /** Null when there is no series, and then every exposure is zero. */
  readonly model: StoredModel | null;
  readonly confidence: number;
  readonly exposures: readonly { readonly bank: string; readonly exposure: number }[];
}

export async function readFactorValuation(
  run: StoredRun,
  factor: PriceSubject,
  sample: ParameterRow['sample'],
): Promise<FactorValuation> {
  const { factors, banks } = classExposures(run, factor.riskClass);
  const column = factors.indexOf(factor.factor);
  const estimated = run.tasks.some(
    ({ stage, subject }) => stage === 'estimate' && subject === subjectOf(factor),
  );
  return {
    ...factor,
    model: estimated ? await storedModel(run, factor, sample) : null,
    confidence: run.settings.confidence,
    exposures: banks.map(({ bank, amounts }) => ({ bank, exposure: amounts[column] })),
  };
}
