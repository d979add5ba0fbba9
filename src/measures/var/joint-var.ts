import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { tiltedVolatility } from '../../engine/daily/daily-risk';
import { unitStudentTail } from '../../engine/joint/joint-model';
import { type FactorPosition, totalExposure } from '../../portfolios/exposures/bank-exposures';
import { sensitivitiesOf } from '../../portfolios/exposures/exposure-portfolio';
import type { JointMethod } from '../../vocabulary/methods';
import { raised } from '../../vocabulary/note';
import { type ClassOrAll, RISK_CLASSES } from '../../vocabulary/risk-classes';
import { type FactorSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { into, notesOn, type Stage, type TableRows } from '../contract/stage';
import { atBothHorizons } from '../models/horizons';
import { estimateJoint } from '../models/joint/estimate-joint';
import {
  type JointStage,
  type JointValuation,
  planJointValuations,
  readJointValuation,
} from '../models/joint/joint-valuation';
import { note } from './notes';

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

  plan: (run, planned) => planJointValuations(run, planned, model),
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
