import type { Wording } from '../wording';
import type { Diagnostic, DiagnosticName } from './diagnostics/diagnose';
import type { Candidate, Verdict } from './selection/candidate';

const verdicts: Record<Verdict, Wording> = {
  passed: ['passed its backtest', '通過回顧測試'],
  failed_backtest: ['failed its backtest', '未通過回顧測試'],
  untestable: [
    'has no admissible fit without the months of the backtest',
    '排除回顧測試期間後無符合條件的估計結果',
  ],
  not_converged: ['did not converge', '估計未收斂'],
  too_many_parameters: [
    'has too many parameters for so short a history',
    '參數過多，歷史資料不足以估計',
  ],
  negative_variance: ['could give a negative variance', '變異數可能為負'],
  not_stationary: ['is not stationary', '不具定態性'],
  unit_root: ['has an AR or MA root at the unit circle', 'AR 或 MA 的根貼近單位圓'],
  one_sided: ['is so skewed that it has lost a tail', '偏態過大，分配的一側幾乎沒有尾部'],
  not_invertible: ['never forgets its start-up variance', '不具可逆性，起始變異數的影響不會消退'],
  implausible_forecast: [
    'forecasts a VaR out of all proportion to the returns',
    '預測的風險值與歷史報酬率明顯不相稱',
  ],
};

/** A verdict as the rest of a sentence that begins with the model's name. */
export function describeVerdict(verdict: Verdict, backtest: Candidate['backtest'] = null): Wording {
  const [english, chinese] = verdicts[verdict];
  if (backtest === null || (verdict !== 'passed' && verdict !== 'failed_backtest'))
    return [english, chinese];
  const { exceedances, months } = backtest;
  return [
    `${english} (95% VaR exceeded in ${exceedances} of ${months} months)`,
    `${chinese}（${months} 個月中有 ${exceedances} 個月損失超越 95% 風險值）`,
  ];
}

const diagnostics: Record<DiagnosticName, Wording> = {
  log_likelihood: ['Log-likelihood', '對數概似值'],
  akaike: ['Akaike criterion', 'Akaike 資訊準則'],
  bayes: ['Bayes criterion (BIC)', '貝氏資訊準則（BIC）'],
  shibata: ['Shibata criterion', 'Shibata 資訊準則'],
  hannan_quinn: ['Hannan–Quinn criterion', 'Hannan–Quinn 資訊準則'],
  persistence: ['Persistence', '波動持續性'],
  ljung_box: ['Ljung–Box on z, 10 lags', '標準化殘差 Ljung–Box 檢定（落後 10 期）'],
  ljung_box_squared: ['Ljung–Box on z², 10 lags', '標準化殘差平方 Ljung–Box 檢定（落後 10 期）'],
  arch_lm: ['ARCH LM, 5 lags', 'ARCH LM 檢定（落後 5 期）'],
  nyblom_joint: ['Nyblom stability, joint', 'Nyblom 穩定性聯合檢定'],
  nyblom: ['Nyblom stability', 'Nyblom 穩定性檢定'],
  sign_bias: ['Sign bias', '符號偏誤檢定'],
  negative_sign_bias: ['Negative sign bias', '負向符號偏誤檢定'],
  positive_sign_bias: ['Positive sign bias', '正向符號偏誤檢定'],
  joint_sign_bias: ['Sign bias, joint', '符號偏誤聯合檢定'],
  pearson: ['Pearson fit, 20 bins', 'Pearson 適合度檢定（20 組）'],
};

export function describeDiagnostic({ name, parameter }: Diagnostic): Wording {
  const [english, chinese] = diagnostics[name];
  return parameter === null
    ? [english, chinese]
    : [`${english}, ${parameter}`, `${chinese}（${parameter}）`];
}
