import type { Row } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import type { CapitalSettings } from '../../../settings/sections/capital';
import type { RiskClass } from '../../../vocabulary/risk-classes';
import type { MonthSubject } from '../../../vocabulary/subject';
import { into, type Stage } from '../../stage';
import { classesPresent, planForMonth } from '../portfolios';
import { capitalVarTasks } from './capital-vars';
import {
  backtestTasks,
  internalNotes,
  internalWorking,
  type ModelRecord,
  readModelRecord,
} from './internal-model';
import {
  type Positions,
  positionsOf,
  standardisedNotes,
  standardisedWorking,
} from './standardised';

interface Input {
  readonly settings: Omit<CapitalSettings, 'watch' | 'frtb'>;
  readonly classes: readonly RiskClass[];
  readonly positions: Positions;
  readonly record: ModelRecord;
}

/** The standardised, simplified and internal-model charges, each with its working. */
export const chargeCapital: Stage<MonthSubject, Input, null> = {
  id: 'capital',
  name: 'capital',

  plan(run, planned) {
    const { headline } = run.settings;
    const needs = [...capitalVarTasks(planned, headline), ...backtestTasks(planned, headline)];
    return planForMonth(run, needs);
  },

  async read(run) {
    const { standardised, simplified, multiplier } = run.settings.capital;
    return {
      settings: { standardised, simplified, multiplier },
      classes: classesPresent(run),
      positions: positionsOf(run),
      record: await readModelRecord(run),
    };
  },

  compute({ settings, classes, positions, record }) {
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
    const working = [
      ...standardised,
      ...simplified,
      ...internalWorking(record, classes, settings.multiplier),
    ];
    const notes = [...standardisedNotes(positions), ...internalNotes(record, classes)];
    return {
      output: null,
      tables: [
        into('capital', chargeTotals(working)),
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
function chargeTotals(working: readonly Row<'capital_working'>[]): Row<'capital'>[] {
  const sums = new Map<string, Row<'capital'>>();
  for (const { bank, approach, risk_class: own, charge } of working) {
    for (const risk_class of [own, ALL] as const) {
      const key = `${approach} ${risk_class} ${bank}`;
      sums.set(key, { bank, risk_class, approach, charge: (sums.get(key)?.charge ?? 0) + charge });
    }
  }
  return [...sums.values()];
}
