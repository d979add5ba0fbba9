import type { Backtest } from '../../engine/scoring/backtest';
import { level } from '../../vocabulary/formats';
import { type NoteForms, notesFrom } from '../../vocabulary/note';
import { say, type Text } from '../../vocabulary/text';
import { failure } from '../models/notes';

export interface Counted {
  readonly exceedances: number;
  readonly months: number;
  readonly confidence: number;
}

const exceededInUse = ({ exceedances, months, confidence }: Counted): Text =>
  say(
    `on today's ladder its ${level(confidence)} VaR would have been exceeded in ${exceedances} of ${months} months`,
    `以目前部位回溯，${months} 個月中有 ${exceedances} 個月的損失超越其 ${level(confidence)} VaR`,
  );

const NO_ROBUST_FIT = say(
  'is singular or unsound: a curve parameter hardly moves in most months',
  '無法得出可靠的結果（曲線參數在多數月份幾乎沒有變動）',
);

/** Notes on the backtests of yield curves, for `risk.model_notes`. */
export const NOTES = {
  ols_fallback: {
    severity: 'note',
    audience: 'banks',
    text: (robust: Backtest | null) => {
      const { en, zh } = robust ? failure(robust) : NO_ROBUST_FIT;
      return say(
        `The VAR is fitted by OLS, because the robust fit (MLTS) ${en}.`,
        `穩健估計（MLTS）${zh}，VAR 模型改以最小平方法（OLS）估計。`,
      );
    },
  },
  'ols_fallback/in_use': {
    severity: 'note',
    audience: 'banks',
    text: (record: Counted) =>
      say(
        `The VAR is fitted by OLS, because the robust fit (MLTS) to all the months is too calm: ${exceededInUse(record).en}.`,
        `以全部月份所作的穩健估計（MLTS）低估風險（${exceededInUse(record).zh}），VAR 模型改以最小平方法（OLS）估計。`,
      ),
  },
  backtest_differs: {
    severity: 'note',
    audience: 'banks',
    text: (trimTested: number | null, trimInUse: number | null) => {
      const [tested, inUse] = [trimTested, trimInUse].map((trim) =>
        trim === null ? 'OLS' : `MLTS (trim ${trim})`,
      );
      return say(
        `As set, the backtest and stress VaR use ${tested} and VaR uses ${inUse}, so the backtest is not of the fit that gives the VaR.`,
        `依設定，回顧測試與壓測風險值採 ${tested}，風險值則採 ${inUse}，因此回顧測試所檢驗的並非產生風險值的估計。`,
      );
    },
  },
  'backtest_failed/curve': {
    severity: 'warning',
    audience: 'banks',
    text: (backtest: Backtest) =>
      say(
        `The model in use ${failure(backtest).en}. Compare its VaR with the challenger's.`,
        `採用的模型${failure(backtest).zh}，請與挑戰者模型的 VaR 對照。`,
      ),
  },
  'backtest_failed/in_use': {
    severity: 'warning',
    audience: 'banks',
    text: (record: Counted) =>
      say(
        `The fit in use understates the system's risk: ${exceededInUse(record).en}. Compare its VaR with the challenger's.`,
        `採用的模型低估全體銀行的風險：${exceededInUse(record).zh}，請與挑戰者模型的 VaR 對照。`,
      ),
  },
} satisfies NoteForms;

export const note = notesFrom(NOTES);
