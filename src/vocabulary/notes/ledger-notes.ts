import { CHARGE_DAYS } from '../../engine/book/analysis/backtest';
import type { Month } from '../../engine/calendar/month';
import { basisName } from '../loan-bases';
import { classWord, type RiskClass } from '../risk-classes';
import { say, type Text } from '../text';
import type { NoteForms } from './note-form';

const MOST_LISTED = 10;

/** A sentence that ends with a list of cases. */
export const listing =
  (en: string, zh: string) =>
  (cases: readonly string[]): Text => {
    const more = cases.length > MOST_LISTED ? [`… (+${cases.length - MOST_LISTED})`] : [];
    const list = [...cases.slice(0, MOST_LISTED), ...more].join(', ');
    return say(`${en}: ${list}.`, `${zh}：${list}。`);
  };

function noBenchmark(assetClass: RiskClass, benchmark?: string): Text {
  const [{ en, zh }, named] = [classWord(assetClass), benchmark ? ` (${benchmark})` : ''];
  return say(
    `The ${en} benchmark${named} has too little daily history, so there is no RVARC. Name one under book.benchmarks.`,
    `${zh}部位的績效基準${named}每日資料不足，未計算 RVARC。請於 book.benchmarks 指定。`,
  );
}

/** On one bank's trading book or loans, in `risk.model_notes`. */
export const ledgerNotes = {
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
  still_series: {
    severity: 'warning',
    audience: 'banks',
    text: listing(
      'These series hardly move, so VaR may be too low. Check for stale quotes, or yields given as fractions',
      '下列序列幾乎沒有變動，風險值可能低估。請確認報價是否未更新，或殖利率是否誤以小數填報',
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

  too_few_months: {
    severity: 'warning',
    audience: 'banks',
    text: (months: number, needed: number) =>
      say(
        `It has ${months} monthly returns and needs ${needed}, so it is not measured or ranked.`,
        `僅有 ${months} 個月的報酬率，未達 ${needed} 個月，未予衡量及排名。`,
      ),
  },
  own_months: {
    severity: 'note',
    audience: 'banks',
    text: (months: readonly Month[], longest: number) => {
      const span = `${months[0]} – ${months[months.length - 1]}`;
      return say(
        `It is measured on ${months.length} of the ${longest} months (${span}), so its ranks compare different periods.`,
        `全部 ${longest} 個月中僅以 ${months.length} 個月（${span}）衡量，排名所比較的期間與他行不同。`,
      );
    },
  },
  'suspect_jump/loans': {
    severity: 'warning',
    audience: 'banks',
    text: (months: readonly Month[]) =>
      say(
        `Its loans changed by more than a quarter in ${months.join(', ')}, which counts as return. If that was a merger, mark the month.`,
        `放款餘額於 ${months.join('、')} 變動超過四分之一，且已計入報酬率。若屬合併，請在該月的 merger 欄註明。`,
      ),
  },
  suspect_rates: {
    severity: 'warning',
    audience: 'banks',
    text: () =>
      say(
        'Its loan rates or the market rate fall below 0.2% a year. Check that they are in percent a year.',
        '放款利率或市場利率低於年息 0.2%，請確認是否以年利率百分比填報。',
      ),
  },
  negative_beta: {
    severity: 'note',
    audience: 'banks',
    text: () =>
      say(
        "Where its β is negative, Treynor's ratio has no meaning and is not ranked.",
        'β 為負值時崔諾指標不具意義，該項不予排名。',
      ),
  },
  noisy_beta: {
    severity: 'note',
    audience: 'banks',
    text: (basis: string) =>
      say(
        `${basisName(basis).en}: its β cannot be told from zero, so it is not ranked by β, Jensen or Treynor.`,
        `${basisName(basis).zh}：β 未顯著異於零，故不依 β、Jensen 及 Treynor 排名。`,
      ),
  },
  betas_not_ranked: {
    severity: 'note',
    audience: 'supervisors',
    text: (basis: string, noisy: number, banks: number) =>
      say(
        `${basisName(basis).en}: β cannot be told from zero at ${noisy} of ${banks} banks, so none is ranked by β, Jensen or Treynor.`,
        `${basisName(basis).zh}：${banks} 家銀行中有 ${noisy} 家的 β 未顯著異於零，故所有銀行均不依 β、Jensen 及 Treynor 排名。`,
      ),
  },
  stale_loans: {
    severity: 'warning',
    audience: 'supervisors',
    text: (last: Month, month: Month) =>
      say(
        `The loan balances end in ${last}, so loans are not measured for ${month}. Load balances that reach it.`,
        `放款餘額資料僅至 ${last}，故未衡量 ${month} 的放款績效。請載入涵蓋該月的資料。`,
      ),
  },
} satisfies NoteForms;
