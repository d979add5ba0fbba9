import { addMonths, type Month } from '../calendar/month';
import { sumOf } from '../numerics/moments';

/** One kind of loan at a month's end. */
export interface LoanLine {
  readonly balance: number;
  /** A fraction a year. */
  readonly rate: number;
}

/** One bank's loans in one month. Every month lists the same kinds in the same order. */
export interface LoanMonth {
  readonly month: Month;
  readonly lines: readonly LoanLine[];
  /** The bank absorbed another this month, so the change in its balances is not a return. */
  readonly merger?: boolean;
}

/** Monthly returns as fractions. X is a balance, X₋₁ last month's, and R its annual rate. */
export interface LoanReturn {
  readonly month: Month;
  /** Σ(ΔX + X₋₁·R/12) / ΣX, which counts the growth of the balances X as income. */
  readonly total: number;
  /** Σ X₋₁·R/12 / ΣX₋₁: what the opening balances earned. */
  readonly interestOnly: number;
  /** ΣX / ΣX₋₁ − 1. */
  readonly growth: number;
}

/** The return of each month with loans at both its start and its end. Merger months are left out. */
export function loanReturns(months: readonly LoanMonth[]): LoanReturn[] {
  const byMonth = new Map(months.map((one) => [one.month, one]));
  const balanceOf = ({ lines }: LoanMonth): number => sumOf(lines, (line) => line.balance);
  return months
    .toSorted((a, b) => a.month.localeCompare(b.month))
    .flatMap((now) => {
      const before = byMonth.get(addMonths(now.month, -1));
      if (!before || now.merger) return [];
      const [opening, closing] = [balanceOf(before), balanceOf(now)];
      if (opening === 0 || closing === 0) return [];
      const interest = now.lines.reduce(
        (sum, { rate }, i) => sum + (before.lines[i].balance * rate) / 12,
        0,
      );
      return {
        month: now.month,
        total: (closing - opening + interest) / closing,
        interestOnly: interest / opening,
        growth: closing / opening - 1,
      };
    });
}
