import type { Diagnostic, DiagnosticName } from '../engine/garch/diagnostics/diagnose';
import type { Candidate, Verdict } from '../engine/garch/selection/candidate';
import type { ModelChoice } from '../engine/garch/selection/choose-model';
import { say, type Text } from './text';

const verdicts: Record<Verdict, Text> = {
  passed: say('passed its backtest', '通過回顧測試'),
  failed_backtest: say('failed its backtest', '未通過回顧測試'),
  untestable: say(
    'has no admissible fit without the months of the backtest',
    '排除回顧測試期間後無符合條件的估計結果',
  ),
  var_too_low: say(
    "gives a VaR below both the configured model's and the challenger's, long or short",
    '長部位或短部位的風險值同時低於原設定模型與挑戰者模型',
  ),
  not_converged: say('did not converge', '估計未收斂'),
  too_many_parameters: say(
    'has too many parameters for so short a history',
    '參數過多，歷史資料不足以估計',
  ),
  negative_variance: say('could give a negative variance', '變異數可能為負'),
  not_stationary: say('is not stationary', '不具定態性'),
  unit_root: say('has an AR or MA root at the unit circle', 'AR 或 MA 的根貼近單位圓'),
  one_sided: say('is so skewed that it has lost a tail', '偏態過大，分配的一側幾乎沒有尾部'),
  not_invertible: say(
    'never forgets its start-up variance',
    '不具可逆性，起始變異數的影響不會消退',
  ),
  implausible_forecast: say(
    'forecasts a VaR out of all proportion to the returns',
    '預測的風險值與歷史報酬率明顯不相稱',
  ),
};

/** A verdict as the rest of a sentence that begins with the model's name. */
export function describeVerdict(verdict: Verdict, backtest: Candidate['backtest'] = null): Text {
  const { en, zh } = verdicts[verdict];
  if (backtest === null || (verdict !== 'passed' && verdict !== 'failed_backtest'))
    return say(en, zh);
  const { exceedances, months } = backtest;
  return say(
    `${en} (95% VaR exceeded in ${exceedances} of ${months} months)`,
    `${zh}（${months} 個月中有 ${exceedances} 個月損失超越 95% 風險值）`,
  );
}

/** Why the chosen model replaced the configured one. */
export function describeMerit({ chosen, candidates: { length } }: ModelChoice): Text {
  if (chosen.step === 'last_resort') {
    return say(
      'the last resort, whose parameters are set and not estimated',
      '此為最終備援模型，參數係預先設定而非估計',
    );
  }
  if (chosen.step === 'simpler')
    return say('the nearest simpler model that is admissible', '係最接近且符合條件的較簡單模型');
  return say(
    `the best by BIC of those that passed, among ${length} tried`,
    `係 ${length} 個候選模型中通過檢定且 BIC 最佳者`,
  );
}

const diagnostics: Record<DiagnosticName, Text> = {
  log_likelihood: say('Log-likelihood', '對數概似值'),
  akaike: say('Akaike criterion', 'Akaike 資訊準則'),
  bayes: say('Bayes criterion (BIC)', '貝氏資訊準則（BIC）'),
  shibata: say('Shibata criterion', 'Shibata 資訊準則'),
  hannan_quinn: say('Hannan–Quinn criterion', 'Hannan–Quinn 資訊準則'),
  persistence: say('Persistence', '波動持續性'),
  ljung_box: say('Ljung–Box on z, 10 lags', '標準化殘差 Ljung–Box 檢定（落後 10 期）'),
  ljung_box_squared: say('Ljung–Box on z², 10 lags', '標準化殘差平方 Ljung–Box 檢定（落後 10 期）'),
  arch_lm: say('ARCH LM, 5 lags', 'ARCH LM 檢定（落後 5 期）'),
  nyblom_joint: say('Nyblom stability, joint', 'Nyblom 穩定性聯合檢定'),
  nyblom: say('Nyblom stability', 'Nyblom 穩定性檢定'),
  sign_bias: say('Sign bias', '符號偏誤檢定'),
  negative_sign_bias: say('Negative sign bias', '負向符號偏誤檢定'),
  positive_sign_bias: say('Positive sign bias', '正向符號偏誤檢定'),
  joint_sign_bias: say('Sign bias, joint', '符號偏誤聯合檢定'),
  pearson: say('Pearson fit, 20 bins', 'Pearson 適合度檢定（20 組）'),
};

export function describeDiagnostic({ name, parameter }: Diagnostic): Text {
  const { en, zh } = diagnostics[name];
  return parameter === null ? say(en, zh) : say(`${en}, ${parameter}`, `${zh}（${parameter}）`);
}
