import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { byFactor, SYSTEM } from '../../../publish/names';
import { labels, numbers, sentences, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { subjectName } from '../../../vocabulary/factors';
import { type Format, SHARE, signed } from '../../../vocabulary/formats';
import { classRank, isPriceClass } from '../../../vocabulary/risk-classes';
import { COMMA, en, joined, say, SPACE, type Words, zh } from '../../../vocabulary/text';
import type { NamedQuote } from './suspect-quote';

type Market = ViewRow<'monitor_markets'>;

/** Says which ladders on a curve with too few daily tenors are revalued, and which are left out. */
function remarkOnBands({ bands_left_out: bands, ladders_left_out }: Market): Words {
  // Null in a monitor stored by an earlier release, which revalued the quoted bands alone.
  if (ladders_left_out === null)
    return say(
      `${bands} of its 15 bands have no daily tenor, and are not revalued.`,
      `15 個時間帶中有 ${bands} 個沒有每日報價，未予重評價。`,
    );
  if (ladders_left_out === '')
    return say(
      `${bands} of its 15 bands have no daily tenor. Their moves are inferred from the other bands, and every ladder is revalued whole.`,
      `15 個時間帶中有 ${bands} 個沒有每日報價，其變動由其餘時間帶推估；各部位均完整重評價。`,
    );
  const names = joined(
    ladders_left_out.split(', ').map((bank) => (bank === ALL ? SYSTEM : bank)),
    COMMA,
  );
  return say(
    en`${bands} of its 15 bands have no daily tenor. These ladders are left out whole, as the quoted bands explain too little of their risk: ${names}. Any other is revalued whole, with the missing bands inferred.`,
    zh`15 個時間帶中有 ${bands} 個沒有每日報價。有報價的時間帶不足以解釋下列對象的風險，其該幣別利率部位全數不予重評價：${names}。其餘部位則推估缺少的時間帶後完整重評價。`,
  );
}

/** How far each held market has moved, and what could not be revalued. */
export function marketTable(
  markets: readonly Market[],
  suspects: readonly NamedQuote[],
  today: string,
): Content {
  const remarkOn = (market: Market): Words | undefined => {
    const { risk_class, last_day, bands_left_out } = market;
    if (last_day === null)
      return say(
        'Not revalued: it has no daily quote at the month-end.',
        '月底沒有每日報價，未予重評價。',
      );
    const said = [
      suspects.some(
        ({ riskClass, factor }) => riskClass === risk_class && factor === market.factor,
      ) && say('A suspect quote is left out.', '有可疑的報價未予採用。'),
      last_day < today &&
        (isPriceClass(risk_class)
          ? say(`No quote after ${last_day}.`, `${last_day} 之後沒有報價。`)
          : say(`No whole curve after ${last_day}.`, `${last_day} 之後沒有完整的殖利率曲線。`)),
      bands_left_out > 0 && remarkOnBands(market),
    ];
    return said.some(Boolean) ? joined(said, SPACE) : undefined;
  };
  return tableOf(
    markets.toSorted(
      (a, b) => classRank(a.risk_class) - classRank(b.risk_class) || byFactor(a.factor, b.factor),
    ),
    {
      title: say('Moves since month-end', '月底以來的變動'),
      basis: say(
        'A currency against NT$; for a curve, the quoted band that moved most',
        '匯率為對新台幣的變動；利率為有報價的時間帶中變動最大者',
      ),
      columns: [
        labels(say('Market', '市場'), (row) => subjectName(row.risk_class, row.factor)),
        numbers(say('Price', '價格'), signed(SHARE), ({ risk_class, move }) =>
          move !== null && isPriceClass(risk_class) ? Math.expm1(move) : undefined,
        ),
        numbers(
          say('Yield', '殖利率'),
          { ...BASIS_POINTS, unit: say('bp', '基點') },
          ({ risk_class, move }) => (isPriceClass(risk_class) ? undefined : (move ?? undefined)),
        ),
        sentences(say('Remark', '說明'), remarkOn),
      ],
    },
  );
}

const BASIS_POINTS: Format = signed({ scale: 1e4, digits: 0 });
