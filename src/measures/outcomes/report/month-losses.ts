import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import { GAIN_NEGATIVE, TOTAL } from '../../../publish/names';
import { labels, numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { descending } from '../../../publish/reading/lists';
import type { Results, SystemResults } from '../../../publish/reading/results';
import { bankLinks } from '../../../publish/sections/bank-links';
import { subjectName } from '../../../vocabulary/factors';
import { AMOUNT, shareOf } from '../../../vocabulary/formats';
import { className, type ClassOrAll, withTotal } from '../../../vocabulary/risk-classes';
import { say } from '../../../vocabulary/text';
import { headlineOf } from '../../headline/report/headline';
import { moveOf, PRICE_MOVE, YIELD_MOVE } from '../../scenarios/report/reverse';
import { coverageNote, SYSTEM_ROW_IS_REPORTED } from '../../var/report/caveats';
import { OF_OWN_FUNDS } from '../../watch-list/report/watch-list';

const [BANKS_SHOWN, MARKETS_SHOWN] = [8, 8];

export function bankLosses(results: SystemResults): Content {
  const { run } = results;
  const lossIn = ({ rows }: Results, riskClass: ClassOrAll): number | undefined =>
    rows.outcomes.find((row) => row.risk_class === riskClass && row.factor === ALL)?.loss;
  const banks = results.banks.filter(({ rows }) => rows.outcomes.length > 0);
  const worst = (bank: Results): number =>
    Math.max(...withTotal(run.classes).map((name) => lossIn(bank, name) ?? 0));
  return tableOf(descending(banks, worst), {
    title: say('Who lost most', '損失最多的銀行'),
    basis: GAIN_NEGATIVE,
    mostShown: BANKS_SHOWN,
    totals: [results],
    notes: [coverageNote(results, SYSTEM_ROW_IS_REPORTED)],
    columns: [
      bankLinks(results),
      ...run.classes.map((name) =>
        numbers(className(name), AMOUNT, (bank: Results) => lossIn(bank, name)),
      ),
      numbers(TOTAL, AMOUNT, (bank) => lossIn(bank, ALL)),
      numbers(say('Monthly VaR', '月 VaR'), AMOUNT, (bank) => headlineOf(bank)?.scored_var),
      numbers(
        say('Total loss', '合計損失'),
        OF_OWN_FUNDS,
        (bank) =>
          (bank.bank === ALL
            ? undefined
            : shareOf(lossIn(bank, ALL), bank.rows.watch_list.at(0)?.own_funds)) ?? undefined,
      ),
    ],
  });
}

/** The markets whose moves gained or lost most. A curve has the move of the band that moved most. */
export function marketLosses({ rows, run }: Results): Content {
  const moves = groupBy(rows.market_moves, (row) => `${row.risk_class} ${row.factor}`);
  const moveIn = (unit: string) => (row: ViewRow<'outcomes'>) => {
    const [move] = descending(moves.get(`${row.risk_class} ${row.factor}`) ?? [], (one) =>
      Math.abs(one.move),
    );
    return move?.unit === unit ? moveOf(move) : undefined;
  };
  const factors = rows.outcomes.filter((row) => row.method === 'univariate' && row.factor !== ALL);
  const largest = descending(factors, (row) => Math.abs(row.loss)).slice(0, MARKETS_SHOWN);
  return tableOf(
    descending(largest, (row) => row.loss),
    {
      title: say('The markets that mattered most', '影響最大的市場'),
      basis: GAIN_NEGATIVE,
      columns: [
        labels(say('Market', '市場'), (row) => subjectName(row.risk_class, row.factor)),
        numbers(say('Loss', '損失'), AMOUNT, (row) => row.loss),
        numbers(say('Price', '價格'), PRICE_MOVE, moveIn('%')),
        numbers(say('Yield, at most', '殖利率最大變動'), YIELD_MOVE, moveIn('bp')),
      ],
      notes: [
        // Release 0.2.0 stored such losses, and its runs keep them.
        run.method_version.startsWith('0.2.') &&
          rows.market_moves.some(({ unit }) => unit === '%') &&
          say(
            'Like VaR, a loss is the position times the log return, so a large fall counts for a little more than its percentage.',
            '損失與 VaR 同樣以部位乘以對數報酬率計算，因此跌幅大時略高於按漲跌幅計算的金額。',
          ),
      ],
    },
  );
}
