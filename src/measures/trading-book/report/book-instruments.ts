import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { type ColumnOf, labels, numbers, sentences, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { fold, sideBySide } from '../../../publish/page/layout';
import { descending } from '../../../publish/reading/lists';
import type { Rows } from '../../../publish/reading/view-reading';
import { factorName } from '../../../vocabulary/factors';
import { AMOUNT, ESTIMATE, PERCENT, shortDate, STATISTIC } from '../../../vocabulary/formats';
import { joined, say } from '../../../vocabulary/text';
import { legsNote, ONE_DAY } from './book-names';

const POSITIONS_SHOWN = 40;
const TWO_DIGITS = { ...STATISTIC, digits: 2 };
const POSITION = say('Position', '部位');
const VALUE = say('Value', '市值');

export function bonds(rows: Rows): Content {
  return fold(
    say('Bills and bonds', '票券與債券'),
    tableOf(
      descending(
        rows.book_bonds.filter((row) => row.position !== ALL),
        (row) => row.yield_var,
      ),
      {
        title: say('Each bill and bond', '各票券與債券'),
        basis: joined(
          [ONE_DAY, say(' from interest rates alone, by five methods', '，僅計利率風險，五種方法')],
          '',
        ),
        totals: rows.book_bonds.filter((row) => row.position === ALL),
        mostShown: POSITIONS_SHOWN,
        columns: [
          sentences(POSITION, (row) =>
            row.position === ALL
              ? say('Together, with correlation', '合計（考量相關性）')
              : row.position,
          ),
          labels(say('Matures', '到期日'), (row) => row.maturity && shortDate(row.maturity)),
          numbers(VALUE, AMOUNT, (row) => row.value),
          numbers(
            say('Clean price', '除息價格'),
            { ...TWO_DIGITS, unit: say('per 100', '每百元') },
            (row) => row.clean_price,
          ),
          numbers(say('Yield', '殖利率'), PERCENT, (row) => row.yield),
          numbers(
            say('Modified duration', '修正存續期間'),
            { ...TWO_DIGITS, unit: say('years', '年') },
            (row) => row.modified_duration,
          ),
          numbers(say('Convexity', '凸性'), TWO_DIGITS, (row) => row.convexity),
          numbers(say('VaR by yield', '殖利率法'), AMOUNT, (row) => row.yield_var),
          numbers(say('By duration', '存續期間法'), AMOUNT, (row) => row.duration_var),
          numbers(say('With convexity', '加計凸性'), AMOUNT, (row) => row.duration_convexity_var),
          numbers(
            say('By its variance', '凸性變異數法'),
            AMOUNT,
            (row) => row.convex_variance_var ?? undefined,
          ),
          numbers(
            say('By cash flows', '現金流量對應法'),
            AMOUNT,
            (row) => row.cash_flow_mapping_var,
          ),
        ],
        notes: [legsNote(rows)],
      },
    ),
    sideBySide(
      tableOf(rows.book_cash_flow_map, {
        title: say('Cash flows mapped to the tenors', '對應至各期限的現金流量'),
        columns: [
          labels(say('Curve', '殖利率曲線'), (row) => factorName(row.currency)),
          numbers(
            say('Tenor', '期限'),
            { ...TWO_DIGITS, unit: say('years', '年') },
            (row) => row.tenor_years,
          ),
          numbers(say('Present value', '現值'), AMOUNT, (row) => row.present_value),
        ],
      }),
    ),
  );
}

const OPTION_VARS: readonly ColumnOf<
  Pick<ViewRow<'book_hedges'>, 'delta_var' | 'delta_gamma_var' | 'revalued_var'>
>[] = [
  numbers(say('VaR by delta', 'Delta 法'), AMOUNT, (row) => row.delta_var),
  numbers(say('By delta–gamma', 'Delta–Gamma 法'), AMOUNT, (row) => row.delta_gamma_var),
  numbers(say('Revalued', '完全評價法'), AMOUNT, (row) => row.revalued_var),
];

export function options(rows: Rows): Content {
  const basis = joined([ONE_DAY, say(' from the underlying alone', '，僅計標的價格風險')], '');
  const greeks = ['delta', 'gamma', 'vega', 'theta', 'rho'] as const;
  return fold(
    say('Options', '選擇權'),
    tableOf(
      descending(rows.book_options, (row) => row.revalued_var),
      {
        title: say('Each option', '各選擇權'),
        basis,
        mostShown: POSITIONS_SHOWN,
        columns: [
          sentences(POSITION, (row) => row.position),
          numbers(VALUE, AMOUNT, (row) => row.value),
          numbers(say('Price', '價格'), ESTIMATE, (row) => row.price),
          ...greeks.map((greek) =>
            numbers(
              greek[0].toUpperCase() + greek.slice(1),
              { ...ESTIMATE, digits: 3 },
              (row: ViewRow<'book_options'>) => row[greek],
            ),
          ),
          ...OPTION_VARS,
        ],
        notes: [
          say(
            "Black–Scholes price and Greeks are for one unit, in the option's currency.",
            'Black–Scholes 價格與避險參數以每單位、該選擇權的幣別計。',
          ),
        ],
      },
    ),
    tableOf(rows.book_hedges, {
      title: say(
        'Options on each underlying, without and with their hedges',
        '各標的之選擇權：避險前與避險後',
      ),
      basis,
      mostShown: POSITIONS_SHOWN,
      columns: [
        sentences(say('Underlying', '標的'), (row) => row.underlying),
        labels(say('Hedges', '避險'), (row) =>
          row.hedged ? say('Counted', '避險後') : say('Left out', '避險前'),
        ),
        numbers(say('Cash delta', 'Delta 金額'), AMOUNT, (row) => row.cash_delta),
        numbers(say('Cash gamma', 'Gamma 金額'), AMOUNT, (row) => row.cash_gamma),
        ...OPTION_VARS,
      ],
    }),
  );
}
