import { numbers, tableOf } from '../../../publish/page/columns';
import { type Content, html, Html } from '../../../publish/page/html';
import { fold, paragraph } from '../../../publish/page/layout';
import type { Section } from '../../../publish/page/page';
import { descending } from '../../../publish/reading/lists';
import type { Results, SystemResults } from '../../../publish/reading/results';
import { bankLinks } from '../../../publish/sections/bank-links';
import { MESSAGE_COLUMNS, warningsFirst } from '../../../publish/sections/remarks';
import { AMOUNT, COUNT, shortDate } from '../../../vocabulary/formats';
import { money } from '../../../vocabulary/money';
import { counted, DOT, en, joined, say, zh } from '../../../vocabulary/text';
import { bookBacktestCharts, bookBacktestTable } from '../../backtests/report/book-backtests';
import { bookCapital, bookCapitalWorking } from '../../capital/report/book-capital';
import { bookScenarios } from '../../scenarios/report/book-scenarios';
import { bonds, options } from './book-instruments';
import { bookMethodName } from './book-names';
import { bookFigure, bookPerformance, bookSources, bookTails, varByMethod } from './book-risk';
import { bookStress } from './book-stress';

const TITLE = say('Trading book', '交易簿');
/** The main page has this many books in full, the riskiest first. */
const BOOKS_IN_FULL = 2;

function book(results: Results): Content {
  const { rows } = results;
  const summary = rows.book_summary.at(0);
  if (!summary) return undefined;
  const {
    positions,
    factors,
    common_days: common,
    partial_days: partial,
    window_days: window,
  } = summary;
  const first = shortDate(summary.first_day);
  const last = shortDate(summary.last_day);
  const value = money(summary.value, results.unit);
  return [
    paragraph(
      say(
        en`${counted(positions, 'position')} worth ${value}, on ${counted(factors, 'risk factor')}. All its markets traded on ${common} days from ${first} to ${last}; ${partial} other days are left out. Each VaR rests on the last ${window} daily moves.`,
        zh`共 ${positions} 筆部位，市值 ${value}，涉及 ${factors} 個風險因子。${first} 至 ${last} 間，各市場均有交易者計 ${common} 日，其餘 ${partial} 日不予採用。各 VaR 以最近 ${window} 筆日變動估計。`,
      ),
    ),
    tableOf(warningsFirst(rows.model_notes.filter((row) => row.risk_class === 'book')), {
      title: say('Remarks on the book', '交易簿附註'),
      columns: MESSAGE_COLUMNS,
    }),
    varByMethod(rows),
    bookBacktestTable(rows, 0.99),
    bookStress(rows),
    bookCapital(results),
    fold(
      say('Backtests day by day, and at 95%', '逐日回顧測試與 95% 回顧測試'),
      bookBacktestCharts(rows),
      bookBacktestTable(rows, 0.95),
    ),
    bookSources(rows),
    bonds(rows),
    options(rows),
    bookScenarios(rows),
    bookPerformance(rows),
    bookTails(results),
    bookCapitalWorking(rows),
  ];
}

export function tradingBook(results: Results): Section {
  return { id: 'book', title: TITLE, body: book(results) };
}

/** The results of each bank that has a book, riskiest first, in the unit of the system's page. */
function booksOf({ banks, unit }: SystemResults): Results[] {
  const own = banks.flatMap((bank) => (bank.rows.book_summary.length > 0 ? { ...bank, unit } : []));
  return descending(own, ({ rows }) => bookFigure(rows, 'historical', 0.99, 10)?.var ?? 0);
}

/**
 * One bank's book, folded away. The workbook has no folds, so each table's title there gains the
 * bank's code.
 */
function named(results: Results): Content {
  const { pieces, tables } = html`${book(results)}`;
  const titled = tables.map((table) => ({
    ...table,
    title: joined([results.bank, table.title], DOT),
  }));
  return fold(results.bank, new Html(pieces, titled));
}

export function tradingBooks(results: SystemResults): Section {
  const books = booksOf(results);
  const overview = tableOf(books, {
    title: say("Every book; each bank's page has the detail", '各銀行交易簿（明細見各銀行專頁）'),
    basis: say('99% 10-day VaR', '99% 10 日 VaR'),
    columns: [
      bankLinks(results),
      numbers(say('Positions', '部位筆數'), COUNT, ({ rows }) => rows.book_summary[0].positions),
      numbers(say('Value', '市值'), AMOUNT, ({ rows }) => rows.book_summary[0].value),
      ...['delta_normal', 'historical', 'monte_carlo'].map((method) =>
        numbers(
          bookMethodName(method),
          AMOUNT,
          ({ rows }: Results) => bookFigure(rows, method, 0.99, 10)?.var,
        ),
      ),
    ],
  });
  return { id: 'book', title: TITLE, body: [overview, books.slice(0, BOOKS_IN_FULL).map(named)] };
}

/** The books that the main page only lists. */
export function furtherBooks(results: SystemResults): Section {
  const title = say('Further trading books', '其他交易簿');
  return { id: 'further-books', title, body: booksOf(results).slice(BOOKS_IN_FULL).map(named) };
}
