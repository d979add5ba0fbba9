import { type Backtest, BACKTEST_TAIL } from '../../engine/scoring/backtest';
import { level } from '../formats';
import { classWord, type RiskClass } from '../risk-classes';
import { joined, say, type Text } from '../text';
import type { NoteForms } from './note-form';

/** A model's name, and its verdict as the rest of a sentence. */
export interface Judged {
  readonly model: string;
  readonly verdict: Text;
}

export interface HeldOut {
  readonly months: number;
  readonly asked: number;
}

export interface Refit extends Judged {
  readonly months: number;
  /** The model used in its place; null for the last resort. */
  readonly instead?: string | null;
}

const BACKTEST = say('the backtest', '回顧測試');
const STRESS_VAR = say('the stress VaR', '壓測風險值');

const shortened =
  (purpose: Text) =>
  ({ months, asked }: HeldOut): Text =>
    say(
      `The history is short, so ${purpose.en} rests on ${months} held-out months and not ${asked}.`,
      `歷史資料不足，${purpose.zh}僅依據 ${months} 個保留月份，而非 ${asked} 個。`,
    );

const refitted =
  (purpose: Text) =>
  ({ months, model, verdict, instead }: Refit): Text => {
    const used =
      instead === undefined
        ? say('it all the same', '仍採用該模型')
        : instead === null
          ? say('the last resort', '改用最終備援模型')
          : say(instead, `改用 ${instead}`);
    return say(
      `Fitted without the last ${months} months, ${model} ${verdict.en}; ${purpose.en} uses ${used.en}.`,
      `排除最近 ${months} 個月後重新估計，${model} ${verdict.zh}；${purpose.zh}${used.zh}。`,
    );
  };

function failure({ exceedances, months, kupiec, christoffersen }: Backtest): Text {
  const expected = (months * BACKTEST_TAIL).toFixed(1);
  const p = Math.min(kupiec.pValue, christoffersen.pValue);
  const shown = p < 0.001 ? 'p < 0.001' : `p = ${p.toFixed(3)}`;
  return say(
    `failed its backtest: the 95% VaR was exceeded in ${exceedances} of ${months} months, against ${expected} expected (${shown})`,
    `未通過回顧測試：${months} 個月中有 ${exceedances} 個月的損失超越 95% VaR，預期為 ${expected} 個月（${shown}）`,
  );
}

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

const pinned = (model: string, withParameters: boolean): Text =>
  withParameters
    ? say(
        `${model} and its parameters are pinned in the settings.`,
        `設定檔指定採用 ${model} 及其參數。`,
      )
    : say(`${model} is pinned in the settings.`, `設定檔指定採用 ${model} 模型。`);

