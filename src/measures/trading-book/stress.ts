import type { BookStress } from '../../engine/book/analysis/stressed-var';
import type { Book } from '../../engine/book/book';
import { yearsBetween } from '../../engine/calendar/day-count';
import { factorLabel } from '../../engine/market/daily-market';
import { raised } from '../../vocabulary/note';
import { into, notesOn, type TableRows } from '../contract/stage';
import { note } from './notes';

/** A shorter history may well lie between two crises. */
const YEARS_TO_HOLD_A_STRESS = 10;

export function stressTables(
  bank: string,
  { today, factors }: Book,
  { since, parts }: BookStress,
): TableRows[] {
  const youngest = factors.reduce((a, b) => (b.days[0] > a.days[0] ? b : a));
  const short = yearsBetween(since, today) < YEARS_TO_HOLD_A_STRESS;
  return [
    into(
      'book_stressed_var',
      parts.map(({ assetClass, year, ...risk }) => ({
        bank,
        asset_class: assetClass,
        first_month: year.first,
        last_month: year.last,
        history_from: since,
        ...risk,
      })),
    ),
    notesOn(
      { ledger: 'book', bank },
      raised(
        parts.length === 0 && note('book_stress/none'),
        parts.length > 0 &&
          short &&
          note('book_stress/short', since, factorLabel(youngest), YEARS_TO_HOLD_A_STRESS),
      ),
    ),
  ];
}
