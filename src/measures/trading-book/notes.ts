import { CHARGE_DAYS } from '../../engine/book/analysis/backtest';
import { type NoteForms, notesFrom } from '../../vocabulary/note';
import { classWord, type RiskClass } from '../../vocabulary/risk-classes';
import { listing, say, type Text } from '../../vocabulary/text';

function noBenchmark(assetClass: RiskClass, benchmark?: string): Text {
  const [{ en, zh }, named] = [classWord(assetClass), benchmark ? ` (${benchmark})` : ''];
  return say(
    `The ${en} benchmark${named} has too little daily history, so there is no RVARC. Name one under book.benchmarks.`,
    `${zh}部位的績效基準${named}每日資料不足，未計算 RVARC。請於 book.benchmarks 指定。`,
  );
}

/** Notes on one bank's trading book, for `risk.model_notes`. */
export const NOTES = {
  short_window: {
    severity: 'warning',
    audience: 'banks',
    text: (days: number, asked: number) =>
      say(
        `VaR rests on the ${days} daily moves that all the book's markets share, not on ${asked}.`,
        `各市場共同的每日變動僅 ${days} 筆，未達設定的 ${asked} 筆，風險值以此估計。`,
      ),
  },
  'short_backtest/book': {
    severity: 'warning',
    audience: 'banks',
    text: (days: number, asked: number) =>
      say(
        `The history leaves ${days} days to backtest, not ${asked}. The internal-model charge needs ${CHARGE_DAYS}.`,
        `歷史資料僅足以回顧測試 ${days} 日，未達設定的 ${asked} 日。內部模型法資本計提至少需要 ${CHARGE_DAYS} 日。`,
      ),
  },
  ewma_cut_short: {
    severity: 'note',
    audience: 'banks',
    text: (decay: number, days: number, needed: number) =>
      say(
        `EWMA at ${decay} needs ${needed} days to hold 99% of its weight, and has ${days}.`,
        `衰退因子 ${decay} 的 EWMA 需要 ${needed} 日才涵蓋 99% 的權重，目前僅有 ${days} 日。`,
      ),
  },
  history_hole: {
    severity: 'warning',
    audience: 'banks',
    text: listing(
      'Some market has no quotes in these spans, which were left out',
      '下列期間有市場缺少報價，已予排除',
    ),
  },
  'suspect_jump/book': {
    severity: 'warning',
    audience: 'banks',
    text: listing(
      'These daily moves look like a split, an inverted quote or a slipped decimal point',
      '下列單日變動疑似股票分割、報價顛倒或小數點誤植',
    ),
  },
  suspect_coupon: {
    severity: 'warning',
    audience: 'banks',
    text: listing(
      'These coupons are below 0.1%. Check that they are in percent',
      '下列債券的票面利率低於 0.1%，請確認是否以百分比填報',
    ),
  },
  no_index: {
    severity: 'note',
    audience: 'banks',
    text: listing(
      'These prices have no market index, so the single-index model keeps their full covariance',
      '下列價格沒有對應的市場指數，單一指數模型沿用其完整的共變異數',
    ),
  },
  'proxy/book': {
    severity: 'note',
    audience: 'banks',
    text: listing(
      "These positions have too little history and take a proxy's moves, so their own risk is not measured",
      '下列部位歷史資料不足，改用替代因子的變動，未衡量其個別風險',
    ),
  },
  suspect_option: {
    severity: 'warning',
    audience: 'banks',
    text: listing(
      "The strike or volatility of these options is far from the underlying's, so check their units",
      '下列選擇權的履約價或波動率與標的相差甚遠，請確認單位',
    ),
  },
  no_benchmark: { severity: 'note', audience: 'banks', text: noBenchmark },
  'no_benchmark/named': { severity: 'warning', audience: 'banks', text: noBenchmark },
  repo_end_assumed: {
    severity: 'note',
    audience: 'banks',
    text: (days: number, positions: readonly string[]) =>
      listing(
        `These repos have no repo_end, and are taken to end within ${days} days`,
        `下列附條件交易未填約定到期日（repo_end），假設於 ${days} 日內到期`,
      )(positions),
  },
  repo_beyond_holding: {
    severity: 'warning',
    audience: 'banks',
    text: listing(
      'These rows sell more under repurchase than they hold. A repo is not a short sale: amount must include the paper that is out on repo, and is negative for a short',
      '下列部位的附買回面額大於持有面額。附買回並非放空：買斷（amount）應包含已承作附買回的票債券，短部位則填負數',
    ),
  },
  repos_netted: {
    severity: 'warning',
    audience: 'banks',
    text: listing(
      'As book.repos is netted, paper funded by repo shows no risk, and a resale shows all the risk of its collateral',
      '因 book.repos 設為 netted，以附買回融通的票債券不計風險，附賣回則計入擔保品的全部風險',
    ),
  },
  no_rate_legs: {
    severity: 'note',
    audience: 'banks',
    text: listing(
      'These futures have no maturity, so their interest-rate risk is left out',
      '下列期貨未填到期日，未計入其利率風險',
    ),
  },
  'no_rate_legs/curve': {
    severity: 'warning',
    audience: 'banks',
    text: listing(
      'These futures lack the interest-rate leg in the currency named. Load its daily yields and FX rates',
      '下列期貨未計入所列幣別的利率風險，請載入該幣別的每日殖利率與匯率',
    ),
  },
  same_issue: {
    severity: 'note',
    audience: 'banks',
    text: listing(
      'These longs and shorts have the same terms and price, so the standardised charge nets them as one issue',
      '下列長短部位的條件與價格相同，標準法視為同一券次而互抵',
    ),
  },
  'book_stress/none': {
    severity: 'warning',
    audience: 'banks',
    text: () =>
      say(
        "The book's markets share no full year of daily history. There is no stressed VaR, and any internal-model charge lacks that term and is too low.",
        '各市場共同的每日資料不足完整一年，無法計算壓力風險值；內部模型法資本因缺少該項而低估。',
      ),
  },
  'book_stress/short': {
    severity: 'warning',
    audience: 'banks',
    text: (since: string, shortest: string, years: number) =>
      say(
        `The daily history that the book's markets share begins on ${since}; the shortest series is ${shortest}. A history of under ${years} years may hold no real stress, so stressed VaR and the internal-model charge may be too low.`,
        `各市場共同的每日資料始於 ${since}（最短的序列為 ${shortest}），不足 ${years} 年，未必涵蓋真正的壓力期間；壓力風險值與內部模型法資本可能低估。`,
      ),
  },
} satisfies NoteForms;

export const note = notesFrom(NOTES);
