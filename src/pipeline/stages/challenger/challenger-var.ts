import { lossVolatility, unitStudentTail } from '../../../engine/challenger/joint-model';
import { ALL, RISK_CLASSES, type RiskClass } from '../../../engine/codes';
import type { Stage } from '../../stage';
import { atBothHorizons } from '../horizons';
import { classWords } from '../notes';
import { classesPresent, type FactorPosition, totalExposure } from '../portfolios';
import { type ModelNoteRow, modelNotes, varFigures, type VarRow } from '../result-tables';
import { estimateJoint } from './estimate-joint';
import { sensitivitiesOf } from './joint-estimate';
import { type JointValuation, readJointValuation } from './joint-valuation';

/** The challenger's VaR of every factor and bank in a class, and of every bank across the classes. */
export const challengerVar: Stage<JointValuation, null> = {
  id: 'challenger-var',
  name: 'challenger',

  plan(run) {
    const subjects = classesPresent(run).map((riskClass) => `${riskClass}/${ALL}`);
    const needs = [{ stage: estimateJoint.name, subject: ALL }];
    return subjects.length > 0 ? [...subjects, ALL].map((subject) => ({ subject, needs })) : [];
  },

  read: readJointValuation,

  compute({ riskClass, classes, confidence, estimate, portfolios }) {
    const unit = unitStudentTail(estimate.degreesOfFreedom, 1 - confidence);
    const figures = (
      bank: string,
      factor: string,
      holdings: readonly FactorPosition[],
    ): VarRow[] => {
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
    const notes = riskClass === ALL ? absentClasses(classes) : [];
    return { output: null, tables: [varFigures.with(rows), modelNotes.with(notes)] };
  },
};

function absentClasses(classes: readonly RiskClass[]): ModelNoteRow[] {
  const absent = RISK_CLASSES.filter((name) => !classes.includes(name)).map(
    (name) => classWords[name],
  );
  if (absent.length === 0) return [];
  return [
    {
      risk_class: ALL,
      factor: ALL,
      code: 'classes_absent',
      severity: 'warning',
      message: `The month has no ${absent.map(([english]) => english).join(' or ')} exposures, so the VaR across classes leaves that risk out.`,
      message_zh: `本月沒有${absent.map(([, chinese]) => chinese).join('與')}曝險資料，跨風險類別的 VaR 未包含該項風險。`,
    },
  ];
}
