import { labels, numbers, sentences, tableOf } from '../page/columns';
import { fold } from '../page/layout';
import type { Section } from '../page/page';
import { table } from '../page/table';
import type { Results } from '../reading/results';
import { taipeiTime } from '../wording/formats';
import { glossary, stateName } from '../wording/names';
import { COMMA, joined, say } from '../wording/text';

const kindName = glossary({
  fx_prices: ['FX rates', '匯率'],
  fx_exposures: ['FX exposures', '外匯曝險'],
  equity_prices: ['equity indices', '股價指數'],
  equity_exposures: ['equity exposures', '股權曝險'],
  yields: ['yield curves', '殖利率曲線'],
  rate_exposures: ['rate ladders', '利率曝險'],
  book_positions: ['trading-book positions', '交易簿部位'],
  daily_prices: ['daily prices', '每日價格'],
  daily_yields: ['daily yields', '每日殖利率'],
  loan_balances: ['loans', '放款餘額'],
  reference_rates: ['reference rates', '參考利率'],
  user_scenarios: ['scenarios', '自訂情境'],
  own_funds: ['own funds', '自有資本'],
});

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

export function provenance({ run, files }: Results): Section {
  const facts = [
    [say('Run', '批次'), String(run.id)],
    [say('State', '狀態'), stateName(run.state)],
    [say('Started (Taipei)', '開始時間（台北）'), taipeiTime(run.created_at)],
    [say('Finished (Taipei)', '結束時間（台北）'), run.finished_at && taipeiTime(run.finished_at)],
    [say('Method version', '方法版本'), run.method_version],
    [say('Compared with run', '比較的上月批次'), run.previous_run_id?.toString() ?? null],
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
          sentences(say('Holds', '內容'), (row) => joined(row.kinds.map(kindName), COMMA)),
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
