import { level } from '../../vocabulary/formats';
import { type NoteForms, notesFrom } from '../../vocabulary/note';
import { classWord, type RiskClass } from '../../vocabulary/risk-classes';
import { joined, say } from '../../vocabulary/text';

/** Notes on VaR figures, for `risk.model_notes`. */
export const NOTES = {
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
  thin_tail: {
    severity: 'warning',
    audience: 'supervisors',
    text: (confidence: number, fitted: number, normal: number) =>
      say(
        `On the side that the system holds, the fitted tail is thinner than the normal's: the ${level(confidence)} loss is ${fitted.toFixed(2)} standard deviations, against ${normal.toFixed(2)}. The VaR may be too low.`,
        `就全體銀行的部位方向而言，估計的分配尾部較常態分配為薄：${level(confidence)} 損失為 ${fitted.toFixed(2)} 個標準差，常態分配為 ${normal.toFixed(2)} 個，VaR 可能低估。`,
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
        `${factor} (${en}${some ? `, bands ${bands.join(', ')}` : ''}) has no daily history for the last year up to the month's end. In the daily model it keeps its monthly volatility, and the daily backtest ${some ? 'infers those bands from the others, or leaves a ladder out whole if they explain too little of it' : 'leaves it out'}.`,
        `${factor}（${zh}${some ? `，第 ${bands.join('、')} 時間帶` : ''}）缺少截至月底最近一年的日資料，於日資料模型中沿用月資料的波動度，${some ? '每日回顧測試則由其餘時間帶推估其變動，解釋力不足時整個部位不予納入' : '且不納入每日回顧測試'}。`,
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
} satisfies NoteForms;

export const note = notesFrom(NOTES);
