import type { InputTable } from '../../db/rows';
import type { Month } from '../../engine/calendar/month';
import { once } from '../../engine/numerics/once';
import type { Measure } from '../cells/unit';
import type { InputRow } from '../dataset';
import { bankRegister, bookPositions, rateExposures, userScenarios } from '../dataset-kinds';
import type { Reading } from '../kinds/input-kind';
import type { SheetReader } from '../tables/sheet-reader';

/** What a table's figures were taken to be. Text that is not read is held against it. */
export interface Basis {
  /** Banks' positions or amounts, in thousands; or else market data, scenarios or the register. */
  readonly ofAmounts: boolean;
  /** Each amount is in the currency that its row or column names, and not in NT$. */
  readonly inOwnCurrency: boolean;
  /** Each row has a long and a short side, so its signs say nothing. */
  readonly isLadder: boolean;
  /** Each figure has its own date in a time series, so that a title's date seldom matters. */
  readonly isHistory: boolean;
  /** No date can matter: scenarios and the register serve every month. */
  readonly isTimeless: boolean;
  readonly measures: readonly Measure[];
  /** A cell of the sheet itself says that the amounts are in thousands. */
  readonly saysThousands: boolean;
  /** Found only when they are asked for, since a history has millions of rows. */
  contents(): { readonly months: readonly Month[]; readonly names: ReadonlySet<string> };
}

export const THOUSANDS =
  /thousand|[千仟](元|美|圓|円)|['’]000\b|\b000s\b|\bin 1,?000s?\b|\(k\)|\$ ?k\b/i;

const MEASURES: Partial<Record<InputTable, readonly Measure[]>> = {
  fx_prices: ['price'],
  equity_prices: ['price'],
  daily_prices: ['price'],
  yields: ['rate'],
  daily_yields: ['rate'],
  reference_rates: ['rate'],
  user_scenarios: ['rate'],
  bank_register: [],
  loan_balances: ['amount', 'rate'],
  reported_var: ['amount', 'rate'],
  book_positions: ['amount', 'rate', 'price', 'listed shares'],
};

export function basisOf(sheet: SheetReader, readings: readonly Reading[]): Basis {
  const [{ dataset: kind }] = readings;
  // A kind that is not listed is taken to hold amounts, of which the most is asked.
  const measures = readings.flatMap(({ dataset }) => MEASURES[dataset.name] ?? 'amount');
  return {
    ofAmounts: measures.includes('amount'),
    inOwnCurrency: kind === rateExposures || kind === bookPositions,
    isLadder: kind === rateExposures,
    isHistory: kind.span === 'history',
    isTimeless: kind === userScenarios || kind === bankRegister,
    measures,
    saysThousands: sheet.topRows.some(({ cells }) =>
      cells.some((cell) => cell?.type === 'text' && THOUSANDS.test(cell.text)),
    ),
    contents: once(() => {
      const [months, names] = [new Set<Month>(), new Set<string>()];
      for (const { entries } of readings) {
        entries.forEach(({ row }) => {
          const { month, factor, currency } = row as InputRow & {
            factor?: string;
            currency?: string;
          };
          if (month) months.add(month);
          names.add(currency ?? factor ?? '');
        });
      }
      return { months: [...months].sort(), names };
    }),
  };
}
