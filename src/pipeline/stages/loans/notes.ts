import { monthsBetween } from '../../../engine/calendar/month';
import type { LoanSettings } from '../../../settings/sections/loans';
import { type Note, note } from '../notes';
import { type ModelNoteRow, notesAbout } from '../result-tables';
import type { PerformanceRow } from './loan-tables';
import type { BankReturns } from './measures';

/** Loans seldom grow or shrink this much in a month but by a merger, a sale or a slip. */
const SUSPECT_GROWTH = 0.25;
/** A lending rate of 3% written as 0.03 falls below this, a year. */
const LOWEST_RATE = 0.002;

export function loanNotes(
  banks: readonly BankReturns[],
  performance: readonly PerformanceRow[],
  { fewestMonths }: LoanSettings,
): ModelNoteRow[] {
  const spans = banks.flatMap(({ months }) => months.map(({ month }) => month)).sort();
  const longest = spans.length > 0 ? monthsBetween(spans[0], spans[spans.length - 1]) + 1 : 0;
  return banks.flatMap(({ bank, months }) => {
    const notes: Note[] = [];
    if (months.length < fewestMonths) {
      notes.push(
        note(
          'too_few_months',
          'warning',
          `It has ${months.length} monthly returns and needs ${fewestMonths}, so it is not measured or ranked.`,
          `僅有 ${months.length} 個月的報酬率，未達 ${fewestMonths} 個月，未予衡量及排名。`,
        ),
      );
    } else if (months.length < longest) {
      const span = `${months[0].month} – ${months[months.length - 1].month}`;
      notes.push(
        note(
          'own_months',
          'note',
          `It is measured on ${months.length} of the ${longest} months (${span}), so its ranks compare different periods.`,
          `全部 ${longest} 個月中僅以 ${months.length} 個月（${span}）衡量，排名所比較的期間與他行不同。`,
        ),
      );
    }
    const jumps = months
      .filter(({ growth }) => Math.abs(growth) > SUSPECT_GROWTH)
      .map(({ month }) => month);
    if (jumps.length > 0) {
      notes.push(
        note(
          'suspect_jump',
          'warning',
          `Its loans changed by more than a quarter in ${jumps.join(', ')}, which counts as return. If that was a merger, mark the month.`,
          `放款餘額於 ${jumps.join('、')} 變動超過四分之一，且已計入報酬率。若屬合併，請在該月的 merger 欄註明。`,
        ),
      );
    }
    if (
      months.some(({ interestOnly, market }) => 12 * Math.min(interestOnly, market) < LOWEST_RATE)
    ) {
      notes.push(
        note(
          'suspect_rates',
          'warning',
          'Its loan rates or the market rate fall below 0.2% a year. Check that they are in percent a year.',
          '放款利率或市場利率低於年息 0.2%，請確認是否以年利率百分比填報。',
        ),
      );
    }
    if (performance.some((row) => row.bank === bank && (row.beta ?? 0) < 0)) {
      notes.push(
        note(
          'negative_beta',
          'note',
          "Where its β is negative, Treynor's ratio has no meaning and is not ranked.",
          'β 為負值時崔諾指標不具意義，該項不予排名。',
        ),
      );
    }
    return notesAbout('loans', bank, notes);
  });
}
