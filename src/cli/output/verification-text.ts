import { groupBy } from '../../engine/numerics/group-by';
import type { Discrepancy, Verification } from '../../runs/audit/verify-run';
import { listed, say } from '../../vocabulary/text';
import { textTable } from './table';

const MOST_SHOWN = 50;
const MOST_NAMED = 2;

function eachFigure(discrepancies: readonly Discrepancy[]): string {
  const rows = discrepancies
    .slice(0, MOST_SHOWN)
    .map((d) => [d.source, d.figure, JSON.stringify(d.stored), JSON.stringify(d.recomputed)]);
  const table = textTable(['In', 'Figure', 'Stored', 'Recomputed'], rows);
  return discrepancies.length > MOST_SHOWN
    ? `${table}\n… ${discrepancies.length} in all; see --json.`
    : table;
}

const someOf = (names: readonly string[]): string =>
  listed(
    [...new Set(names)].map((name) => say(name, name)),
    MOST_NAMED,
  ).en;

function byStageAndView(discrepancies: readonly Discrepancy[]): string {
  const groups = groupBy(discrepancies, ({ stage, view }) => `${stage} ${view}`);
  const rows = [...groups.values()].map((own) => [
    own[0].stage ?? 'files',
    own[0].view,
    own.length,
    someOf(own.map(({ source, stage }) => (stage ? source.slice(stage.length + 1) : source))),
    someOf(own.map(({ column }) => column ?? 'rows no longer made')),
  ]);
  return textTable(['Stage', 'View', 'Figures', 'For', 'Columns'], rows);
}

export function verificationText(
  runId: number,
  { methodVersion, sameVersion, files, tasks, discrepancies, unconfirmed }: Verification,
): string {
  const unread = unconfirmed.filter(({ compared }) => !compared).length;
  const [read, agreed] =
    unread === 0
      ? [files, 'every figure agrees']
      : [`${files - unread} of ${files}`, 'the figures that were checked agree'];
  const verdict = discrepancies.length === 0 ? agreed : 'figures differ';
  const outcome = [
    `Run ${runId}: ${read} files read again, ${tasks} tasks computed again: ${verdict}.`,
    ...unconfirmed.map(({ file, reason }) => `${file}: ${reason}`),
  ].join('\n\n');
  if (discrepancies.length === 0) return outcome;
  if (sameVersion) return `${outcome}\n\n${eachFigure(discrepancies)}`;
  const [figures, faults] = [true, false].map((inView) =>
    discrepancies.filter(({ view }) => (view !== null) === inView),
  );
  const changed = [
    `Another version (${methodVersion}) made this run. From the same files and settings, ` +
      'this one gives other figures here:',
    byStageAndView(figures),
    'CHANGELOG.md lists the corrections, and --json gives each figure. The stored run is unchanged.',
  ];
  return [
    outcome,
    ...(faults.length > 0 ? [eachFigure(faults)] : []),
    ...(figures.length > 0 ? changed : []),
  ].join('\n\n');
}
