import { en, say, type Text, zh } from '../../../vocabulary/text';
import { type Content, html } from '../../page/html';
import { fold, paragraph } from '../../page/layout';
import type { Results, SystemResults } from '../../reading/results';
import type { WarningView } from '../../reading/views';
import { monthBefore } from '../dating';
import { doubts } from './doubts';

/** Two warnings are the same when they agree in these, whatever their figures. */
const NAMING = ['risk_class', 'factor', 'method', 'confidence', 'code', 'month'] as const;
const keyOf = (row: object): string =>
  JSON.stringify(NAMING.map((column) => (row as Record<string, unknown>)[column]));

/** The results with only the warnings that last month had too, or only the others. */
function withWarnings(results: Results | SystemResults, standing: boolean): Results {
  const rows = { ...results.rows, checks: standing ? [] : results.rows.checks };
  const kept = Object.entries(results.warningsBefore ?? {}).map(([view, before]) => {
    // The system's page lists each bank's flags on the input.
    const named = (row: object): string => keyOf(row) + ('bank' in row ? row.bank : '');
    const known = new Set(before.map(named));
    const own: readonly object[] = rows[view as WarningView];
    return [view, own.filter((row) => known.has(named(row)) === standing)];
  });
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
