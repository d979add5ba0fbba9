import type { InputTable } from '../../db/rows';
import { level } from '../../vocabulary/formats';
import { inputName } from '../../vocabulary/inputs';
import { LARGE_UNIT, money } from '../../vocabulary/money';
import type { Note } from '../../vocabulary/note';
import { QUERIED } from '../../vocabulary/queries';
import { className, RISK_CLASSES } from '../../vocabulary/risk-classes';
import { COMMA, en, joined, say, type Text, type Words, zh } from '../../vocabulary/text';
import type { Revised } from '../standing/revisions';
import { breachLines, quoteLines, retractionLines } from './monitor-lines';
import type { Alert } from './notices';

interface Description {
  readonly title: Text;
  readonly lines: readonly (Words | false | null)[];
}

const bullet = ({ message, message_zh }: Pick<Note, 'message' | 'message_zh'>): Text =>
  say(`- ${message}`, `- ${message_zh}`);

const decided = (verb: Text, { by, reason }: { by: string; reason: string }): Text =>
  say(`${verb.en} by ${by}: ${reason}`, `由 ${by} ${verb.zh}：${reason}`);

const currentRunLine = (runId: number | null): Text =>
  runId === null
    ? say('No run stands for the month.', '該月目前沒有已發布的批次。')
    : say(`Run ${runId} stands for the month.`, `該月現行的批次為 ${runId}。`);

const WITHDRAWN = say('Withdrawn', '撤回');

/** A message that an earlier release stored has neither field. */
function revisionLine({ revision, changedBanks = [] }: Partial<Revised>): Text | false {
  if (!revision) return false;
  const [english, chinese] =
    changedBanks.length > 0 ? [changedBanks.join(', '), changedBanks.join('、')] : ['none', '無'];
  return say(
    `This is revision ${revision}. Banks whose figures changed: ${english}. The report lists the pages to send again.`,
    `此為第 ${revision} 次修訂。數字有變動的銀行：${chinese}。須重寄的頁面列於報告中。`,
  );
}

