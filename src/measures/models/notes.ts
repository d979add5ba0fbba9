import { type Backtest, BACKTEST_TAIL } from '../../engine/scoring/backtest';
import { type NoteForms, notesFrom } from '../../vocabulary/note';
import { say, type Text } from '../../vocabulary/text';

/** A model's name, and its verdict as the rest of a sentence. */
interface Judged {
  readonly model: string;
  readonly verdict: Text;
}

interface HeldOut {
  readonly months: number;
  readonly asked: number;
}

interface Refit extends Judged {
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

export function failure({ exceedances, months, kupiec, christoffersen }: Backtest): Text {
  const expected = (months * BACKTEST_TAIL).toFixed(1);
  const p = Math.min(kupiec.pValue, christoffersen.pValue);
  const shown = p < 0.001 ? 'p < 0.001' : `p = ${p.toFixed(3)}`;
  return say(
    `failed its backtest: the 95% VaR was exceeded in ${exceedances} of ${months} months, against ${expected} expected (${shown})`,
    `未通過回顧測試：${months} 個月中有 ${exceedances} 個月的損失超越 95% VaR，預期為 ${expected} 個月（${shown}）`,
  );
}

const pinned = (model: string, withParameters: boolean): Text =>
  withParameters
    ? say(
        `${model} and its parameters are pinned in the settings.`,
        `設定檔指定採用 ${model} 及其參數。`,
      )
    : say(`${model} is pinned in the settings.`, `設定檔指定採用 ${model} 模型。`);

/** Notes on the models that were estimated, for `risk.model_notes`. */
export const NOTES = {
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
  'backtest_failed/others_too_low': {
    severity: 'warning',
    audience: 'banks',
    text: ({ model, verdict }: Judged) =>
      say(
        `${model} ${verdict.en}. It is kept, because every model that passed gives a VaR below both its own and the challenger's, long or short. Treat its figures with caution.`,
        `${model} ${verdict.zh}。通過回顧測試的其他模型，其長部位或短部位的 VaR 均同時低於該模型與挑戰者模型，故仍採用該模型，數字請審慎解讀。`,
      ),
  },
  short_backtest: { severity: 'warning', audience: 'banks', text: shortened(BACKTEST) },
  short_stress: { severity: 'warning', audience: 'banks', text: shortened(STRESS_VAR) },
  backtest_model: { severity: 'note', audience: 'banks', text: refitted(BACKTEST) },
  'backtest_model/unsound': { severity: 'warning', audience: 'banks', text: refitted(BACKTEST) },
  stress_model: { severity: 'note', audience: 'banks', text: refitted(STRESS_VAR) },
  'stress_model/floored': {
    severity: 'note',
    audience: 'banks',
    text: (chosen: string, used: string) =>
      say(
        `The stress VaR uses ${used}. By ${chosen} it would be below both that figure and the challenger's VaR, long or short.`,
        `壓測風險值改用 ${used}：若採 ${chosen}，長部位或短部位的數字將同時低於該模型的壓測風險值與挑戰者模型的 VaR。`,
      ),
  },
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
  short_history: {
    severity: 'warning',
    audience: 'banks',
    text: (length: number, { months, asked }: HeldOut) =>
      say(
        `The curve has only ${length} months, so the backtest and the stress VaR cover ${months} months instead of ${asked}.`,
        `殖利率曲線僅有 ${length} 個月的資料，回顧測試與壓測 VaR 改採 ${months} 個月（原設定 ${asked} 個月）。`,
      ),
  },
} satisfies NoteForms;

export const note = notesFrom(NOTES);
