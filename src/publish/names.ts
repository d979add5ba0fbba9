import type { RunState, VarMethod } from '../db/rows';
import { CLASSES, type RiskClass } from '../vocabulary/risk-classes';
import { glossary, say, type Text } from '../vocabulary/text';

export const methodName = glossary<VarMethod>({
  univariate: say('Univariate', '單變量模型'),
  multivariate: say('Multivariate', '多變量模型'),
  stress: say('Stress VaR', '壓測 VaR'),
  challenger: say('Challenger', '挑戰者模型'),
  daily: say('Daily model', '日資料模型'),
});

export const TOTAL = say('Total', '加總');
export const SYSTEM = say('Banking system', '全體銀行');
export const BANK = say('Bank', '銀行');
export const EXPOSURE = say('Exposure', '曝險金額');
export const RISK = say('Risk class', '風險類別');
export const GAIN_NEGATIVE = say('A gain is negative', '獲利以負數表示');
export const BANKS = say('Banks', '個別銀行');
export const MONITOR = say('Daily monitor', '每日監控');
export const SUMMARY = say('Summary to print', '列印用摘要');
export const MODEL = say('Model', '模型');
export const MONTH = say('Month', '月份');

/** The order of the central bank's tables. Other factors follow, by code. */
const FACTOR_ORDER = 'TWD TW USD US CNY CN JPY JP GBP GB HKD HK KRW KR AUD AU EUR EU'.split(' ');

export function byFactor(a: string, b: string): number {
  const rank = (code: string): number => FACTOR_ORDER.indexOf(code) + 1 || Infinity;
  return rank(a) - rank(b) || Number(a > b) - Number(a < b);
}

const banks = new Intl.Collator('en', { numeric: true });

/** SB2 comes before SB10. */
export function byBank(a: string, b: string): number {
  return banks.compare(a, b) || Number(a > b) - Number(a < b);
}

/** The heading of a class's column of factors. */
export function factorHeading(riskClass: RiskClass): Text {
  return CLASSES[riskClass].factors === 'market' ? say('Market', '市場') : say('Currency', '幣別');
}

export const stateName = glossary<RunState>({
  published: say('Published', '已發布'),
  held: say('Held for approval', '暫緩發布，待核准'),
  withdrawn: say('Withdrawn', '已撤回'),
  trial: say('Trial', '試算'),
  failed: say('Failed', '失敗'),
  running: say('Running', '執行中'),
  superseded: say('Left unfinished', '未完成，已由新批次取代'),
});
