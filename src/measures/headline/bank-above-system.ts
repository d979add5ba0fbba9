import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { RISK_CLASSES } from '../../vocabulary/risk-classes';
import type { Check } from '../contract/check';
import { leadingRows } from './leading-method';
import { note } from './notes';

/**
 * Trips when a bank's VaR in a class is above the system's, and other banks' opposite positions
 * cannot explain it: the bank's position exceeds the reported total plus all the positions on the
 * other side.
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

      /** The factor in which that excess carries most VaR, or null if the excesses are too small to matter. */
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
/** Excesses that carry less than this share of the bank's VaR are ignored. */
const LEAST_PART = 0.05;
