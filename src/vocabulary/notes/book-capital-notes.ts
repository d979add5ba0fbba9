import { say } from '../text';
import { listing } from './ledger-notes';
import type { NoteForms } from './note-form';

/** On what a trading book's risk and charges assume or leave out, in `risk.model_notes`. */
export const bookCapitalNotes = {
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
