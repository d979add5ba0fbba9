import { ALL } from '../../engine/codes';
import type { MonthPreview, Preview, Side } from '../../runs/standing/preview';
import { percent } from '../../vocabulary/formats';
import { className, RISK_CLASSES } from '../../vocabulary/risk-classes';
import { hundredMillions, printable, textTable } from './table';

function nameOf({ runId }: Side): string {
  return runId === null ? 'no run' : runId === 'new' ? 'a new run' : `run ${runId}`;
}

function monthLines({
  month,
  before,
  after,
  changedBanks,
  tripped,
  wouldBeHeld,
}: MonthPreview): string[] {
  const rows = ([...RISK_CLASSES, ALL] as const).flatMap((riskClass) => {
    const [was, is] = [before, after].map(
      ({ headline }) => headline.find((row) => row.risk_class === riskClass)?.var,
    );
    if (was === undefined && is === undefined) return [];
    const change = was && is !== undefined ? `${is > was ? '+' : ''}${percent(is / was - 1)}` : '';
    return [
      [
        className(riskClass).en,
        ...[was, is].map((amount) => (amount === undefined ? '-' : hundredMillions(amount))),
        change,
      ],
    ];
  });
  const checked = after.runId === null ? before : after;
  return [
    `${month}: ${nameOf(before)} stands now, and ${nameOf(after)} would${wouldBeHeld ? ', once it is approved' : ''}.`,
    ...(rows.length > 0
      ? [
          '',
          "The system's headline VaR, in 億元 (NT$100 million)",
          textTable(['Risk', 'Before', 'After', 'Change'], rows),
          '',
        ]
      : []),
    `Banks whose figures change: ${printable(changedBanks.join(', ')) || 'none'}`,
    `Checks that tripped in ${checked.runId === 'new' ? 'the new run' : nameOf(checked)}:${tripped.length > 0 ? '' : ' none'}`,
    ...tripped.map((message) => `  - ${printable(message)}`),
    '',
  ];
}

/** What a decision would do. */
export function previewText({ months, stranded, compared, monitor }: Preview): string {
  return [
    ...(months.length > 0
      ? months.flatMap(monthLines)
      : ["No month's published run would change."]),
    ...stranded.map(
      (month) =>
        `${month} would stay published on a withdrawn file, and its pages would say so, until it is run again.`,
    ),
    ...(compared.length > 0
      ? [
          `To be compared afresh, in a new run: ${compared.join(', ')}, and any later month that this changes.`,
        ]
      : []),
    ...(monitor ? ['The monitor and its alerts would be worked out again.'] : []),
  ].join('\n');
}
