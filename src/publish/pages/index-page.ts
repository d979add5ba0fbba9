import type { ViewRow } from '../../db/rows';
import { longMonth, monthAt, taipeiTime } from '../../vocabulary/formats';
import { COMMA, joined, say, type Text } from '../../vocabulary/text';
import {
  INDEX_PAGE,
  MAIN_PAGE,
  MONITOR_PAGE,
  runFolder,
  within,
  WORKBOOK,
} from '../folder/file-names';
import { MONTH, stateName } from '../names';
import type { Html } from '../page/html';
import { page } from '../page/page';
import { table } from '../page/table';
import type { Cell } from '../page/table-value';

export interface ListedRun extends Pick<
  ViewRow<'runs'>,
  'run_id' | 'as_of' | 'state' | 'is_current' | 'trial' | 'made_up' | 'created_at'
> {
  /** Whether its report is in the folder. */
  readonly written: boolean;
}

function rowOf(run: ListedRun): Cell[] {
  const folder = runFolder(monthAt(run.as_of), run.run_id);
  const replaced = run.state === 'published' && !run.is_current;
  const state = joined(
    [
      replaced ? say('Replaced', '已被取代') : stateName(run.state),
      run.trial && run.state !== 'trial' && say('trial', '試算'),
      run.made_up && say('made-up data', '虛構資料'),
    ],
    COMMA,
  );
  return [
    { value: longMonth(run.as_of), link: run.written ? within(folder, MAIN_PAGE) : undefined },
    String(run.run_id),
    { value: state, warning: run.state === 'failed' || run.state === 'held' },
    taipeiTime(run.created_at),
    run.written
      ? { value: 'Excel', link: within(folder, WORKBOOK) }
      : `tailwatch report ${run.run_id}`,
  ];
}

/** Every month and run, newest first. */
export function indexPage(runs: readonly ListedRun[], hasMonitor: boolean): Html {
  const listing = (title: Text, basis: Text, current: boolean): Html => {
    const own = runs.filter((run) => run.is_current === current);
    return table({
      title,
      basis,
      columns: [
        MONTH,
        say('Run', '批次'),
        say('State', '狀態'),
        say('Started (Taipei)', '開始時間（台北）'),
        say('Tables', '表格'),
      ].map((heading) => ({ heading })),
      rows: own.map(rowOf),
      notes: [
        own.some((run) => !run.written) &&
          say(
            'A report that is not in this folder is made by the command shown.',
            '不在此資料夾的報告，可用表中所列指令產生。',
          ),
      ],
    });
  };
  return page({
    title: say('Market risk reports', '市場風險報告一覽'),
    subtitle: say('Every month and run, newest first', '各月份與各執行批次，由新到舊'),
    file: INDEX_PAGE,
    links: hasMonitor ? [{ label: say('Daily monitor', '每日監控'), href: MONITOR_PAGE }] : [],
    opening: [
      listing(
        say('Published months', '已發布的月份'),
        say('The run that stands for each month', '各月份現行的批次'),
        true,
      ),
      listing(
        say('Other runs', '其他批次'),
        say(
          'Runs that are held, failed, replaced or withdrawn, and trials',
          '暫緩發布、失敗、已被取代或撤回的批次，以及試算',
        ),
        false,
      ),
    ],
    sections: [],
  });
}
