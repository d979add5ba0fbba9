import { en, say, type Text, zh } from '../../../vocabulary/text';
import { type Content, html } from '../../../publish/page/html';
import { fold, paragraph } from '../../../publish/page/layout';
import type { Results, SystemResults } from '../../../publish/reading/results';
import type { Rows, WarningView } from '../../../publish/reading/views';
import { monthBefore } from '../../../publish/sections/dating';
import { doubts } from './doubts';

/** Two warnings are the same when they agree in these, whatever their figures. */
const NAMING = ['bank', 'risk_class', 'factor', 'method', 'confidence', 'code'];

/** A flag on an earlier month's figure is told apart by that month. */
function keyOf(row: Readonly<Record<string, unknown>>): string {
  return JSON.stringify([
    ...NAMING.map((column) => row[column]),
    row.month !== row.as_of && row.month,
  ]);
}

/** The results with only the warnings that last month had too, or only the others. */
function withWarnings(results: Results | SystemResults, standing: boolean): Results {
  const rows = { ...results.rows, checks: standing ? [] : results.rows.checks };
  const kept = Object.entries<Rows[WarningView]>(results.warningsBefore ?? {}).map(
    ([view, before]): [string, readonly object[]] => {
      const known = new Set(before.map(keyOf));
      return [view, rows[view as WarningView].filter((row) => known.has(keyOf(row)) === standing)];
    },
  );
  return {
    ...results,
    rows: { ...rows, ...Object.fromEntries(kept) },
    ...('banks' in results && { banks: results.banks.map((bank) => withWarnings(bank, standing)) }),
  };
}

const list = (items: readonly Text[]): Content =>
  items.length > 0 && html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;

/** What is new stands open, and what last month had too is folded away. */
export function warnings(results: Results): Content {
  const { run, warningsBefore } = results;
  const before = monthBefore(run);
  const fresh = doubts(withWarnings(results, false));
  const standing = warningsBefore ? doubts(withWarnings(results, true)) : [];
  const none =
    standing.length > 0
      ? say('None is new.', '本月沒有新的警示。')
      : say(
          'Every model passed its backtest, and the input raised no warning.',
          '各模型均通過回顧測試，輸入資料亦無警示。',
        );
  const title = warningsBefore ? say('New warnings', '新增警示') : say('Warnings', '警示');
  return html`<div class="warnings">
    <h2>${title}</h2>
    ${list(fresh) || (run.complete && paragraph(none))}
    ${fold(say(en`The same as ${before} (${standing.length})`, zh`與${before}相同的警示（${standing.length} 則）`), list(standing))}
  </div>`;
}
