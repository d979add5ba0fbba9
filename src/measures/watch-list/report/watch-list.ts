import type { ViewRow } from '../../../db/rows';
import { type ColumnOf, numbers, sentences, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import type { Section } from '../../../publish/page/page';
import type { SystemResults } from '../../../publish/reading/results';
import { bankLinks } from '../../../publish/sections/bank-links';
import { AMOUNT, type Format, PERCENT } from '../../../vocabulary/formats';
import { messageOf } from '../../../vocabulary/note';
import { say, type Text } from '../../../vocabulary/text';
import { scenarioName } from '../../scenarios/report/scenario-losses';
import { basisOf } from '../../var/report/basis';
import { SCOPE } from '../../var/report/caveats';

export const OF_OWN_FUNDS: Format = {
  ...PERCENT,
  digits: 2,
  unit: say('% of funds', '占自有資本 %'),
};

type WatchedMeasure = 'var' | 'worst_loss' | 'charge';

const MEASURES: readonly (readonly [WatchedMeasure, Text])[] = [
  ['var', say('VaR', 'VaR')],
  ['worst_loss', say('Worst loss', '最大損失')],
  ['charge', say('Charge', '資本需求')],
];

export function watched({ banks }: SystemResults): ViewRow<'watch_list'>[] {
  return banks.flatMap(({ rows }) => rows.watch_list).sort((a, b) => a.rank - b.rank);
}

function ratio(measure: WatchedMeasure, heading: Text): ColumnOf<ViewRow<'watch_list'>> {
  return numbers(heading, OF_OWN_FUNDS, (row) => {
    const flagged = row[`${measure}_flagged`];
    return {
      value: row[`${measure}_ratio`] ?? undefined,
      warning: flagged,
      mark: flagged ? '▲' : undefined,
    };
  });
}

export function watchTable(results: SystemResults, mostShown?: number): Content {
  const rows = watched(results);
  return tableOf(rows, {
    mostShown,
    title: rows.some((row) => row.own_funds !== null)
      ? say('Banks by risk over own funds', '依風險占自有資本比率排序')
      : say('Banks by their worst scenario loss', '依最大情境損失排序'),
    basis: basisOf(results),
    columns: [
      bankLinks(results),
      numbers(say('Own funds', '自有資本'), AMOUNT, (row) => row.own_funds ?? undefined),
      ...MEASURES.map(([measure, heading]) => ratio(measure, heading)),
      ...MEASURES.map(([measure, heading]) =>
        numbers(heading, AMOUNT, (row: ViewRow<'watch_list'>) => row[measure]),
      ),
      sentences(
        say('Worst scenario', '最差情境'),
        (row) => row.worst_scenario && scenarioName(results, row.worst_scenario),
      ),
    ],
    notes: [
      SCOPE,
      rows.some((row) => row.flagged) && say('▲ Past its threshold.', '▲ 表示超過門檻。'),
      ...results.rows.capital_notes.filter((row) => row.topic === 'watch_list').map(messageOf),
    ],
  });
}

export function watchList(results: SystemResults): Section {
  return { id: 'watch-list', title: say('Watch list', '觀察名單'), body: watchTable(results) };
}
