import type { RunState, VarMethod } from '../db/rows';
import { ALL } from '../engine/codes';
import { CLASSES, className, type ClassOrAll, type RiskClass } from '../vocabulary/risk-classes';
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

/** Where the central bank's paper differs from Unicode's names. */
const LOCAL_NAMES = new Map([
  ['TWD', say('TWD', '台幣')],
  ['GBP', say('GBP', '英鎊')],
  ['KRW', say('KRW', '韓元')],
  ['XAU', say('Gold', '黃金')],
  ['HK', say('Hong Kong', '香港')],
  ['CN', say('China', '中國大陸')],
  ['EU', say('Europe', '歐洲')],
  [ALL, TOTAL],
]);

const factorNames = new Map<string, Text>(LOCAL_NAMES);

/** A currency (USD, 美元) or a market (Japan, 日本). */
export function factorName(code: string): Text {
  let name = factorNames.get(code);
  if (!name) {
    const of = (locale: string, type: 'currency' | 'region'): string =>
      new Intl.DisplayNames(locale, { type }).of(code) ?? code;
    if (/^[A-Z]{3}$/.test(code)) name = say(code, of('zh-TW', 'currency'));
    else if (/^[A-Z]{2}$/.test(code)) name = say(of('en', 'region'), of('zh-TW', 'region'));
    else name = say(code, code);
    factorNames.set(code, name);
  }
  return name;
}

/** The heading of a class's column of factors. */
export function factorHeading(riskClass: RiskClass): Text {
  return CLASSES[riskClass].factors === 'market' ? say('Market', '市場') : say('Currency', '幣別');
}

/** A factor with its class, where classes are mixed: USD rates, 美元利率. */
export function subjectName(riskClass: ClassOrAll, factor: string): Text {
  if (factor === ALL || riskClass === ALL) return className(riskClass);
  const [{ en, zh }, { factorNoun, name }] = [factorName(factor), CLASSES[riskClass]];
  return say(`${en} ${factorNoun[0]}`, zh + name.zh);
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

const BAND_MONTHS = '0–1 1–3 3–6 6–12'.split(' ');
const BAND_YEARS =
  '1–1.9 1.9–2.8 2.8–3.6 3.6–4.3 4.3–5.7 5.7–7.3 7.3–9.3 9.3–10.6 10.6–12 12–20'.split(' ');

/** One of Basel's 15 maturity bands, counted from 1, by its limits for a coupon under 3%. */
export function bandName(band: number): Text {
  const [months, years] = [BAND_MONTHS[band - 1], BAND_YEARS[band - 1 - BAND_MONTHS.length]];
  if (months) return say(`${months} ${band === 1 ? 'month' : 'months'}`, `${months} 個月`);
  return years ? say(`${years} years`, `${years} 年`) : say('Over 20 years', '20 年以上');
}