/** On the models of the monthly exposures, in `risk.model_notes`. */
export const modelNotes = {
  proxy: {
    severity: 'warning',
    audience: 'banks',
    text: (factor: string, proxy: string) =>
      say(
        `${factor} is modelled on the returns of ${proxy}, which the settings name as its proxy. The risk that the two move apart is not measured.`,
        `${factor} 依設定以 ${proxy} 的報酬率代理，未衡量兩者走勢背離的風險。`,
      ),
  },
  'proxy/curve': {
    severity: 'warning',
    audience: 'banks',
    text: (currency: string, proxy: string) =>
      say(
        `${currency} ladders are valued on the ${proxy} yield curve, as the settings ask.`,
        `依設定，${currency} 利率部位以 ${proxy} 殖利率曲線替代評價。`,
      ),
  },
  stand_in: {
    severity: 'warning',
    audience: 'banks',
    text: (factor: string, riskClass: RiskClass, highest: string) => {
      const { en, zh } = classWord(riskClass);
      return say(
        `${factor} has no usable market data. Being small, it is measured at the highest ${en} VaR rate, which is ${highest}'s. In the challenger and the scenarios it moves as the class's most volatile factor.`,
        `${factor} 沒有可用的市場資料，因部位甚小，改以${zh}風險中最高的 VaR 比率（${highest}）衡量；於挑戰者模型及各情境中，則比照該類別波動最大的因子變動。`,
      );
    },
  },
  pinned: { severity: 'note', audience: 'banks', text: pinned },
  'pinned/failing': {
    severity: 'warning',
    audience: 'banks',
    text: ({ model, verdict }: Judged, withParameters: boolean) => {
      const { en, zh } = pinned(model, withParameters);
      return say(
        `${en} It ${verdict.en}, and is used all the same.`,
        `${zh}該模型${verdict.zh}，仍依設定採用。`,
      );
    },
  },
  pinned_stress: {
    severity: 'note',
    audience: 'banks',
    text: () =>
      say(
        'The stress VaR uses parameters pinned in the settings.',
        '壓測風險值採用設定檔指定的參數。',
      ),
  },
  replaced: {
    severity: 'warning',
    audience: 'banks',
    text: ({ model, verdict }: Judged, chosen: string, merit: Text) =>
      say(
        `${model} ${verdict.en}. It was replaced by ${chosen}, ${merit.en}.`,
        `${model} ${verdict.zh}，改用 ${chosen}，${merit.zh}。`,
      ),
  },
  'replaced/correlation': {
    severity: 'warning',
    audience: 'banks',
    text: (asked: string, chosen: string) =>
      say(
        `${asked} has no sound fit on these returns. It was replaced by ${chosen}.`,
        `${asked} 無法就現有報酬率得出可靠的估計，改用 ${chosen}。`,
      ),
  },
  'replaced/single_factor': {
    severity: 'note',
    audience: 'banks',
    text: (asked: string, chosen: string) =>
      say(
        `${asked} needs two factors that differ. It was replaced by ${chosen}.`,
        `${asked} 需要至少兩個走勢不同的風險因子，改用 ${chosen}。`,
      ),
  },
  backtest_failed: {
    severity: 'warning',
    audience: 'banks',
    text: ({ model, verdict }: Judged) =>
      say(
        `${model} ${verdict.en}, and no other model tried has passed. Treat its figures with caution.`,
        `${model} ${verdict.zh}，其他已嘗試的模型亦未通過，數字請審慎解讀。`,
      ),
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
  thin_tail: {
    severity: 'warning',
    audience: 'supervisors',
    text: (confidence: number, fitted: number, normal: number) =>
      say(
        `On the side that the system holds, the fitted tail is thinner than the normal's: the ${level(confidence)} loss is ${fitted.toFixed(2)} standard deviations, against ${normal.toFixed(2)}. The VaR may be too low.`,
        `就全體銀行的部位方向而言，估計的分配尾部較常態分配為薄：${level(confidence)} 損失為 ${fitted.toFixed(2)} 個標準差，常態分配為 ${normal.toFixed(2)} 個，VaR 可能低估。`,
      ),
  },
  short_backtest: { severity: 'warning', audience: 'banks', text: shortened(BACKTEST) },
  short_stress: { severity: 'warning', audience: 'banks', text: shortened(STRESS_VAR) },
  backtest_model: { severity: 'note', audience: 'banks', text: refitted(BACKTEST) },
  'backtest_model/unsound': { severity: 'warning', audience: 'banks', text: refitted(BACKTEST) },
  stress_model: { severity: 'note', audience: 'banks', text: refitted(STRESS_VAR) },
  'stress_model/unsound': { severity: 'warning', audience: 'banks', text: refitted(STRESS_VAR) },
  collinear: {
    severity: 'note',
    audience: 'banks',
    text: (factors: readonly string[]) =>
      say(
        `The other factors determine the moves of ${factors.join(', ')}, which count in the VaR but not in estimating the correlation model.`,
        `${factors.join('、')} 的走勢可由其他風險因子完全決定，計入風險值，但不用於估計相關模型的參數。`,
      ),
  },
  one_group: {
    severity: 'note',
    audience: 'banks',
    text: () =>
      say(
        'FDCC has a single group, so it is the same as DCC.',
        'FDCC 僅有一個群組，結果與 DCC 相同。',
      ),
  },
  common_history: {
    severity: 'note',
    audience: 'banks',
    text: (factor: string, months: number) =>
      say(
        `The correlations rest on ${months} months, which is all that ${factor} has.`,
        `受限於 ${factor} 的歷史資料，相關係數僅依據 ${months} 個月估計。`,
      ),
  },
  unused_setting: {
    severity: 'warning',
    audience: 'supervisors',
    text: (unknown: readonly string[], factors: readonly string[]) =>
      say(
        `The settings for ${unknown.join(', ')} had no effect: this run models only ${factors.join(', ')}.`,
        `${unknown.join('、')} 的設定未生效：本次僅就 ${factors.join('、')} 建立模型。`,
      ),
  },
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
  short_history: {
    severity: 'warning',
    audience: 'banks',
    text: (length: number, { months, asked }: HeldOut) =>
      say(
        `The curve has only ${length} months, so the backtest and the stress VaR cover ${months} months instead of ${asked}.`,
        `殖利率曲線僅有 ${length} 個月的資料，回顧測試與壓測 VaR 改採 ${months} 個月（原設定 ${asked} 個月）。`,
      ),
  },
  var_floored: {
    severity: 'warning',
    audience: 'banks',
    text: () =>
      say(
        "Where the move that the model expects is a gain larger than the tail loss, a position's VaR is shown as 0. Compare the challenger's, which expects no move.",
        '模型預期的利率變動所帶來的利得大於尾端損失時，該部位的 VaR 以 0 列示。請對照不預設利率走向的挑戰者模型。',
      ),
  },
  classes_absent: {
    severity: 'warning',
    audience: 'banks',
    text: (absent: readonly RiskClass[]) => {
      const { en, zh } = joined(absent.map(classWord), say(' or ', '與'));
      return say(
        `The month has no ${en} exposures, so the VaR across classes leaves that risk out.`,
        `本月沒有${zh}曝險資料，跨風險類別的 VaR 未包含該項風險。`,
      );
    },
  },
  below_challenger: {
    severity: 'warning',
    audience: 'supervisors',
    text: (factor: string, percent: number) =>
      say(
        `For the banking system, the department's VaR of ${factor} is only ${percent}% of the challenger's. It may be too low even if its backtest passed.`,
        `就全體銀行而言，現行模型的 ${factor} VaR 僅為挑戰者模型的 ${percent}%，即使通過回顧測試，仍可能低估風險。`,
      ),
  },
  monthly_volatility: {
    severity: 'note',
    audience: 'banks',
    text: (factor: string, riskClass: RiskClass, bands: readonly number[]) => {
      const { en, zh } = classWord(riskClass);
      const some = bands.length > 0;
      return say(
        `${factor} (${en}${some ? `, bands ${bands.join(', ')}` : ''}) has no daily history for the last year up to the month's end. In the daily model it keeps its monthly volatility, and the daily backtest leaves it out.`,
        `${factor}（${zh}${some ? `，第 ${bands.join('、')} 時間帶` : ''}）缺少截至月底最近一年的日資料，於日資料模型中沿用月資料的波動度，且不納入每日回顧測試。`,
      );
    },
  },
  no_daily_history: {
    severity: 'warning',
    audience: 'banks',
    text: () =>
      say(
        "The daily model is set to lead, but no factor has daily history for the last year up to the month's end. Its figures rest on the challenger's monthly volatilities. Load daily prices and yields.",
        '設定以日資料模型為主，但所有風險因子均缺少截至月底最近一年的日資料，其數字係依挑戰者模型的月波動度計算。請載入每日價格與殖利率。',
      ),
  },
  not_scored: {
    severity: 'note',
    audience: 'supervisors',
    text: (factor: string) =>
      say(
        `${factor} has no quote for the month that followed, so its published VaR, and the totals that hold it, are not scored.`,
        `次月沒有 ${factor} 的市場資料，已發布的該項 VaR 及包含該項的合計數均無法與實際損失比較。`,
      ),
  },
  scenario_not_applied: {
    severity: 'warning',
    audience: 'supervisors',
    text: (scenario: string, why: Text) =>
      say(`Scenario "${scenario}". ${why.en}`, `情境「${scenario}」${why.zh}`),
  },
} satisfies NoteForms;
