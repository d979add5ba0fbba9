import type { Row, VarMethod } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { note } from './notes';
import { STAND_IN } from '../../vocabulary/risk-classes';
import type { FactorSubject } from '../../vocabulary/subject';
import { inClass, into, notesOn, type Stage, type Task, tasksOf } from '../contract/stage';
import { atBothHorizons } from '../models/horizons';
import { portfoliosOf, totalExposure } from '../../portfolios/exposures/bank-exposures';
import { stressFactor } from './prices/stress-factor';
import { varFactor } from './prices/var-factor';
import { stressCurve } from './rates/stress-curve';
import { varCurve } from './rates/var-curve';
import { atHighestRate, standIns } from '../../portfolios/markets/stand-ins';

interface Input extends FactorSubject {
  /** The system's monthly figures of the class's other factors. */
  readonly others: readonly Row<'var'>[];
  readonly exposures: readonly { readonly bank: string; readonly exposure: number }[];
}

function measured(tasks: readonly Task[], { riskClass }: FactorSubject): Task[] {
  return inClass(tasksOf(tasks, varFactor, stressFactor, varCurve, stressCurve), riskClass);
}

/** VaR and stress VaR of a small factor with no usable data, at the highest rate of its class. */
export const varStandIn: Stage<FactorSubject, Input, null> = {
  id: 'var-stand-in',
  name: 'var',
  plan: (run, planned) =>
    standIns(run).map(({ riskClass, factor }) => ({
      subject: { riskClass, factor },
      needs: measured(planned, { riskClass, factor }),
    })),

  async read(run, subject) {
    const rows = await run.rows('var', measured(run.tasks, subject));
    return {
      ...subject,
      others: rows.filter(({ bank, horizon_days }) => bank === ALL && horizon_days === 20),
      exposures: portfoliosOf(run, [subject.riskClass]).map(({ bank, holdings }) => ({
        bank,
        exposure: totalExposure(holdings.filter(({ factor }) => factor === subject.factor)),
      })),
    };
  },

  compute({ riskClass, factor, others, exposures }) {
    const of = (method: VarMethod): Row<'var'>[] => others.filter((row) => row.method === method);
    const rows = (['univariate', 'stress'] as const).flatMap((method) =>
      exposures.flatMap(({ bank, exposure }) =>
        atBothHorizons({
          ...of(method)[0],
          ...atHighestRate(of(method), exposure),
          bank,
          factor,
          exposure,
          model: STAND_IN,
        }),
      ),
    );
    const marked = note('stand_in', factor, riskClass, atHighestRate(of('univariate'), 1).factor);
    return { output: null, tables: [into('var', rows), notesOn({ riskClass, factor }, [marked])] };
  },
};
