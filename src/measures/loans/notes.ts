import type { Month } from '../../engine/calendar/month';
import { basisName } from '../../vocabulary/loan-bases';
import { type NoteForms, notesFrom } from '../../vocabulary/note';
import { say } from '../../vocabulary/text';

/** Notes on the banks' loans, for `risk.model_notes`. */
export const NOTES = {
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

export const note = notesFrom(NOTES);
