import { taipeiTime } from '../../vocabulary/formats';
import { inputName } from '../../vocabulary/inputs';
import { COMMA, joined, say } from '../../vocabulary/text';

import { labels, numbers, sentences, tableOf } from '../page/columns';
import { fold } from '../page/layout';
import type { Section } from '../page/page';
import { table } from '../page/table';
import type { SystemResults } from '../reading/results';

/** Each setting under its full name, such as `rates.draws`. */
function flattened(value: unknown, name = ''): [string, string][] {
  const entries =
    typeof value === 'object' && value && !Array.isArray(value) ? Object.entries(value) : [];
  if (entries.length === 0)
    return [[name, typeof value === 'string' ? value : JSON.stringify(value)]];
  return entries
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .flatMap(([key, inner]) => flattened(inner, name ? `${name}.${key}` : key));
}

export function provenance({ run, files }: SystemResults): Section {
  const facts = [
    [say('Run', '批次'), String(run.id)],

    [say('Started (Taipei)', '開始時間（台北）'), taipeiTime(run.created_at)],
    [say('Finished (Taipei)', '結束時間（台北）'), run.finished_at && taipeiTime(run.finished_at)],
    [say('Method version', '方法版本'), run.method_version],
    [say('Compared with run', '比較的批次'), run.previous_run_id?.toString() ?? null],
  ].filter(([, value]) => value !== null);
  return {
    id: 'run',
    title: say('Files, settings and version', '檔案、設定與版本'),
    body: [
      table({
        title: say('This run', '本批次'),
        columns: facts.map(([heading]) => ({ heading: heading ?? '' })),
        rows: [facts.map(([, value]) => value)],
      }),
      tableOf(files, {
        title: say('Input files', '輸入檔案'),
        columns: [
          sentences(say('File', '檔案'), (row) =>
            joined([row.file, row.made_up && say(' (made up)', '（虛構）')], ''),
          ),
          sentences(say('Holds', '內容'), (row) => joined(row.kinds.map(inputName), COMMA)),
          numbers(
            say('Size', '大小'),
            { unit: say('kB', 'kB'), scale: 1e-3, digits: 1 },
            (row) => row.bytes,
          ),
          labels(say('Loaded (Taipei)', '載入時間（台北）'), (row) => taipeiTime(row.loaded_at)),
          labels(say('SHA-256 begins', 'SHA-256 前 16 碼'), (row) => row.sha256.slice(0, 16)),
        ],
      }),
      fold(
        say('Settings', '設定'),
        table({
          title: say('Every setting, defaults included', '全部設定（含內建值）'),
          columns: [
            { heading: say('Setting', '項目'), prose: true },
            { heading: say('Value', '設定值'), prose: true },
          ],
          rows: flattened(run.settings),
        }),
      ),
    ],
  };
}
