import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import {
  INDEX_PAGE,
  MAIN_PAGE,
  MONITOR_PAGE,
  SUMMARY_PAGE,
} from '../../../publish/folder/file-names';
import { MONITOR, stateName, SUMMARY } from '../../../publish/names';
import { type Content, html } from '../../../publish/page/html';
import { caution, isEmpty } from '../../../publish/page/layout';
import { page, type Section } from '../../../publish/page/page';
import { MADE_UP } from '../../../publish/pages/stamps';
import { longMonth, percent, shortDate } from '../../../vocabulary/formats';
import { LARGE_UNIT, money } from '../../../vocabulary/money';
import { className, RISK_CLASSES } from '../../../vocabulary/risk-classes';
import {
  counted,
  en,
  joined,
  listed,
  say,
  type Text,
  type Words,
  zh,
} from '../../../vocabulary/text';
import { trendChart } from '../../headline/report/trend-chart';
import { isPastVar } from '../../monitor/report/monitored';
import { levelAndHorizon } from '../../var/report/basis';
import { SCOPE } from '../../var/report/caveats';
import { findingList, quietMonth, withAmountsSet } from './findings';
import { banksThroughTime } from './front-banks';
import type { History } from './front-history';
import { fileOf, months, needsAttention } from './front-months';
import { tile } from './tiles';

/** The months whose latest run is held or has failed. */
function awaiting({ runs }: History): Content {
  const latest = [
    ...groupBy(
      runs.filter((run) => !run.trial),
      (run) => run.as_of,
    ).values(),
  ];
  return latest.map(([run]) => {
    const month = longMonth(run.as_of);
    const state = stateName(run.state);
    const href = fileOf(run, MAIN_PAGE);
    const said = say(
      en`${month}, run ${run.run_id}: ${state}`,
      zh`${month}批次 ${run.run_id}：${state}`,
    );
    return needsAttention(run) && caution(href ? html`<a href="${href}">${said}</a>` : said);
  });
}

/** What the figures on this page cannot be trusted for. */
function outOfDate({ shown, monitorFailed }: History): Content {
  const months = listed(shown.flatMap(({ stale, as_of }) => (stale ? longMonth(as_of) : [])));
  return [
    shown.some(({ stale }) => stale) &&
      caution(
        say(
          en`Some figures for ${months} rest on a withdrawn file, or on an earlier month that has since changed. The month's report says which.`,
          zh`${months}的部分數字所依據的檔案已撤回，或先前月份已有異動，詳見該月報告。`,
        ),
      ),
    monitorFailed &&
      caution(
        say(
          'The daily monitor has failed, and can raise no new alerts.',
          '每日監控執行失敗，目前無法發出新的警示。',
        ),
      ),
  ];
}

/** A class or a bank may be past its VaR while the system's total is not. */
function pastVar(latest: History['monitor']): Words {
  const past = latest.filter(isPastVar);
  const banks = new Set(past.flatMap(({ bank }) => (bank === ALL ? [] : bank))).size;
  const names = [
    ...past.flatMap(({ bank, risk_class }) => (bank === ALL ? className(risk_class) : [])),
    ...(banks > 0 ? [say(counted(banks, 'bank'), `${banks} 家銀行`)] : []),
  ];
  if (names.length === 0) return '';
  const list = joined(names, say('; ', '、'));
  return say(en` Past the published VaR: ${list}.`, zh`損失已超過發布的 VaR 者：${list}。`);
}

function monitorLine({ monitor }: History, hasPage: boolean): Content {
  const [day] = monitor;
  if (!day) return undefined;
  const { loss_since_month_end: loss, share_revalued: share } = day;
  const [date, amount] = [shortDate(day.day), money(Math.abs(loss), LARGE_UNIT)];
  const what = loss < 0 ? say('gained', '獲利') : say('lost', '損失');
  const doubt = day.suspect
    ? say(
        ' A suspect quote is left out, so this may be wrong.',
        '有可疑的報價未予採用，數字可能有誤。',
      )
    : '';
  const part =
    share < 0.995
      ? say(
          ` Daily quotes cover ${percent(share, 0)} of the risk.`,
          `每日報價涵蓋 ${percent(share, 0)} 的風險。`,
        )
      : '';
  const past = pastVar(monitor);
  const said = say(
    en`By ${date} these positions had ${what} ${amount} since the month's end.${past}${doubt}${part}`,
    zh`截至 ${date}，上述部位自月底以來${what} ${amount}。${past}${doubt}${part}`,
  );
  return html`<p${(past !== '' || day.suspect) && html` class="caution"`}>${withAmountsSet(said)} ${hasPage && html`<a href="${MONITOR_PAGE}">${MONITOR}</a>`}</p>`;
}

function latestMonth(history: History): Content {
  const [run] = history.shown;
  const headline = history.headlines.findLast((row) => row.bank === ALL);
  if (!headline || headline.as_of !== run.as_of) return undefined;
  const [report, summary] = [fileOf(run, MAIN_PAGE), fileOf(run, SUMMARY_PAGE)];
  const classes = RISK_CLASSES.flatMap((name) =>
    history.classes.filter((row) => row.risk_class === name && row.as_of === run.as_of),
  );
  const title = longMonth(run.as_of);
  const isBriefed = history.briefed.has(run.run_id);
  return html`<h2 class="latest">${report ? html`<a href="${report}">${title}</a>` : title}
      ${summary && isBriefed && html`<small><a href="${summary}">${SUMMARY}</a></small>`}</h2>
    ${
      findingList(
        history.findings.filter((row) => row.run_id === run.run_id),
        report ?? false,
      ) ||
      (isBriefed && headline.loss !== null && quietMonth(headline.loss, LARGE_UNIT))
    }
    <div class="tiles">${tile(ALL, money(headline.var, LARGE_UNIT), [levelAndHorizon(headline.confidence)])}${classes.map((row) => tile(row.risk_class, money(row.var, LARGE_UNIT), []))}</div>
    <p class="note">${SCOPE}</p>`;
}

function throughTime({ headlines, classes }: History): Section {
  const title = say('VaR, and the losses that came', 'VaR 與實際損失');
  const body = trendChart(say('The banking system', '全體銀行'), [
    { title: className(ALL), months: headlines.filter((row) => row.bank === ALL) },
    ...RISK_CLASSES.map((name) => ({
      title: className(name),
      months: classes.filter((row) => row.risk_class === name),
    })),
  ]);
  return { id: 'trend', title, body: body && html`<div class="wide">${body}</div>` };
}

/** The department's front page: the latest month, and the history of the system and of each bank. */
export function indexPage(history: History, hasMonitor: boolean): Text {
  return page({
    title: say('Market risk of the banks', '本國銀行市場風險'),
    stamps: history.shown.some((run) => run.made_up) ? [MADE_UP] : [],
    file: INDEX_PAGE,
    links: hasMonitor ? [{ label: MONITOR, href: MONITOR_PAGE }] : [],
    opening: [
      awaiting(history),
      outOfDate(history),
      latestMonth(history),
      monitorLine(history, hasMonitor),
    ],
    sections: [throughTime, months, banksThroughTime]
      .map((make) => make(history))
      .filter(({ body }) => !isEmpty(body)),
    sortable: true,
  });
}
