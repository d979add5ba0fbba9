import type { Row } from '../../db/rows';
import type { Episode } from '../../engine/book/analysis/replay';
import type { ExposedPortfolio } from '../../engine/scenarios/revaluation';
import { isPriceClass } from '../../vocabulary/risk-classes';
import { type MonthSubject, subjectCode, WHOLE_MONTH } from '../../vocabulary/subject';
import { say, type Text } from '../../vocabulary/text';
import { type PlannedTask, type RunInputs, task } from '../contract/stage';
import { estimateJoint } from '../models/joint/estimate-joint';
import { type FactorPosition, planForMonth } from '../../portfolios/exposures/bank-exposures';
import { type RiskFactor, sensitivitiesOf } from '../../portfolios/risk-factors';

/** One move for each factor of the joint model: a log return, or a change of yield. */
export interface Shock {
  readonly moves: readonly number[];
  /** Which of them are expected values. */
  readonly expected?: readonly boolean[];
  readonly episode?: Episode;
}

export interface Scenario {
  readonly name: string;
  readonly family: Row<'scenarios'>['family'];
  readonly title: Text;
  readonly remark?: Text;
  /** What moves alike for every bank. Without this and `own`, the scenario cannot be applied. */
  readonly shock?: Shock;
  /** Each bank's own shock, in its place. */
  readonly own?: ReadonlyMap<string, Shock>;
  /** The scenario that is shown in its stead. */
  readonly supersededBy?: string;
}

export function exposedPortfolio(
  factors: readonly RiskFactor[],
  holdings: readonly FactorPosition[],
): ExposedPortfolio {
  return {
    sensitivities: sensitivitiesOf(factors, holdings),
    isPrice: factors.map(({ riskClass }) => isPriceClass(riskClass)),
  };
}

/** One task for the month, once the joint model is estimated. */
export function planOnJointModel(run: RunInputs): PlannedTask<MonthSubject>[] {
  return planForMonth(run, [task(estimateJoint, WHOLE_MONTH)]);
}

/** The `i`-th row of a list of scenarios. */
export function scenarioRow(
  { name, family, title, remark, supersededBy }: Scenario,
  i: number,
  applied: boolean,
): Row<'scenarios'> {
  return {
    scenario: name,
    position: i + 1,
    family,
    title: title.en,
    title_zh: title.zh,
    applied,
    remark: remark?.en ?? null,
    remark_zh: remark?.zh ?? null,
    superseded_by: supersededBy ?? null,
  };
}

type MoveColumns = Pick<Row<'scenario_moves'>, 'risk_class' | 'factor' | 'band' | 'move' | 'unit'>;

/** A log return or a change of yield in a supervisor's units. */
export function moveColumns({ riskClass, factor, band }: RiskFactor, move: number): MoveColumns {
  const [shown, unit] = isPriceClass(riskClass)
    ? [100 * Math.expm1(move), '%' as const]
    : [1e4 * move, 'bp' as const];
  return { risk_class: riskClass, factor, band, move: Number(shown.toPrecision(14)), unit };
}

/** The inverse of `moveColumns`. */
export function storedMove({ move, unit }: MoveColumns): number {
  return unit === 'bp' ? move / 1e4 : Math.log1p(move / 100);
}

/** Names the held factors whose moves in these shocks were not observed. */
export function filledIn(
  factors: readonly RiskFactor[],
  portfolios: ReadonlyMap<string, ExposedPortfolio>,
  shockOf: (bank: string) => Shock | undefined,
): Text | undefined {
  const filled = factors.filter((_, i) =>
    [...portfolios].some(
      ([bank, own]) => shockOf(bank)?.expected?.[i] && own.sensitivities[i] !== 0,
    ),
  );
  const names = [...new Set(filled.map(subjectCode))];
  if (names.length === 0) return undefined;
  return say(
    `No history reaches the episode for ${names.join(', ')}. They move by their expected value given the rest.`,
    `${names.join('、')} 沒有該期間的歷史資料，改以其他因子下的條件期望值變動。`,
  );
}

export const UNCOVERED = say('The market history does not cover it.', '市場歷史資料未涵蓋該期間。');
