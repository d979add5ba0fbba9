import { monthRange } from '../../../engine/calendar/month';
import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import { longMonth, monthAt, taipeiTime } from '../../../vocabulary/formats';
import { COMMA, joined, say, type Text } from '../../../vocabulary/text';
import { MAIN_PAGE, runFolder, within, WORKBOOK } from '../../../publish/folder/file-names';
import { MONTH, stateName } from '../../../publish/names';
import { labels, sentences, tableOf } from '../../../publish/page/columns';
import { fold } from '../../../publish/page/layout';
import type { Section } from '../../../publish/page/page';
import type { Cell } from '../../../publish/page/table-value';
import type { History, ListedRun } from './front-history';
import { trendColumns } from '../../headline/report/totals';

const [RUN, STATE] = [say('Run', '批次'), say('State', '狀態')];

/** A file of a run's report, if the folder has it. */
export function fileOf(run: ListedRun | undefined, file: Text): Text | undefined {
  return run?.written ? within(runFolder(monthAt(run.as_of), run.run_id), file) : undefined;
}

export const needsAttention = ({ state, trial, overtaken_by }: ListedRun): boolean =>
  !trial && overtaken_by === null && (state === 'failed' || state === 'held');

function stateOf(run: ListedRun): Cell {
  const replaced = run.state === 'published' && !run.is_current;
  const value = joined(
    [
      replaced
        ? say('Replaced', '已被取代')
        : run.overtaken_by !== null
          ? say('Overtaken draft', '過時的草稿')
          : stateName(run.state),
      run.trial && run.state !== 'trial' && say('trial', '試算'),
      run.made_up && say('made-up data', '虛構資料'),
    ],
    COMMA,
  );
  return { value, warning: needsAttention(run) };
}

const tablesOf = (run: ListedRun): Cell =>
  run.written ? { value: 'Excel', link: fileOf(run, WORKBOOK) } : `tailwatch report ${run.run_id}`;

/** Lists each month with its current run, or else its latest; and then every other run. */
export function months({ runs, headlines, findings, briefed }: History): Section {
  const byMonth = groupBy(
    runs.filter((run) => !run.trial),
    (run) => monthAt(run.as_of),
  );
  const known = [...byMonth.keys()];
  const rows = (known.length > 0 ? monthRange(known.at(-1)!, known[0]) : [])
    .toReversed()
    .map((month) => {
      const own = byMonth.get(month) ?? [];
      return { month, run: own.find((run) => run.is_current) ?? own.at(0) };
    });
  type Row = (typeof rows)[0];
  const totals = new Map(
    headlines.flatMap((row) => (row.bank === ALL ? [[monthAt(row.as_of), row]] : [])),
  );
  const first = new Map(findings.flatMap((row) => (row.rank === 1 ? [[row.run_id, row]] : [])));
  const happened = ({ run, month }: Row): Cell => {
    const finding = run && first.get(run.run_id);
    if (finding) return say(finding.message, finding.message_zh);
    const isQuiet = run && briefed.has(run.run_id) && typeof totals.get(month)?.loss === 'number';
    return isQuiet ? say('Quiet', '平穩') : undefined;
  };
  const others = runs.filter((run) => !rows.some((row) => row.run === run));
  const missing =
    runs.some((run) => !run.written) &&
    say(
      'A report that is not in this folder is made by the command shown.',
      '不在此資料夾的報告，可用表中所列指令產生。',
    );
  const otherTitle = say('Other runs', '其他批次');
  return {
    id: 'months',
    title: say('Months', '各月份'),
    body: [
      tableOf(rows, {
        title: say('Each month', '各月份狀態'),
        basis: say('Newest first. ▲ The loss exceeded VaR', '由新到舊；▲ 表示損失超越 VaR'),
        columns: [
          labels(MONTH, ({ month, run }) => ({
            value: longMonth(month),
            link: fileOf(run, MAIN_PAGE),
          })),
          labels(RUN, ({ run }) => run?.run_id.toString()),
          labels(STATE, ({ run }) => (run ? stateOf(run) : say('Not run', '未執行'))),
          ...trendColumns(({ month }: Row) => totals.get(month)),
          sentences(say('What happened', '重點'), happened),
          labels(say('Tables', '表格'), ({ run }) => run && tablesOf(run)),
        ],
        notes: [missing],
      }),
      fold(
        otherTitle,
        tableOf(others, {
          title: otherTitle,
          basis: say(
            'Runs that are held, failed, replaced or withdrawn, and trials',
            '暫緩發布、失敗、已被取代或撤回的批次，以及試算',
          ),
          columns: [
            labels(MONTH, (run) => ({ value: longMonth(run.as_of), link: fileOf(run, MAIN_PAGE) })),
            labels(RUN, (run) => String(run.run_id)),
            labels(STATE, stateOf),
            labels(say('Started (Taipei)', '開始時間（台北）'), (run) =>
              taipeiTime(run.created_at),
            ),
            labels(say('Tables', '表格'), tablesOf),
          ],
        }),
      ),
    ],
  };
}
