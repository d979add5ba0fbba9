import { lossVolatility, unitStudentTail } from '../../../engine/challenger/joint-model';
import { ALL, type RiskClass } from '../../../engine/codes';
import type { Stage, StoredRun } from '../../stage';
import { atBothHorizons } from '../horizons';
import {
  type BankPortfolio,
  classesOf,
  classesPresent,
  type FactorPosition,
  portfoliosOf,
  totalExposure,
} from '../portfolios';
import { type ModelNoteRow, modelNotes, varFigures, type VarRow } from '../result-tables';
import { estimateJoint } from './estimate-joint';
import { type JointEstimate, sensitivitiesOf, withinClasses } from './joint-estimate';

/** The portfolios of one class, or of all together, and the model that values them. */
export interface JointValuation {
  readonly riskClass: VarRow['risk_class'];
  readonly classes: readonly RiskClass[];
  readonly confidence: number;
  readonly estimate: JointEstimate;
  readonly portfolios: readonly BankPortfolio[];
}

export async function readJointValuation(run: StoredRun, subject: string): Promise<JointValuation> {
  const classes = classesOf(run, subject);
  return {
    riskClass: subject === ALL ? ALL : classes[0],
    classes,
    confidence: run.settings.confidence,
    estimate: withinClasses(await run.output(estimateJoint, ALL), classes),
    portfolios: portfoliosOf(run, classes),
  };
}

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

const CLASS_NAMES = [
  ['fx', 'FX', '外匯'],
  ['equity', 'equity', '股權'],
  ['rates', 'interest-rate', '利率'],
] as const;

function absentClasses(classes: readonly RiskClass[]): ModelNoteRow[] {
  const absent = CLASS_NAMES.filter(([riskClass]) => !classes.includes(riskClass));
  if (absent.length === 0) return [];
  return [
    {
      risk_class: ALL,
      factor: ALL,
      code: 'classes_absent',
      severity: 'warning',
      message: `The month has no ${absent.map((names) => names[1]).join(' or ')} exposures, so the VaR across classes leaves that risk out.`,
      message_zh: `本月沒有${absent.map((names) => names[2]).join('與')}曝險資料，跨風險類別的 VaR 未包含該項風險。`,
    },
  ];
}
