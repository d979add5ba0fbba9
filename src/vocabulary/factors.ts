import { ALL } from '../engine/codes';
import { CLASSES, className, type ClassOrAll } from './risk-classes';
import { say, type Text } from './text';

/** Names that are used in place of those of `Intl`, mostly to match the central bank's paper. */
const LOCAL_NAMES = new Map([
  ['TWD', say('TWD', '台幣')],
  ['GBP', say('GBP', '英鎊')],
  ['KRW', say('KRW', '韓元')],
  ['XAU', say('Gold', '黃金')],
  ['HK', say('Hong Kong', '香港')],
  ['CN', say('China', '中國大陸')],
  ['EU', say('Europe', '歐洲')],
  [ALL, say('Total', '加總')],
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

/** A factor with its class, where classes are mixed: USD rates, 美元利率. */
export function subjectName(riskClass: ClassOrAll, factor: string): Text {
  if (factor === ALL || riskClass === ALL) return className(riskClass);
  const [{ en, zh }, { factorNoun, name }] = [factorName(factor), CLASSES[riskClass]];
  return say(`${en} ${factorNoun[0]}`, zh + name.zh);
}

const BAND_MONTHS = '0–1 1–3 3–6 6–12'.split(' ');
const BAND_YEARS =
  '1–1.9 1.9–2.8 2.8–3.6 3.6–4.3 4.3–5.7 5.7–7.3 7.3–9.3 9.3–10.6 10.6–12 12–20'.split(' ');

/** One of Basel's 15 maturity bands, counted from 1, by its limits for a coupon under 3%. */
export function bandName(band: number): Text {
  const [months, years] = [BAND_MONTHS[band - 1], BAND_YEARS[band - 1 - BAND_MONTHS.length]];
  if (months) return say(`${months} ${band === 1 ? 'month' : 'months'}`, `${months} 個月`);
  return years ? say(`${years} years`, `${years} 年`) : say('Over 20 years', '20 年以上');
}
