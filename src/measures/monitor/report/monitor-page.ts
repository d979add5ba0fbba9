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
import { BANK, BANKS, MONITOR, RISK, SYSTEM } from '../../../publish/names';
import { type ColumnOf, labels, numbers, tableOf } from '../../../publish/page/columns';
import { type Content, html } from '../../../publish/page/html';
import { fold, isEmpty, paragraph } from '../../../publish/page/layout';
import { page, type Stamp } from '../../../publish/page/page';
import type { Cell } from '../../../publish/page/table-value';
import { imprintOf, stampsOf } from '../../../publish/pages/stamps';
import { descending } from '../../../publish/reading/lists';
import { subjectName } from '../../../vocabulary/factors';
import {
  AMOUNT,
  COUNT,
  level,
  longMonth,
  percent,
  SHARE,
  shareOf,
  shortDate,
} from '../../../vocabulary/formats';
import { LARGE_UNIT, money } from '../../../vocabulary/money';
import { isQueried } from '../../../publish/sections/bank-links';
import { QUERIED } from '../../../vocabulary/queries';
import { bankName } from '../../../vocabulary/register';
import { className, classRank } from '../../../vocabulary/risk-classes';
import { en, joined, say, SPACE, type Text, zh } from '../../../vocabulary/text';
import { marketTable } from './market-moves';
import { isPastVar, type Monitored } from './monitored';
import { adviceOnQuote, describeQuote } from './suspect-quote';

type Day = ViewRow<'monitor'>;

/** A portfolio's latest day, and its record since the month-end. */
interface Latest extends Day {
  readonly record: readonly Day[];
}

const TEN_DAYS = say('Loss over 10 days', '近 10 日損失');
const SO_FAR = say('Loss since month-end', '月底以來損失');
const PUBLISHED = say('Published 10-day VaR', '已發布的 10 日 VaR');

const flagged = ({ suspect }: Day, value: number, past: boolean): Cell => ({
  value,
  warning: past && !suspect,
  mark: suspect ? '?' : past ? '▲' : undefined,
});

const SUSPECT_MARK = say(
  '? Leaves out a suspect quote, and raises no alert.',
  '? 表示有可疑的報價未予採用，不發出警示。',
);

