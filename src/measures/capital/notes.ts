import { type NoteForms, notesFrom } from '../../vocabulary/note';
import { classWord, type RiskClass } from '../../vocabulary/risk-classes';
import { en, listed, listing, say, type Text, zh } from '../../vocabulary/text';

const named = (classes: readonly RiskClass[]): Text => listed(classes.map(classWord));

/**
 * Notes on the charges, for `risk.capital_notes`. The last two concern a trading book, and go to
 * `risk.model_notes`.
 */
export const NOTES = {
  equity_nets_only: {
    severity: 'note',
    audience: 'banks',
    text: () =>
      say(
        'The equity file has only the net of each market. Specific risk is charged on that net, not on long plus short, so the standardised and simplified charges are lower bounds.',
        '股價曝險僅有各市場的淨部位，個別風險以淨部位而非長短部位合計計提，因此標準法與簡易標準法的資本需求為下限。',
      ),
  },
  no_specific_rate_risk: {
    severity: 'note',
    audience: 'banks',
    text: () =>
      say(
        'The ladders name no issuers, so the interest-rate charge is for general market risk alone, with no specific risk.',
        '到期期間表未列發行人，利率資本需求僅含一般市場風險，不含個別風險。',
      ),
  },
  no_banks: {
    severity: 'warning',
    audience: 'supervisors',
    text: (riskClass: RiskClass) => {
      const { en, zh } = classWord(riskClass);
      return say(
        `No bank is listed for ${en} risk, so the standardised charge is on the system's total, where banks offset each other. It is a lower bound.`,
        `${zh}曝險未列個別銀行，標準法改以全體合計計提，銀行間部位因而互抵，資本需求為下限。`,
      );
    },
  },
  banks_listed_only: {
    severity: 'warning',
    audience: 'supervisors',
    text: (riskClass: RiskClass, banks: number) => {
      const { en, zh } = classWord(riskClass);
      return say(
        `The system's standardised, simplified and FRTB ${en} charges are sums over the ${banks} banks listed, which do not add up to the reported total. Its internal-model charge is on that total.`,
        `全體銀行的${zh}標準法、簡易標準法及 FRTB 資本需求為所列 ${banks} 家銀行的加總，其曝險與申報合計不符；內部模型法則以申報合計計算。`,
      );
    },
  },
  monthly_mean: {
    severity: 'note',
    audience: 'banks',
    text: (months: number, classes: readonly RiskClass[]) =>
      say(
        en`Where ${named(classes)} positions have no daily history, the mean headline VaR of the last three month-ends stands in for the 60-day mean. This run has ${months} of them. The multiplier has Basel's add-on if that VaR is too low on history.`,
        zh`${named(classes)}部位無每日歷史資料者，以最近三個月底主要 VaR 的平均代替 60 日平均；本次可用 ${months} 個月底。若該 VaR 經歷史檢驗偏低，乘數另依巴塞爾標準加計附加因子。`,
      ),
  },
  monthly_stress: {
    severity: 'note',
    audience: 'banks',
    text: (classes: readonly RiskClass[]) =>
      say(
        en`Where daily history cannot give the stressed VaR of ${named(classes)} positions, the department's stress VaR stands in. It looks back three years, and may be lower.`,
        zh`${named(classes)}部位無法由每日歷史資料求得壓力風險值者，以現行模型的壓測 VaR 代替。該值僅回溯三年，可能偏低。`,
      ),
  },
  short_stress_history: {
    severity: 'warning',
    audience: 'banks',
    text: (first: string, wanted: string) =>
      say(
        `The worst twelve months were sought from ${first}, not ${wanted}, as the daily history goes no further. Stressed VaR may miss a worse year.`,
        `每日歷史資料不足，最差的十二個月僅自 ${first} 起搜尋，而非 ${wanted}；壓力風險值可能遺漏更差的年度。`,
      ),
  },
  frtb_left_out: {
    severity: 'note',
    audience: 'banks',
    text: () =>
      say(
        "The FRTB charge is delta alone, with Basel's weights unless the settings give others. Each equity market's net is taken as an index, so the true equity charge may be higher or lower: single shares weigh more, but they also diversify. Left out: options' vega and curvature, credit spreads, commodities other than gold, default risk and the residual risk add-on.",
        'FRTB 資本需求僅含 Delta 風險，除另有設定外採巴塞爾委員會的權數。各股市的淨部位視為指數；個別股票的權數較高，但亦有分散效果，故實際的股價資本需求可能較高或較低。未納入：選擇權的 Vega 與曲度風險、信用價差、黃金以外的商品、違約風險及殘餘風險附加資本。',
      ),
  },
  frtb_gold: {
    severity: 'note',
    audience: 'banks',
    text: () =>
      say(
        'FRTB charges any gold as a commodity, with no offset against currencies. That charge is shown under FX, where gold is reported.',
        'FRTB 將黃金列為商品計提，不與外幣部位互抵；該項資本需求併入黃金所申報的匯率風險列示。',
      ),
  },
  confidence_rescaled: {
    severity: 'warning',
    audience: 'supervisors',
    text: () =>
      say(
        'The charge needs VaR at 99%. VaR at another level was rescaled by the ratio of normal quantiles.',
        '資本計提須用 99% 風險值，其他信賴水準的風險值已依常態分位數比例換算。',
      ),
  },
  own_add_on: {
    severity: 'note',
    audience: 'banks',
    text: () =>
      say(
        "Where there is daily history, the internal-model charge rests on the daily model: the mean VaR of today's positions over the last 60 days, and Basel's add-on for that portfolio's own 250-day backtest.",
        '有每日歷史資料者，內部模型法採日資料模型：以本月部位計算最近 60 日的平均 VaR，並依該投資組合 250 日回顧測試的結果加計附加因子。',
      ),
  },
  no_equity_bucket: {
    severity: 'note',
    audience: 'banks',
    text: listing(
      'These have no equity_bucket, so FRTB puts them in bucket 11, with the highest weight and no offset',
      '下列標的未填權益風險組別（equity_bucket），FRTB 歸入權數最高且不得互抵的第 11 組',
    ),
  },
  credit_left_out: {
    severity: 'note',
    audience: 'banks',
    text: listing(
      "FRTB's charges for credit spreads and default need ratings, and are left out. That matters most for",
      'FRTB 的信用價差與違約風險須有信用評等，未予計提，影響最大者為',
    ),
  },
} satisfies NoteForms;

export const note = notesFrom(NOTES);
