import { ALL, type RiskClass } from '../../../engine/codes';
import type { CapitalSettings } from '../../../settings/sections/capital';
import type { Stage } from '../../stage';
import { classesPresent } from '../portfolios';
import {
  capitalCharges,
  capitalNotes,
  type CapitalRow,
  capitalWorking,
  type WorkingRow,
} from './capital-tables';
import { headlineTasks } from './headline-vars';
import {
  backtestTasks,
  internalNotes,
  internalWorking,
  type ModelRecord,
  readModelRecord,
} from './internal-working';
import { standardisedNotes } from './standardised-notes';
import { type Positions, positionsOf, standardisedWorking } from './standardised-working';

interface Input {
  readonly settings: Omit<CapitalSettings, 'watch'>;
  readonly classes: readonly RiskClass[];
  readonly positions: Positions;
  readonly record: ModelRecord;
}

/** The standardised, simplified and internal-model charges, each with its working. */
export const chargeCapital: Stage<Input, null> = {
  id: 'capital',
  name: 'capital',

  plan(run, planned) {
    const { headline } = run.settings;
    const needs = [...headlineTasks(planned, headline), ...backtestTasks(planned, headline)];
    return classesPresent(run).length > 0 ? [{ subject: ALL, needs }] : [];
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
      ({ bank, risk_class, charge: base }): WorkingRow[] => {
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
        capitalCharges.with(chargeTotals(working)),
        capitalWorking.with(working),
        capitalNotes.with(notes.map((one) => ({ topic: 'capital', ...one }))),
      ],
    };
  },
};

/** By bank and approach: each class, and the classes together. */
function chargeTotals(working: readonly WorkingRow[]): CapitalRow[] {
  const sums = new Map<string, CapitalRow>();
  for (const { bank, approach, risk_class: own, charge } of working) {
    for (const risk_class of [own, ALL] as const) {
      const key = `${approach} ${risk_class} ${bank}`;
      sums.set(key, { bank, risk_class, approach, charge: (sums.get(key)?.charge ?? 0) + charge });
    }
  }
  return [...sums.values()];
}
