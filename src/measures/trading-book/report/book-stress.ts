import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { sumOf } from '../../../engine/numerics/moments';
import { numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { descending } from '../../../publish/reading/lists';
import type { Rows } from '../../../publish/reading/view-reading';
import { AMOUNT, longMonth, shortDate } from '../../../vocabulary/formats';
import { en, say, zh } from '../../../vocabulary/text';
import { titleOf } from '../../scenarios/report/scenario-losses';
import { ASSET_CLASS, inClassOrder } from './book-names';

function worstYear(rows: Rows): Content {
  const parts = inClassOrder(rows.book_stressed_var);
  if (parts.length === 0) return undefined;
  const [first, last] = [parts[0].first_month, parts[0].last_month].map(longMonth);
  const since = shortDate(parts[0].history_from);
  return tableOf(parts.slice(0, -1), {
    title: say("Risk in the book's worst twelve months", '交易簿最差十二個月的風險'),
    basis: say(
      en`Ten days, by historical simulation on ${first} to ${last}: the worst since ${since}`,
      zh`10 日，歷史模擬法；期間為 ${first}至 ${last}，係 ${since} 以來最差者`,
    ),
    totals: parts.slice(-1),
    columns: [
      ASSET_CLASS,
      numbers(say('Stressed 99% VaR', '99% 壓力 VaR'), AMOUNT, (row) => row.var),
      numbers(say('Stressed 97.5% ES', '97.5% 壓力 ES'), AMOUNT, (row) => row.es),
    ],
  });
}

function withExitCost(rows: Rows): Content {
  const wholes = rows.book_scenario_losses.filter((row) => row.asset_class === ALL);
  const worst = descending(wholes, (row) => row.loss).at(0);
  const scenario = rows.book_scenarios.find((row) => row.scenario === worst?.scenario);
  if (!scenario || rows.book_holdings.some((row) => row.exit_cost === null)) return undefined;
  const parts = inClassOrder(
    rows.book_scenario_losses.filter((row) => row.scenario === scenario.scenario),
  );
  const cost = ({ asset_class }: ViewRow<'book_scenario_losses'>): number =>
    sumOf(
      rows.book_holdings.filter((row) => asset_class === ALL || row.asset_class === asset_class),
      (row) => row.exit_cost ?? 0,
    );
  return tableOf(parts.slice(0, -1), {
    title: say('The worst scenario, adjusted for liquidity', '最差情境的流動性調整後損失'),
    basis: titleOf(scenario),
    totals: parts.slice(-1),
    columns: [
      ASSET_CLASS,
      numbers(say('Loss at mid prices', '依中價計算的損失'), AMOUNT, (row) => row.loss),
      numbers(say('Cost of closing', '平倉成本'), AMOUNT, cost),
      numbers(say('Together', '合計'), AMOUNT, (row) => row.loss + cost(row)),
    ],
    notes: [
      say(
        "Each position is closed at half an assumed bid–ask spread (book.halfSpreads), on today's size.",
        '各部位依目前規模，以假設買賣價差的一半（book.halfSpreads）平倉。',
      ),
    ],
  });
}

export function bookStress(rows: Rows): Content {
  return [worstYear(rows), withExitCost(rows)];
}
