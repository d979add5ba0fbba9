import type { VectorAutoregression } from '../../../engine/autoregression/vector-autoregression';
import { heldOutMonths, type HeldOutMonth } from '../../../engine/rates/curve-backtest';
import type { CurveEstimator } from '../../../engine/rates/curve-model';
import { CurveSimulation } from '../../../engine/rates/curve-simulation';
import { BAND_YEARS, type Ladder } from '../../../engine/rates/maturity-bands';
import type { NelsonSiegelCurve } from '../../../engine/rates/nelson-siegel';
import {
  conditionalCoverage,
  countExceedances,
  unconditionalCoverage,
} from '../../../engine/scoring/coverage';
import { isExceeded } from '../../../engine/scoring/loss-scores';
import { rateChoicesFor } from '../../../settings/sections/rates';
import {
  type BacktestMonthRow,
  backtestMonths,
  type BacktestRow,
  backtests,
  type ModelNoteRow,
  modelNotes,
  parameters,
} from '../../result-tables';
import type { Stage } from '../../stage';
import { curveModelName, storedCurves, storedDynamics } from './curve-parameters';
import { estimateCurve, type EstimatedCurves } from './estimate-curve';
import { currencyOf, type RatePosition, ratePositions } from './rate-inputs';

const TAIL_PROBABILITY = 0.05;
const SIGNIFICANCE = 0.05;

interface Input extends EstimatedCurves {
  readonly currency: string;
  readonly curves: readonly NelsonSiegelCurve[];
  readonly ols: VectorAutoregression;
  /** Null unless trimmed squares gave a fit on both samples. */
  readonly mlts: VectorAutoregression | null;
  readonly robust: boolean;
  readonly draws: number;
  /** As shares of the exposure. */
  readonly ladder: Ladder;
}

interface Trial {
  readonly estimator: CurveEstimator;
  readonly record: HeldOutMonth[];
  readonly verdict: BacktestRow;
}

/** Tests the VAR on the system's position, and so chooses between trimmed squares and OLS. */
export const backtestCurve: Stage<Input, { estimator: CurveEstimator }> = {
  id: 'backtest-curve',
  name: 'backtest',

  plan: (_, planned) =>
    planned
      .filter(({ stage, subject }) => stage === estimateCurve.name && subject.startsWith('rates/'))
      .map(({ stage, subject }) => ({ subject, needs: [{ stage, subject }] })),

  async read(run, subject) {
    const currency = currencyOf(subject);
    const { robust, draws } = rateChoicesFor(run.settings.rates, currency);
    const rows = await run.rows(parameters, [{ stage: estimateCurve.name, subject }]);
    return {
      ...(await run.output(estimateCurve, subject)),
      currency,
      curves: storedCurves(rows, 'backtest'),
      ols: storedDynamics(rows, 'backtest', 'ols')!,
      mlts: storedDynamics(rows, 'full', 'mlts') && storedDynamics(rows, 'backtest', 'mlts'),
      robust,
      draws,
      ladder: testedLadder(ratePositions(run, currency)[0]),
    };
  },

  compute(input, seed) {
    const trimmed = input.mlts && trial(input, 'mlts', input.mlts, seed);
    const chosen = trimmed?.verdict.passed ? trimmed : trial(input, 'ols', input.ols, seed);
    return {
      output: { estimator: chosen.estimator },
      tables: [
        backtests.with([chosen.verdict]),
        backtestMonths.with(heldOutRows(input.currency, 'backtest', chosen.record, 1)),
        modelNotes.with(notesOn(input, chosen, trimmed)),
      ],
    };
  },
};

/** A position of nothing tests nothing, so the gross ladder or else an even one stands in. */
function testedLadder({ ladder, gross, exposure }: RatePosition): Ladder {
  if (exposure === 0) return BAND_YEARS.map(() => 1 / BAND_YEARS.length);
  const tested = ladder.some((position) => position !== 0) ? ladder : gross;
  return tested.map((position) => position / Math.abs(exposure));
}

function trial(
  input: Input,
  estimator: CurveEstimator,
  dynamics: VectorAutoregression,
  seed: string,
): Trial {
  const { history, curves, ladder, heldOutMonths: months } = input;
  const simulation = new CurveSimulation(dynamics, history.tenorsYears, input.draws, seed);
  const [record] = heldOutMonths(simulation, history, curves, [ladder], {
    months,
    tailProbability: TAIL_PROBABILITY,
  });
  const exceeded = record.map(isExceeded);
  const kupiec = unconditionalCoverage(exceeded, TAIL_PROBABILITY);
  const christoffersen = conditionalCoverage(exceeded, TAIL_PROBABILITY);
  const verdict: BacktestRow = {
    risk_class: 'rates',
    factor: input.currency,
    model: curveModelName(estimator),
    months,
    tail_probability: TAIL_PROBABILITY,
    exceedances: countExceedances(exceeded),
    kupiec: kupiec.statistic,
    kupiec_p: kupiec.pValue,
    christoffersen: christoffersen.statistic,
    christoffersen_p: christoffersen.pValue,
    passed: Math.min(kupiec.pValue, christoffersen.pValue) >= SIGNIFICANCE,
  };
  return { estimator, record, verdict };
}

export function heldOutRows(
  currency: string,
  purpose: BacktestMonthRow['purpose'],
  record: readonly HeldOutMonth[],
  exposure: number,
): BacktestMonthRow[] {
  return record.map((month) => ({
    risk_class: 'rates',
    factor: currency,
    purpose,
    month: month.month,
    expected_loss: month.expectedLoss / exposure,
    var: month.var / exposure,
    loss: month.loss / exposure,
    exceeded: isExceeded(month),
  }));
}

function notesOn(
  { currency, robust }: Input,
  chosen: Trial,
  trimmed: Trial | null,
): ModelNoteRow[] {
  const about = { risk_class: 'rates', factor: currency };
  const notes: ModelNoteRow[] = [];
  if (robust && chosen !== trimmed) {
    const [why, whyZh] = trimmed
      ? failureOf(trimmed.verdict)
      : ['is singular: a curve parameter hardly moves', '為奇異解（曲線參數幾乎沒有變動）'];
    notes.push({
      ...about,
      code: 'ols_fallback',
      severity: 'note',
      message: `The VAR is fitted by OLS, because the robust fit (MLTS) ${why}.`,
      message_zh: `穩健估計（MLTS）${whyZh}，VAR 模型改以最小平方法（OLS）估計。`,
    });
  }
  if (!chosen.verdict.passed) {
    const [why, whyZh] = failureOf(chosen.verdict);
    notes.push({
      ...about,
      code: 'backtest_failed',
      severity: 'warning',
      message: `The model in use ${why}. Compare its VaR with the challenger's.`,
      message_zh: `採用的模型${whyZh}，請與挑戰者模型的 VaR 對照。`,
    });
  }
  return notes;
}

function failureOf(verdict: BacktestRow): [english: string, chinese: string] {
  const { exceedances, months } = verdict;
  const expected = (months * TAIL_PROBABILITY).toFixed(1);
  const p = Math.min(verdict.kupiec_p, verdict.christoffersen_p);
  const shown = p < 0.001 ? 'p < 0.001' : `p = ${p.toFixed(3)}`;
  return [
    `failed its backtest: the 95% VaR was exceeded in ${exceedances} of ${months} months, against ${expected} expected (${shown})`,
    `未通過回顧測試：${months} 個月中有 ${exceedances} 個月的損失超過 95% VaR，預期為 ${expected} 個月（${shown}）`,
  ];
}
