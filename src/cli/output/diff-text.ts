import type { FigureChange, RunDiff } from '../../runs/audit/diff-runs';
import type { Difference } from '../../runs/audit/differences';
import { type Cell, fixed, hundredMillions, textTable } from './table';

function shown(value: unknown): string {
  if (value === null) return '-';
  return typeof value === 'string' ? value : JSON.stringify(value);
}

function figureRow({ riskClass, factor, method, before, after }: FigureChange): Cell[] {
  const amount = (value: number | null): string => (value === null ? '-' : hundredMillions(value));
  const percent = before && after !== null ? (100 * (after - before)) / Math.abs(before) : null;
  const change = percent === null ? '' : `${percent > 0 ? '+' : ''}${fixed(percent, 2)}%`;
  return [`${riskClass}/${factor} ${method}`, amount(before), amount(after), change];
}

/** The changes, with the figures of one bank, or of the system. */
export function diffText(diff: RunDiff, bank: string): string {
  const names = diff.runs.map((run) => `Run ${run.id}`);
  const part = (title: string, rows: Cell[][], ...more: string[]): string =>
    rows.length === 0 ? `${title}: the same.` : textTable([title, ...names, ...more], rows);
  const changes = (title: string, list: readonly Difference[]): string =>
    part(
      title,
      list.map(({ path, before, after }) => [path, shown(before), shown(after)]),
    );
  const own = diff.figures.filter((figure) => figure.bank === bank);
  const others = new Set(diff.figures.map((f) => f.bank).filter((b) => b !== bank && b !== 'ALL'));
  return [
    diff.runs
      .map((run) => `Run ${run.id}: ${run.month}, ${run.state}, version ${run.methodVersion}`)
      .join('\n'),
    changes('Inputs', diff.inputs),
    changes('Settings', diff.settings),
    changes('Models', diff.models),
    part(
      `10-day VaR of ${bank === 'ALL' ? 'the system' : bank}, 億元`,
      own.map(figureRow),
      'Change',
    ),
    ...(others.size > 0 ? [`Other banks whose figures differ: ${others.size}. See --bank.`] : []),
  ].join('\n\n');
}
