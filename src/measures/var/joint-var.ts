import type { Row } from '../../db/rows';
import { unitStudentTail } from '../../engine/joint/joint-model';
import { ALL } from '../../engine/codes';
import { tiltedVolatility } from '../../engine/daily/daily-risk';
import type { JointMethod } from '../../vocabulary/methods';
import { note, raised } from '../../vocabulary/notes';
import { type ClassOrAll, RISK_CLASSES } from '../../vocabulary/risk-classes';
import { type FactorSubject, WHOLE_MONTH, wholeClass } from '../../vocabulary/subject';
import { into, notesOn, type Stage, type TableRows, tasksOf } from '../contract/stage';
import { atBothHorizons } from '../models/horizons';
import {
  classesPresent,
  type FactorPosition,
  totalExposure,
} from '../../portfolios/exposures/bank-exposures';
import { sensitivitiesOf } from '../../portfolios/risk-factors';
import { estimateJoint } from '../models/joint/estimate-joint';
import {
  type JointStage,
  type JointValuation,
  readJointValuation,
} from '../models/joint/joint-valuation';

export type JointVarStage = Stage<FactorSubject<ClassOrAll>, JointValuation, null>;

/**
 * A joint model's VaR of every factor and bank in a class, and of every bank across the classes.
 * The task across the classes also stores the notes.
 */
export const jointVarStage = (
  method: JointMethod,
  model: JointStage,
  notesOf: (valuation: JointValuation) => TableRows[],
): JointVarStage => ({
  id: `${method}-var`,
  name: method,

  plan: (run, planned) =>
    tasksOf(planned, model).flatMap((need) =>
      [...classesPresent(run).map(wholeClass), WHOLE_MONTH].map((subject) => ({
        subject,
        needs: [need],
      })),
    ),

  read: (run, subject) => readJointValuation(run, subject, model),

  compute(valuation) {
    const { riskClass, confidence, estimate, portfolios } = valuation;
    const unit = unitStudentTail(estimate.degreesOfFreedom, 1 - confidence);
    const figures = (
      bank: string,
      factor: string,
      holdings: readonly FactorPosition[],
    ): Row<'var'>[] => {
      const volatility = tiltedVolatility(estimate, sensitivitiesOf(estimate.factors, holdings));
      return atBothHorizons({
        risk_class: riskClass,
        bank,
        factor,
        method,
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
    return {
      output: null,
      tables: [into('var', rows), ...(riskClass === ALL ? notesOf(valuation) : [])],
    };
  },
});

export const challengerVar = jointVarStage('challenger', estimateJoint, ({ classes }) => {
  const absent = RISK_CLASSES.filter((name) => !classes.includes(name));
  return [notesOn(WHOLE_MONTH, raised(absent.length > 0 && note('classes_absent', absent)))];
});
