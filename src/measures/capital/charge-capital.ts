import { ALL } from '../../engine/codes';
import { classesPresent, portfoliosOf } from '../../portfolios/exposures/bank-exposures';
import { type MonthSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { into, planForMonth, type Stage, task } from '../contract/stage';
import { estimateJoint } from '../models/joint/estimate-joint';
import { capitalNotes, type ChargeRules, chargeRules, chargeTotals, simplified } from './charges';
import { frtbCharges, type FrtbInput } from './frtb';
import {
  internalCharges,
  type ModelRecord,
  modelRecordTasks,
  readModelRecord,
} from './internal-model';
import {
  type Positions,
  positionsOf,
  standardisedNotes,
  standardisedWorking,
} from './standardised';

interface Input extends FrtbInput {
  readonly settings: ChargeRules;

  readonly positions: Positions;
  readonly record: ModelRecord;
}

const SCALING_STEP = { factor: ALL, step: 'scaling', part: null, long: null, short: null } as const;

/** The standardised, simplified, FRTB and internal-model charges, each with its working. */
export const chargeCapital: Stage<MonthSubject, Input, null> = {
  id: 'capital',
  name: 'capital',

  plan: (run, planned) =>
    planForMonth(run, [
      task(estimateJoint, WHOLE_MONTH),
      ...modelRecordTasks(planned, run.settings),
    ]),

  async read(run) {
    return {
      settings: chargeRules(run),
      portfolios: portfoliosOf(run, classesPresent(run)),
      factors: (await run.output(estimateJoint, WHOLE_MONTH)).factors,
      positions: positionsOf(run),
      record: await readModelRecord(run),
    };
  },

  compute({ settings, positions, record, ...exposures }) {
    const standardised = standardisedWorking(positions, settings.standardised);
    const scaled = chargeTotals(standardised).flatMap(({ risk_class, ...total }) =>
      risk_class === ALL
        ? []
        : { ...simplified({ risk_class, ...total }, settings), ...SCALING_STEP },
    );
    const frtb = frtbCharges(exposures, settings);
    const internal = internalCharges(record, settings.multiplier);
    const working = [...standardised, ...scaled, ...internal.working];
    const notes = [...standardisedNotes(positions), ...frtb.notes, ...internal.notes];
    return {
      output: null,
      tables: [
        into('capital', [
          ...chargeTotals([...standardised, ...scaled, ...frtb.lines]),
          ...internal.charges,
        ]),
        into('frtb_working', frtb.working),
        into('capital_working', working),
        capitalNotes('capital', notes),
      ],
    };
  },
};
