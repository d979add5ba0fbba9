import type { InputTable } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { SYSTEM } from '../../publish/names';
import { level } from '../../vocabulary/formats';
import { inputName } from '../../vocabulary/inputs';
import { LARGE_UNIT, money, unitFor } from '../../vocabulary/money';
import type { Note } from '../../vocabulary/note';
import { className, RISK_CLASSES } from '../../vocabulary/risk-classes';
import { COMMA, en, joined, say, type Text, type Words, zh } from '../../vocabulary/text';
import type { Alert, EventDetails } from './notices';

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

export function describeBreach({
  bank,
  riskClass,
  passed,
  day,
  loss,
  threshold,
}: EventDetails['monitor.alert']['breaches'][number]): Text {
  const who = joined([bank === ALL ? SYSTEM : bank, className(riskClass)], say(', ', '，'));
  const limit =
    passed === 'own_funds'
      ? say('the limit for its own funds', '自有資本警示門檻')
      : say('the published 10-day VaR', '已發布的 10 日 VaR');
  const [lost, most] = [loss, threshold].map((amount) => money(amount, unitFor(bank, threshold)));
  return say(
    en`${who}: by ${day} the loss since month-end was ${lost}, past ${limit}, ${most}.`,
    `${who.zh}：${zh`至 ${day}，月底以來損失 ${lost}，超過${limit} ${most}。`}`,
  );
}

/** An alert in words. */
export function describeAlert(alert: Alert): Description {
  const { month, runId } = alert;
  const ofRun = (en: string, zh: string): Text =>
    say(`${month} ${en} (run ${runId})`, `${month} ${zh}（批次 ${runId}）`);
  switch (alert.event) {
    case 'run.published': {
      const { headline, warnings = [], flaggedBanks = [], replaces, approval } = alert.detail;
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
            say(
              `Past a watch-list threshold: ${flaggedBanks.join(', ')}`,
              `超過警示門檻者：${flaggedBanks.join('、')}`,
            ),
          replaces !== null && say(`It replaces run ${replaces}.`, `取代批次 ${replaces}。`),
          approval && decided(say('Approved', '核准'), approval),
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
        lines: [decided(WITHDRAWN, alert.detail), currentRunLine(alert.detail.standingRunId)],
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
          say(alert.detail.assumption, '假設部位自月底以來不變。'),
          ...alert.detail.breaches.map((one) => joined(['-', describeBreach(one)], ' ')),
        ],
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
