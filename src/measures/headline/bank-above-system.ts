import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { RISK_CLASSES } from '../../vocabulary/risk-classes';
import type { Check } from '../contract/check';
import { leadingRows } from './leading-method';
import { note } from './notes';

/**
 * A bank whose VaR in a class is above the system's. That is sound when other banks hold the other
 * side. It is not when the bank's position is more than the total and all theirs leave room for.
 */
export const bankAboveSystem: Check<Row<'var'>[]> = {
  name: 'bankAboveSystem',
  read: (run) => leadingRows(run),

  compare: (rows, { bankAboveSystem: threshold }) =>
    RISK_CLASSES.flatMap((riskClass) => {
      const own = rows.filter((row) => row.risk_class === riskClass);
      const totals = own.filter(({ factor }) => factor === ALL);
      const system = totals.find(({ bank }) => bank === ALL)?.var ?? 0;
      const byFactor = groupBy(
        own.filter(({ factor }) => factor !== ALL),
        ({ factor }) => factor,
      );

      /** The factor with the most VaR that the total has no room for. A ladder's exposure is long + short. */
      const unoffset = (bank: string): string | null => {
        const excesses = [...byFactor].flatMap(([factor, all]) => {
          const position = all.find((row) => row.bank === bank);
          if (!position?.exposure) return [];
          const side = Math.sign(position.exposure);
          const room = sumOf(all, (row) =>
            row.bank === ALL ? side * row.exposure : Math.max(0, -side * row.exposure),
          );
          const excess = 1 - room / Math.abs(position.exposure);
          return excess > ROUNDING ? { factor, risk: Math.min(1, excess) * position.var } : [];
        });
        const bankVar = totals.find((row) => row.bank === bank)!.var;
        const matters = sumOf(excesses, ({ risk }) => risk) > LEAST_PART * bankVar;
        return matters ? excesses.sort((a, b) => b.risk - a.risk)[0].factor : null;
      };
      return totals
        .filter(({ bank, var: value }) => bank !== ALL && value > 0)
        .map(({ bank, var: value }) => {
          const factor = value > threshold * system ? unoffset(bank) : null;
          return {
            risk_class: riskClass,
            bank,
            factor,
            value,
            reference: system,
            measure: value / system,
            threshold,
            tripped: factor !== null,
            nearness: value,
            note: note('check/bank_above_system', riskClass, bank, value, system, factor),
          };
        });
    }),
};

const ROUNDING = 1e-3;
/** Less of the bank's VaR than this does not account for its size. */
const LEAST_PART = 0.05;
