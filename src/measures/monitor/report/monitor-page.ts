import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import { backtestChart } from '../../../publish/charts/backtest-chart';
import {
  INDEX_PAGE,
  MAIN_PAGE,
  MONITOR_PAGE,
  runFolder,
  within,
} from '../../../publish/folder/file-names';
import { BANK, BANKS, byFactor, MONITOR, RISK, SYSTEM } from '../../../publish/names';
import { type ColumnOf, labels, numbers, sentences, tableOf } from '../../../publish/page/columns';
import { type Content, html } from '../../../publish/page/html';
import { isEmpty, paragraph } from '../../../publish/page/layout';
import { page, type Stamp } from '../../../publish/page/page';
import type { Cell } from '../../../publish/page/table-value';
import { imprintOf, stampsOf } from '../../../publish/pages/stamps';
import { descending } from '../../../publish/reading/lists';
import type { Run } from '../../../publish/reading/run';
import { subjectName } from '../../../vocabulary/factors';
import {
  AMOUNT,
  COUNT,
  type Format,
  level,
  longMonth,
  percent,
  SHARE,
  shareOf,
  shortDate,
  signed,
} from '../../../vocabulary/formats';
import { LARGE_UNIT, money } from '../../../vocabulary/money';
import { bankName } from '../../../vocabulary/register';
import { className, classRank, isPriceClass } from '../../../vocabulary/risk-classes';
import { COMMA, en, joined, say, SPACE, type Text, type Words, zh } from '../../../vocabulary/text';

type Day = ViewRow<'monitor'>;

interface Monitored {
  /** The month-end run whose positions are revalued. */
  readonly run: Run;
  /** Oldest first. */
  readonly days: readonly Day[];
  readonly markets: readonly ViewRow<'monitor_markets'>[];
  readonly ownFundsShare: number;
}

/** A portfolio's latest day, and its record since the month-end. */
interface Latest extends Day {
  readonly record: readonly Day[];
}

const BASIS_POINTS: Format = signed({ scale: 1e4, digits: 0 });
const SO_FAR = say('Loss since month-end', '月底以來損失');
const PUBLISHED = say('Published 10-day VaR', '已發布的 10 日 VaR');

const flagged = (value: number | null | undefined, past: boolean): Cell => ({
  value,
  warning: past,
  mark: past ? '▲' : undefined,
});

function columnsOf(ownFundsShare: number): ColumnOf<Latest>[] {
  return [
    numbers(SO_FAR, AMOUNT, (row) =>
      flagged(row.loss_since_month_end, row.loss_since_month_end > row.published_var),
    ),
    numbers(PUBLISHED, AMOUNT, (row) => row.published_var),
    numbers(
      say('Loss over own funds', '損失占自有資本'),
      { ...SHARE, digits: 2 },
      ({ loss_since_month_end: loss, own_funds, risk_class }) =>
        own_funds && risk_class === ALL
          ? flagged(loss / own_funds, loss > ownFundsShare * own_funds)
          : undefined,
    ),
    numbers(say("The day's loss", '當日損失'), AMOUNT, (row) => flagged(row.loss, row.exceeded)),
    numbers(say('1-day VaR', '1 日 VaR'), AMOUNT, (row) => row.var),
    numbers(
      say('Days exceeded', '超越日數'),
      COUNT,
      ({ record }) => record.filter((day) => day.exceeded).length,
    ),
    numbers(say('10-day VaR now', '目前的 10 日 VaR'), AMOUNT, (row) => row.var_10_day),
    numbers(say('Revalued', '已重評價比率'), SHARE, (row) => row.share_revalued),
  ];
}

function tile(row: Latest): Content {
  const { loss_since_month_end: loss, published_var: limit } = row;
  const what =
    loss < 0
      ? say('gain since month-end', '月底以來獲利')
      : say('loss since month-end', '月底以來損失');
  const share = loss > 0 && shareOf(loss, limit);
  const lines = [
    share &&
      say(
        en`${share > 1 ? '▲ ' : ''}${percent(share, 0)} of the published VaR`,
        zh`${share > 1 ? '▲ ' : ''}為已發布 VaR 的 ${percent(share, 0)}`,
      ),
    row.share_revalued < 0.995 &&
      say(
        `only ${percent(row.share_revalued, 0)} of the risk is revalued`,
        `僅重評價 ${percent(row.share_revalued, 0)} 的風險`,
      ),
  ];
  return html`<div class="tile${row.risk_class === ALL && ' lead'}">
    <b>${className(row.risk_class)}${say(': ', '：')}${what}</b><strong>${money(Math.abs(loss), LARGE_UNIT)}</strong>
    ${lines.map((line) => line && html`<small>${line}</small>`)}
  </div>`;
}

