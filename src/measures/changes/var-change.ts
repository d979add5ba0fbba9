import type { Row } from '../../db/rows';
import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import { classesPresent } from '../../portfolios/exposures/bank-exposures';
import type { RunInputs } from '../../portfolios/run-inputs';
import { leadOf } from '../../vocabulary/methods';
import type { RiskClass } from '../../vocabulary/risk-classes';
import { type Check, foldChange } from '../contract/check';
import { tasksOf } from '../contract/stage';
import { flagsIn } from '../inputs/flags-in';
import { note } from './notes';
import { splitChange } from './split-change';

interface ClassChange {
  readonly riskClass: RiskClass;
  readonly since: Month;
  readonly change: Row<'var_changes'>;
  /** Whether the class's models have the same settings and, but for the new months, much the same history. */
  readonly sameBasis: boolean;
}

/**
 * A restated history is a change of basis only if the challenger's VaR, net of positions, moved by
 * more than this factor. The challenger is the gauge because it has no fitted parameters.
 */
const RESTATED = 1.25;

const basisOf = ({ settings }: RunInputs, riskClass: RiskClass): string =>
  JSON.stringify([
    settings[riskClass],
    settings.confidence,
    settings.historyMonths,
    settings.challenger,
  ]);

/**
 * Trips when a class's VaR has changed several-fold with no market move to explain it. With the same
 * history and settings, re-estimation counts as a response to the market, so only the change of
 * positions is unexplained.
 */
export const varChange: Check<ClassChange[]> = {
  name: 'varChange',

  async read(run) {
    const previous = await run.previous();
    if (!previous) return [];
    const method = leadOf(run.settings);
    const rows = (await run.rows('var_changes', tasksOf(run.tasks, splitChange))).filter(
      ({ bank, factor }) => bank === ALL && factor === ALL,
    );
    const flags = await flagsIn(run);
    return classesPresent(run).flatMap((riskClass) => {
      const [own, rival] = [method, 'challenger'].map((one) =>
        rows.find((row) => row.risk_class === riskClass && row.method === one),
      );
      // In the daily model's first month, it has nothing to be compared with.
      const change = own ?? rival;
      if (!change || !rival || change.previous_var <= 0) return [];
      const restated =
        flags.some(
          ({ code, risk_class }) => code === 'restated_history' && risk_class === riskClass,
        ) && foldChange(rival.var / (rival.previous_var + rival.exposure_effect)) > RESTATED;
      return {
        riskClass,
        since: previous.month,
        change,
        sameBasis: !restated && basisOf(run, riskClass) === basisOf(previous, riskClass),
      };
    });
  },

  compare: (changes, { varChange: threshold }) =>
    changes.map(({ riskClass, since, change, sameBasis }) => {
      const { previous_var: reference, var: value } = change;
      const ratio = value / reference;
      const unexplained = sameBasis ? Math.max(0, 1 + change.exposure_effect / reference) : ratio;
      const mostly =
        foldChange(unexplained) >= Math.sqrt(threshold) && ratio > 1 === unexplained > 1;
      return {
        risk_class: riskClass,
        bank: ALL,
        value,
        reference,
        measure: ratio,
        threshold,
        tripped: foldChange(unexplained) >= threshold || (foldChange(ratio) >= threshold && mostly),
        nearness: foldChange(ratio),
        note: note('check/var_change', riskClass, since, reference, value, unexplained),
      };
    }),
};
