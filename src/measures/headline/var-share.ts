import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { isPriceClass } from '../../vocabulary/risk-classes';
import type { Check } from '../contract/check';
import { leadingRows } from './leading-method';
import { note } from './notes';

/** Trips when the system's VaR in a factor is too large a share of its exposure. */
export const varShare: Check<Row<'var'>[]> = {
  name: 'varShare',
  read: async (run) =>
    (await leadingRows(run)).filter(({ bank, factor }) => bank === ALL && factor !== ALL),

  compare: (rows, limits) =>
    rows.flatMap(({ risk_class, factor, exposure, var: value }) => {
      if (risk_class === ALL || exposure === 0) return [];
      const measure = value / Math.abs(exposure);
      const threshold = limits.varShare[isPriceClass(risk_class) ? 'prices' : 'curves'];
      return {
        risk_class,
        bank: ALL,
        factor,
        value,
        reference: exposure,
        measure,
        threshold,
        tripped: measure > threshold,
        nearness: measure,
        note: note('check/var_share', risk_class, factor, value, exposure),
      };
    }),
};