/** An alert in words. */
export function describeAlert(alert: Alert): Description {
  const { month, runId } = alert;
  const ofRun = (en: string, zh: string): Text =>
    say(`${month} ${en} (run ${runId})`, `${month} ${zh}（批次 ${runId}）`);
  switch (alert.event) {
    case 'run.published': {
      const {
        headline,
        warnings = [],
        flaggedBanks = [],
        queries = [],
        replaces,
        approval,
      } = alert.detail;
      const flagged = joined(
        flaggedBanks.map((bank) =>
          joined([bank, queries.some((one) => one.bank === bank) && QUERIED], ''),
        ),
        say(', ', '、'),
      );
      const classes = RISK_CLASSES.flatMap((name) => {
        const amount = headline?.byClass[name];
        return amount === undefined
          ? []
          : joined([className(name), money(amount, LARGE_UNIT)], ' ');
      });
      return {
        title: ofRun('is published', '已發布'),
        lines: [
          headline &&
            say(
              en`${level(headline.confidence)} 10-day VaR: ${money(headline.var, LARGE_UNIT)} (${joined(classes, ', ')})`,
              zh`${level(headline.confidence)} 10 日 VaR：${money(headline.var, LARGE_UNIT)}（${joined(classes, '、')}）`,
            ),
          flaggedBanks.length > 0 &&
            say(`Past a watch-list threshold: ${flagged.en}`, `超過警示門檻者：${flagged.zh}`),
          replaces !== null && say(`It replaces run ${replaces}.`, `取代批次 ${replaces}。`),
          revisionLine(alert.detail),
          approval && decided(say('Approved', '核准'), approval),
          queries.length > 0 &&
            say(
              "Open queries, for which the bank's page is withheld:",
              '待查證的申報資料（該銀行的專頁暫不提供）：',
            ),
          ...queries.map(bullet),
          warnings.length > 0 && say('Warnings:', '警示：'),
          ...warnings.map(bullet),
        ],
      };
    }
    case 'run.held':
      return {
        title: ofRun('is held for approval', '暫緩發布，待核准'),
        lines: [
          ...alert.detail.reasons.map(bullet),
          currentRunLine(alert.detail.standingRunId),
          joined(
            [
              say('Correct the input or, if it is right: ', '請更正輸入資料；若確認無誤：'),
              `tailwatch approve ${runId} --reason "…"`,
            ],
            '',
          ),
        ],
      };
    case 'run.failed':
      return {
        title: ofRun('has failed', '執行失敗'),
        lines: alert.detail.failures.map(
          ({ stage, subject, error }) => `- ${stage} ${subject}: ${error}`,
        ),
      };
    case 'run.withdrawn':
      return {
        title: ofRun('is withdrawn', '已撤回'),
        lines: [
          decided(WITHDRAWN, alert.detail),
          currentRunLine(alert.detail.standingRunId),
          revisionLine(alert.detail),
        ],
      };
    case 'month.overdue': {
      const { missing, deadline } = alert.detail;
      const names = joined(
        missing.map((name) => inputName(name as InputTable)),
        COMMA,
      );
      return {
        title: say(`${month} is overdue`, `${month} 資料逾期未齊`),
        lines: [
          say(
            en`Due by ${deadline}, and still missing: ${names}`,
            zh`期限為 ${deadline}，尚缺：${names}`,
          ),
        ],
      };
    }
    case 'monitor.alert':
      return {
        title: say(
          `Losses since the end of ${month} are past a limit`,
          `${month} 月底以來的損失超過門檻`,
        ),
        lines: [
          say(
            `${alert.detail.assumption} The 10-day VaR is set against the last ten trading days' loss.`,
            '假設部位自月底以來不變。10 日 VaR 與最近 10 個交易日的損失比較。',
          ),
          ...breachLines(alert.detail.breaches),
        ],
      };
    case 'monitor.failed':
      return {
        title: say(
          `The monitor of ${month}'s positions has failed`,
          `${month} 部位的每日監控執行失敗`,
        ),
        lines: [
          ...alert.detail.failures.map(({ error }) => `- ${error}`),
          say(
            'No loss alert can be raised until it works again. To try: tailwatch monitor',
            '恢復之前無法發出損失警示。重試請執行：tailwatch monitor',
          ),
        ],
      };
    case 'quote.suspect':
      return {
        title: say('A daily quote looks mistyped', '每日報價疑似誤植'),
        lines: [
          ...quoteLines(alert.detail.quotes),
          say(
            'Until then, the days that rest on it raise no loss alert.',
            '在此之前，依據該報價的日期不發出損失警示。',
          ),
        ],
      };
    case 'alert.retracted':
      return {
        title: say(`Alerts on ${month}'s positions are retracted`, `撤銷 ${month} 部位的警示`),
        lines: retractionLines(alert.detail.alerts),
      };
    case 'file.refused':
      return {
        title: say(`File refused: ${alert.detail.file}`, `檔案未能載入：${alert.detail.file}`),
        lines: [alert.detail.reason],
      };
    case 'file.withdrawn': {
      const { file, toRunAgain, removed } = alert.detail;
      return {
        title: say(`File withdrawn: ${file}`, `檔案已撤回：${file}`),
        lines: [
          decided(WITHDRAWN, alert.detail),
          toRunAgain.length > 0 &&
            say(
              `To be run again: ${toRunAgain.join(', ')}`,
              `須重新執行：${toRunAgain.join('、')}`,
            ),
          removed.length > 0 &&
            say(`Removed: ${removed.join(', ')}`, `已移除：${removed.join('、')}`),
        ],
      };
    }
    case 'settings.refused':
      return {
        title: say('The settings file has an error', '設定檔有誤'),
        lines: [
          alert.detail.reason,
          say('The last good settings stay in force.', '仍沿用先前正確的設定。'),
        ],
      };
    case 'scheduler.stopped': {
      const { host, orderly, lastTick } = alert.detail;
      return {
        title: orderly
          ? say('The scheduler has stopped', '排程已停止')
          : say('The scheduler had died', '排程曾異常中止'),
        lines: [host, lastTick && say(`Last tick: ${lastTick}`, `最後一次檢查：${lastTick}`)],
      };
    }
    case 'database.lost':
      return {
        title: say('The scheduler cannot reach the database', '排程無法連上資料庫'),
        lines: [`${alert.detail.host}: ${alert.detail.reason}`],
      };
    case 'database.restored':
      return {
        title: say('The database is back', '資料庫已恢復連線'),
        lines: [say(`It was lost at ${alert.detail.since}.`, `中斷時間為 ${alert.detail.since}。`)],
      };
  }
}