function columnsOf(ownFundsShare: number): ColumnOf<Latest>[] {
  return [
    numbers(SO_FAR, AMOUNT, (row) => flagged(row, row.loss_since_month_end, false)),
    numbers(TEN_DAYS, AMOUNT, (row) => flagged(row, row.loss_10_day, isPastVar(row))),
    numbers(PUBLISHED, AMOUNT, (row) => row.published_var),
    numbers(say('Loss over own funds', '損失占自有資本'), { ...SHARE, digits: 2 }, (row) => {
      const { loss_since_month_end: loss, own_funds, risk_class } = row;
      return own_funds && risk_class === ALL
        ? flagged(row, loss / own_funds, loss > ownFundsShare * own_funds)
        : undefined;
    }),
    numbers(say("The day's loss", '當日損失'), AMOUNT, (row) =>
      flagged(row, row.loss, row.exceeded),
    ),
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
  const share = row.loss_10_day > 0 && !row.suspect && shareOf(row.loss_10_day, limit);
  const days = Math.min(row.record.length, 10);
  const lines = [
    share &&
      say(
        en`${share > 1 ? '▲ ' : ''}the last ${days > 1 ? `${days} days` : 'day'} lost ${percent(share, 0)} of the published VaR`,
        zh`${share > 1 ? '▲ ' : ''}近 ${days} 日損失為已發布 VaR 的 ${percent(share, 0)}`,
      ),
    row.suspect && say('? a suspect quote is left out', '? 有可疑的報價未予採用'),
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

/** The days on which a loss was above the one-day VaR of the day before, latest first. */
function exceedances(title: Text, days: readonly Day[], ...first: ColumnOf<Day>[]): Content {
  const rows = days.filter(({ exceeded }) => exceeded).toReversed();
  return tableOf(rows, {
    title,
    basis: say('Latest first', '由新到舊'),
    mostShown: 100,
    columns: [
      labels(say('Day', '日期'), ({ day }) => shortDate(day)),
      ...first,
      numbers(say("The day's loss", '當日損失'), AMOUNT, (row) => flagged(row, row.loss, false)),
      numbers(say('1-day VaR', '1 日 VaR'), AMOUNT, (row) => row.var),
      labels(say('Market that lost most', '損失最大的市場'), ({ cause_class, cause_factor }) =>
        cause_class && cause_factor ? subjectName(cause_class, cause_factor) : undefined,
      ),
      numbers(say('Its loss', '該市場損失'), AMOUNT, (row) => row.cause_loss ?? undefined),
    ],
    notes: [rows.some(({ suspect }) => suspect) && SUSPECT_MARK],
  });
}

function troubles({ figures, failures, suspects }: Monitored): Stamp[] {
  const older = figures && say('The figures below are from before that.', '下列為失敗之前的數字。');
  const markets = groupBy(
    suspects,
    ({ riskClass, factor, day }) => `${riskClass} ${factor} ${day}`,
  );
  return [
    ...failures.map((error) => ({
      label: say('The monitor failed', '監控執行失敗'),
      grave: true,
      explanation: joined([error, older], ' '),
    })),
    ...[...markets.values()].map((quotes) => ({
      label: say('Suspect quote', '可疑的報價'),
      grave: true,
      explanation: joined(
        [
          ...quotes.map(describeQuote),
          say(
            'The market stands at its last sound quote, and the days marked ? raise no alert.',
            '該市場暫以前一筆正常報價計算，標示 ? 的日期不發出警示。',
          ),
          adviceOnQuote(quotes[0]),
        ],
        SPACE,
      ),
    })),
  ];
}

/** The daily monitor's page. */
export function monitorPage(monitored: Monitored): Text {
  const index = { label: say('All months', '所有月份'), href: INDEX_PAGE };
  if (!monitored.figures) {
    const opening =
      monitored.failures.length === 0 &&
      paragraph(
        say(
          'There is nothing to show: a file or a run behind the last figures was withdrawn or replaced. This page is made again when a published month has daily quotes after its end.',
          '目前沒有可列示的數字：先前數字所依據的檔案或批次已撤回或被取代。待已發布的月份有月底之後的每日報價，本頁將重新產生。',
        ),
      );
    return page({
      title: MONITOR,
      stamps: troubles(monitored),
      file: MONITOR_PAGE,
      links: [index],
      opening,
      sections: [],
    });
  }
  const { run, days, markets, ownFundsShare } = monitored.figures;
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
  const named = labels(BANK, ({ bank }: Day) =>
    joined([bankName(run.register, bank), isQueried(run, bank) && QUERIED], ''),
  );
  const risk = labels(RISK, (row: Day) => className(row.risk_class));
  const ofBanks = say("Banks' days past their one-day VaR", '個別銀行超越 1 日 VaR 的日期');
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
          `▲ Past its VaR, or past ${level(ownFundsShare)} of own funds. The ten-day VaR is set against the last ten trading days, or those since the month-end if they are fewer.`,
          `▲ 表示超越 VaR，或超過自有資本的 ${level(ownFundsShare)}。10 日 VaR 與最近 10 個交易日的損失比較；月底以來未滿 10 日者，以實際日數計。`,
        ),
        rows.some(({ suspect }) => suspect) && SUSPECT_MARK,
      ],
    });

  return page({
    title: say(en`${MONITOR}, ${shortDate(today)}`, zh`${MONITOR}（${shortDate(today)}）`),
    subtitle: say(en`Positions of ${month} · run ${run.id}`, zh`${month}的部位 · 批次 ${run.id}`),
    stamps: [...troubles(monitored), unchanged, ...stampsOf(run)],
    file: MONITOR_PAGE,
    links: [index, { label: month, href: within(runFolder(run.month, run.id), MAIN_PAGE) }],
    opening: html`<div class="tiles">${system.map(tile)}</div>`,
    sections: [
      {
        id: 'system',
        title: SYSTEM,
        body: [
          listing(say('By risk class', '各風險類別'), system, risk),
          exceedances(
            say('Days past the one-day VaR', '超越 1 日 VaR 的日期'),
            days.filter(({ bank }) => bank === ALL),
            risk,
          ),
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
            banks.filter((row) => row.risk_class !== ALL && isPastVar(row)),
            named,
            risk,
          ),
          listing(
            say('All classes together, by loss', '全部風險，依損失排序'),
            banks.filter((row) => row.risk_class === ALL),
            named,
          ),
          fold(
            ofBanks,
            exceedances(
              ofBanks,
              days.filter(({ bank, risk_class }) => bank !== ALL && risk_class !== ALL),
              named,
              risk,
            ),
          ),
        ],
      },
      {
        id: 'markets',
        title: say('Markets', '市場'),
        body: marketTable(markets, monitored.suspects, today),
      },
    ].filter(({ body }) => !isEmpty(body)),
    footer: imprintOf(run),
  });
}
