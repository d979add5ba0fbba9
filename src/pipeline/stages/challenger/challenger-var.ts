import type { Row } from '../../../db/rows';
import { lossVolatility, unitStudentTail } from '../../../engine/challenger/joint-model';
import { ALL } from '../../../engine/codes';
import { note, raised } from '../../../vocabulary/notes';
import { type ClassOrAll, RISK_CLASSES } from '../../../vocabulary/risk-classes';
import { type FactorSubject, WHOLE_MONTH, wholeClass } from '../../../vocabulary/subject';
import { into, notesOn, type Stage, task } from '../../stage';
import { atBothHorizons } from '../horizons';
import { classesPresent, type FactorPosition, totalExposure } from '../portfolios';
import { sensitivitiesOf } from '../risk-factors';
import { estimateJoint } from './estimate-joint';
import { type JointValuation, readJointValuation } from './joint-valuation';

/** The challenger's VaR of every factor and bank in a class, and of every bank across the classes. */
export const challengerVar: Stage<FactorSubject<ClassOrAll>, JointValuation, null> = {
  id: 'challenger-var',
  name: 'challenger',

  plan(run) {
    const classes = classesPresent(run);
    const needs = [task(estimateJoint, WHOLE_MONTH)];
    const subjects = classes.length > 0 ? [...classes.map(wholeClass), WHOLE_MONTH] : [];
    return subjects.map((subject) => ({ subject, needs }));
  },

  read: readJointValuation,

  compute({ riskClass, classes, confidence, estimate, portfolios }) {
    const unit = unitStudentTail(estimate.degreesOfFreedom, 1 - confidence);
    const figures = (
      bank: string,
      factor: string,
      holdings: readonly FactorPosition[],
    ): Row<'var'>[] => {
      const volatility = lossVolatility(estimate, sensitivitiesOf(estimate.factors, holdings));
      return atBothHorizons({
        risk_class: riskClass,
        bank,
        factor,
        method: 'challenger',
        confidence,
        exposure: totalExposure(holdings),
        var: unit.var * volatility,
        es: unit.es * volatility,
        model: estimate.name,
      });
    };
    const rows = portfolios.flatMap(({ bank, holdings }) => [
      ...(riskClass === ALL ? [] : holdings.flatMap((held) => figures(bank, held.factor, [held]))),
      ...figures(bank, ALL, holdings),
    ]);
    const absent = riskClass === ALL ? RISK_CLASSES.filter((name) => !classes.includes(name)) : [];
    const notes = raised(absent.length > 0 && note('classes_absent', absent));
    return { output: null, tables: [into('var', rows), notesOn(WHOLE_MONTH, notes)] };
  },
};