type Market = Monitored['markets'][number];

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

function marketTable({ markets }: Monitored, today: string): Content {
  const remarkOn = (market: Market): Words | undefined => {
    const { risk_class, last_day, bands_left_out } = market;
    if (last_day === null)
      return say(
        'Not revalued: it has no daily quote at the month-end.',
        '月底沒有每日報價，未予重評價。',
      );
    const said = [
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

/** The daily monitor's page. With nothing monitored, it says that the last figures were withdrawn. */
export function monitorPage(monitored: Monitored | undefined): Text {
  const index = { label: say('All months', '所有月份'), href: INDEX_PAGE };
  if (!monitored) {
    const opening = paragraph(
      say(
        'A file or a run behind the last figures was withdrawn. `tailwatch monitor` works them out again.',
        '先前數字所依據的檔案或批次已撤回，請執行 tailwatch monitor 重新計算。',
      ),
    );
    return page({ title: MONITOR, file: MONITOR_PAGE, links: [index], opening, sections: [] });
  }
  const { run, days, ownFundsShare } = monitored;
  const latest = [...groupBy(days, (row) => `${row.risk_class} ${row.bank}`).values()].map(
    (record): Latest => ({ ...record[record.length - 1], record }),
  );
  const system = latest
    .filter(({ bank }) => bank === ALL)
    .sort((a, b) => classRank(a.risk_class) - classRank(b.risk_class));
  const banks = descending(
    latest.filter(({ bank }) => bank !== ALL),
    (row) => row.loss_since_month_end,
  );
  const today = days[days.length - 1].day;
  const month = longMonth(run.month);
  const confidence = level(run.settings.confidence);
  const unchanged: Stamp = {
    label: say('Positions assumed unchanged', '假設部位不變'),
    explanation: say(
      en`These are the positions published for ${month}. The banks will have traded since, so their true losses differ.`,
      zh`本頁以${month}發布的部位計算；銀行其後的交易未予反映，實際損益將有所不同。`,
    ),
  };
  const named = labels(BANK, ({ bank }: Latest) => bankName(run.register, bank));
  const risk = labels(RISK, (row: Latest) => className(row.risk_class));
  const listing = (title: Text, rows: readonly Latest[], ...first: ColumnOf<Latest>[]): Content =>
    tableOf(rows, {
      title,
      basis: say(
        en`On ${shortDate(today)}; VaR at ${confidence}; a gain is negative`,
        zh`${shortDate(today)}；${confidence} VaR；獲利以負數表示`,
      ),
      columns: [...first, ...columnsOf(ownFundsShare)],
      notes: [
        say(
          `▲ Past its VaR, or past ${level(ownFundsShare)} of own funds.`,
          `▲ 表示超越 VaR，或超過自有資本的 ${level(ownFundsShare)}。`,
        ),
      ],
    });

  return page({
    title: say(en`${MONITOR}, ${shortDate(today)}`, zh`${MONITOR}（${shortDate(today)}）`),
    subtitle: say(en`Positions of ${month} · run ${run.id}`, zh`${month}的部位 · 批次 ${run.id}`),
    stamps: [unchanged, ...stampsOf(run).filter(({ link }) => !link)],
    file: MONITOR_PAGE,
    links: [index, { label: month, href: within(runFolder(run.month, run.id), MAIN_PAGE) }],
    opening: html`<div class="tiles">${system.map(tile)}</div>`,
    sections: [
      {
        id: 'system',
        title: SYSTEM,
        body: [
          listing(say('By risk class', '各風險類別'), system, risk),
          backtestChart({
            title: say('Daily gains and losses against VaR', '每日損益與 VaR'),
            basis: say(
              `${confidence} one-day VaR of the day before`,
              `前一日的 ${confidence} 單日 VaR`,
            ),
            x: 'days',
            y: say('Gain or loss', '損益'),
            format: AMOUNT,
            panels: system.map(({ risk_class, record }) => ({
              title: className(risk_class),
              forecasts: record.map((row) => ({ ...row, month: row.day })),
            })),
          }),
        ],
      },
      {
        id: 'banks',
        title: BANKS,
        body: [
          listing(
            say('Past the published VaR of a class', '單一風險類別的損失超越已發布的 VaR 者'),
            banks.filter(
              (row) => row.risk_class !== ALL && row.loss_since_month_end > row.published_var,
            ),
            named,
            risk,
          ),
          listing(
            say('All classes together, by loss', '全部風險，依損失排序'),
            banks.filter((row) => row.risk_class === ALL),
            named,
          ),
        ],
      },
      { id: 'markets', title: say('Markets', '市場'), body: marketTable(monitored, today) },
    ].filter(({ body }) => !isEmpty(body)),
    footer: imprintOf(run),
  });
}
