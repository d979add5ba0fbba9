import { type Content, html } from '../../../publish/page/html';
import { fold, paragraph } from '../../../publish/page/layout';
import type { Results, SystemResults } from '../../../publish/reading/results';
import { monthBefore } from '../../../publish/sections/dating';
import { en, say, type Text, zh } from '../../../vocabulary/text';
import { doubts } from './doubts';

/** Two warnings are the same when they agree in these columns, whatever their figures. */
const NAMING = ['kind', 'bank', 'risk_class', 'factor', 'method', 'confidence', 'code'];

/** A flag on an earlier month's figure is told apart by that month. */
function keyOf(row: Readonly<Record<string, unknown>>): string {
  return JSON.stringify([
    ...NAMING.map((column) => row[column]),
    row.month !== row.as_of && row.month,
  ]);
}

/** The views whose rows raise warnings. Each must have a `before` in its measure's `views`. */
const WARNING_VIEWS = ['backtest_results', 'model_notes', 'data_quality'] as const;

/** The results with only the warnings that last month had too, or with only the others. */
function withWarnings(results: Results | SystemResults, repeated: boolean): Results {
  const { rows, before } = results;
  const kept = WARNING_VIEWS.map((view): [string, readonly object[]] => {
    const known = new Set(before?.[view]?.map(keyOf));
    return [view, rows[view].filter((row) => known.has(keyOf(row)) === repeated)];
  });
  return {
    ...results,
    rows: { ...rows, ...Object.fromEntries(kept), checks: repeated ? [] : rows.checks },
    ...('banks' in results && { banks: results.banks.map((bank) => withWarnings(bank, repeated)) }),
  };
}

const list = (items: readonly Text[]): Content =>
  items.length > 0 && html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;

/** New warnings are shown open, and what last month had too is folded away. */
export function warnings(results: Results): Content {
  const { run } = results;
  const before = monthBefore(run);
  const fresh = doubts(withWarnings(results, false));
  const repeated = results.before ? doubts(withWarnings(results, true)) : [];
  const none =
    repeated.length > 0
      ? say('None is new.', '本月沒有新的警示。')
      : say(
          'Every model passed its backtest, and the input raised no warning.',
          '各模型均通過回顧測試，輸入資料亦無警示。',
        );
  const title = results.before ? say('New warnings', '新增警示') : say('Warnings', '警示');
  return html`<div class="warnings">
    <h2>${title}</h2>
    ${list(fresh) || (run.complete && paragraph(none))}
    ${fold(say(en`The same as ${before} (${repeated.length})`, zh`與${before}相同的警示（${repeated.length} 則）`), list(repeated))}
  </div>`;
}
