import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { subjectName } from '../../../vocabulary/factors';
import { glossary, say, type Text } from '../../../vocabulary/text';
import { BANK, SYSTEM } from '../../../publish/names';
import { labels, sentences, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { fold, isEmpty, paragraph } from '../../../publish/page/layout';
import type { Section } from '../../../publish/page/page';
import type { SystemResults } from '../../../publish/reading/results';

const ROWS_SHOWN = 40;
const CHECK = say('Check', '檢核項目');

const checkName = glossary<ViewRow<'checks'>['name']>({
  marketJump: say('Market data', '市場資料'),
  varShare: say('VaR over exposure', 'VaR 占曝險比率'),
  varChange: say('Change in VaR', 'VaR 變動'),
  exposureChange: say('Change in exposure', '曝險變動'),
  bankAboveSystem: say('A bank above the system', '單一銀行高於全體'),
  banksMissing: say('Missing banks', '銀行缺報'),
  queries: say('Queries', '申報資料查證'),
  correctionUndone: say('Correction undone', '更正遭覆蓋'),
  unread: say('Unread text', '未經讀取的內容'),
  standIn: say('Stand-in', '替代衡量'),
  restatement: say('Restatement', '重編'),
  setAside: say('Withdrawn before', '曾經撤回'),
});

function checkTable(title: Text, rows: readonly ViewRow<'checks'>[]): Content {
  return tableOf(rows, {
    title,
    mostShown: ROWS_SHOWN,
    columns: [
      labels(CHECK, (row) => ({ value: checkName(row.name), warning: row.tripped })),
      sentences(say('What it found', '檢核結果'), (row) => say(row.message, row.message_zh)),
      labels(say('Already accepted in run', '已於此批次接受'), (row) =>
        row.accepted_in?.toString(),
      ),
    ],
  });
}

function tripped({ rows, checkedCells }: SystemResults, title: Text): Content {
  return [
    checkTable(
      title,
      rows.checks.filter((row) => row.tripped),
    ),
    tableOf(checkedCells, {
      title: say('The cells behind them', '相關的儲存格'),
      mostShown: ROWS_SHOWN,
      columns: [
        labels(CHECK, (row) => checkName(row.name)),
        sentences(say('File', '檔案'), (row) => row.file),
        labels(say('Cell', '儲存格'), (row) => row.cell ?? undefined),
        labels(BANK, ({ bank }) => (bank === ALL ? SYSTEM : (bank ?? undefined))),
        labels(say('Risk', '風險'), (row) => subjectName(row.risk_class ?? ALL, row.factor ?? ALL)),
        labels(say('As typed', '填報內容'), (row) => row.typed ?? undefined),
        labels(say('As read', '讀入的數值'), (row) => String(Number(row.value!.toPrecision(10)))),
      ],
      notes: [
        say(
          'As read, an exposure is in thousands, a ladder is long less short, an exchange rate is in NT$, and a yield is a fraction.',
          '讀入的數值中，曝險以千元為單位；利率部位為長部位減短部位；匯率以新台幣計；殖利率以小數表示。',
        ),
      ],
    }),
  ];
}

/** Why a run is held, shown above its figures. */
export function reasonsForHold(results: SystemResults): Content {
  const reasons = tripped(results, say('Why this run is held', '暫緩發布的原因'));
  if (results.run.state !== 'held') return false;
  return isEmpty(reasons)
    ? paragraph(
        say(
          'No check tripped, but every run needs approval.',
          '各項檢核均已通過，惟依設定每一批次均須核准。',
        ),
      )
    : reasons;
}

export function checks(results: SystemResults): Section {
  const passed = results.rows.checks.filter((row) => !row.tripped);
  const all = passed.length === results.rows.checks.length;
  return {
    id: 'checks',
    title: say('Checks before publishing', '發布前檢核'),
    body: results.rows.checks.length > 0 && [
      all
        ? paragraph(say('No check tripped.', '各項檢核均已通過。'))
        : tripped(results, say('Checks that tripped', '未通過的檢核')),
      fold(
        say('Checks that passed', '已通過的檢核'),
        checkTable(
          say('The comparison that came nearest to each limit', '最接近各項門檻的比較'),
          passed,
        ),
      ),
    ],
  };
}
