import type { Row } from '../../db/rows';
import { RISK_WEIGHTED_MULTIPLE } from '../../engine/capital/basel-tables';
import { ALL } from '../../engine/codes';
import type { CapitalSettings } from '../../settings/sections/capital';
import type { RiskClass } from '../../vocabulary/risk-classes';
import { type MonthSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { into, type Stage, task } from '../contract/stage';
import { estimateJoint } from '../models/joint/estimate-joint';
import {
  classesPresent,
  planForMonth,
  portfoliosOf,
} from '../../portfolios/exposures/bank-exposures';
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
  readonly settings: Omit<CapitalSettings, 'watch' | 'stressSince'>;
  readonly classes: readonly RiskClass[];
  readonly positions: Positions;
  readonly record: ModelRecord;
}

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
    const { standardised, simplified, frtb, multiplier } = run.settings.capital;
    const classes = classesPresent(run);
    return {
      settings: { standardised, simplified, frtb, multiplier },
      classes,
      portfolios: portfoliosOf(run, classes),
      factors: (await run.output(estimateJoint, WHOLE_MONTH)).factors,
      positions: positionsOf(run),
      record: await readModelRecord(run),
    };
  },

  compute({ settings, classes, positions, record, ...exposures }) {
    const standardised = standardisedWorking(positions, settings.standardised);
    const simplified = chargeTotals(standardised).flatMap(
      ({ bank, risk_class, charge: base }): Row<'capital_working'>[] => {
        if (risk_class === ALL) return [];
        const rate = settings.simplified[risk_class];
        const step = {
          step: 'scaling',
          part: null,
          long: null,
          short: null,
          base,
          rate,
          charge: base * rate,
        };
        return [{ bank, risk_class, approach: 'simplified', factor: ALL, ...step }];
      },
    );
    const frtb = frtbCharges(exposures, settings.frtb);
    const internal = internalCharges(record, classes, settings.multiplier);
    const working = [...standardised, ...simplified, ...internal.working];
    const notes = [...standardisedNotes(positions), ...frtb.notes, ...internal.notes];
    return {
      output: null,
      tables: [
        into('capital', chargeTotals([...working, ...frtb.charges])),
        into('frtb_working', frtb.working),
        into('capital_working', working),
        into(
          'capital_notes',
          notes.map((one) => ({ topic: 'capital' as const, ...one })),
        ),
      ],
    };
  },
};

/** By bank and approach: each class, and the classes together. */
function chargeTotals(
  working: readonly Omit<Row<'capital'>, 'risk_weighted_assets'>[],
): Row<'capital'>[] {
  const sums = new Map<string, Row<'capital'>>();
  for (const { bank, approach, risk_class: own, charge } of working) {
    for (const risk_class of [own, ALL] as const) {
      const key = `${approach} ${risk_class} ${bank}`;
      const sum = (sums.get(key)?.charge ?? 0) + charge;
      const risk_weighted_assets = RISK_WEIGHTED_MULTIPLE * sum;
      sums.set(key, { bank, risk_class, approach, charge: sum, risk_weighted_assets });
    }
  }
  return [...sums.values()];
}
