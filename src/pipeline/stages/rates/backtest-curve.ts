import {
  chooseCurveEstimator,
  type CurveBacktest,
  type CurveTrial,
} from '../../../engine/rates/curve-backtest';
import type { CurveEstimator } from '../../../engine/rates/curve-model';
import { BAND_YEARS, type Ladder } from '../../../engine/rates/maturity-bands';
import { BACKTEST_TAIL } from '../../../engine/scoring/backtest';
import type { Wording } from '../../../engine/wording';
import { rateChoicesFor } from '../../../settings/sections/rates';
import type { Stage } from '../../stage';
import { backtestRow, heldOutRows } from '../backtest-rows';
import {
  backtestMonths,
  backtests,
  type ModelNoteRow,
  modelNotes,
  parameters,
} from '../result-tables';
import { curveModelName, storedCurves, storedDynamics } from './curve-parameters';
import { estimateCurve } from './estimate-curve';
import { subjectCurrency } from './rate-inputs';
import { type RatePosition, ratePositions } from './rate-positions';

/** Its ladder is in shares of the exposure. */
interface Input extends CurveTrial {
  readonly currency: string;
  readonly robust: boolean;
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
    const currency = subjectCurrency(subject);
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
    const { chosen, trimmed } = chooseCurveEstimator(input, seed);
    const tested = { riskClass: 'rates', factor: input.currency } as const;
    const last = input.history.months.at(-1)!;
    return {
      output: { estimator: chosen.estimator },
      tables: [
        backtests.with([backtestRow(tested, curveModelName(chosen.estimator), chosen)]),
        backtestMonths.with(heldOutRows(tested, 'backtest', chosen.record, last)),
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

function notesOn(
  { currency, robust }: Input,
  chosen: CurveBacktest,
  trimmed: CurveBacktest | null,
): ModelNoteRow[] {
  const about = { risk_class: 'rates', factor: currency };
  const notes: ModelNoteRow[] = [];
  if (robust && chosen !== trimmed) {
    const [why, whyZh] = trimmed
      ? failureOf(trimmed)
      : [
          'is singular or unsound: a curve parameter hardly moves in most months',
          '無法得出可靠的結果（曲線參數在多數月份幾乎沒有變動）',
        ];
    notes.push({
      ...about,
      code: 'ols_fallback',
      severity: 'note',
      message: `The VAR is fitted by OLS, because the robust fit (MLTS) ${why}.`,
      message_zh: `穩健估計（MLTS）${whyZh}，VAR 模型改以最小平方法（OLS）估計。`,
    });
  }
  if (!chosen.passed) {
    const [why, whyZh] = failureOf(chosen);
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

function failureOf(verdict: CurveBacktest): Wording {
  const { exceedances, months } = verdict;
  const expected = (months * BACKTEST_TAIL).toFixed(1);
  const p = Math.min(verdict.kupiec.pValue, verdict.christoffersen.pValue);
  const shown = p < 0.001 ? 'p < 0.001' : `p = ${p.toFixed(3)}`;
  return [
    `failed its backtest: the 95% VaR was exceeded in ${exceedances} of ${months} months, against ${expected} expected (${shown})`,
    `未通過回顧測試：${months} 個月中有 ${exceedances} 個月的損失超過 95% VaR，預期為 ${expected} 個月（${shown}）`,
  ];
}
