import { ALL } from '../../engine/codes';
import { type MethodScore, scoreRecord } from '../../engine/evaluation/score-record';
import type { WalkStep } from '../../engine/evaluation/walk-forward';
import { type Cell, csvTable, fixed, textTable } from './table';

export type FactorScore = { readonly factor: string } & MethodScore;

/** The scores of each factor, and then of all together. */
export function scoresByFactor(steps: readonly WalkStep[]): FactorScore[] {
  const factors = [...new Set(steps.map((step) => step.factor))];
  return [...factors, ...(factors.length > 1 ? [ALL] : [])].flatMap((factor) =>
    scoreRecord(steps.filter((step) => factor === ALL || step.factor === factor)).map((score) => ({
      factor,
      ...score,
    })),
  );
}

const shown = (value: number | null, digits: number): string =>
  value === null ? '-' : fixed(value, digits);

const COLUMNS: readonly (readonly [string, (score: FactorScore) => Cell])[] = [
  ['Factor', (s) => s.factor],
  ['Method', (s) => s.method],
  ['Months', (s) => s.months],
  ['Exceeded', (s) => s.exceedances],
  ['Rate', (s) => `${fixed(100 * s.exceedanceRate, 2)}%`],
  ['Light', (s) => s.trafficLight.zone],
  ['Kupiec', (s) => shown(s.kupiec.pValue, 3)],
  ['Indep.', (s) => shown(s.independence.pValue, 3)],
  ['Joint', (s) => shown(s.christoffersen.pValue, 3)],
  ['Pinball', (s) => (1e4 * s.pinball).toPrecision(3)],
  ['Ratio', (s) => shown(s.pinballRatio, 3)],
  ['MRB', (s) => shown(s.mrb, 2)],
  ['MOC', (s) => shown(s.moc, 2)],
  ['AUL', (s) => shown(s.aul, 2)],
  ['MUL', (s) => shown(s.mul, 2)],
  ['MRSB', (s) => shown(s.mrsb, 2)],
  ['ES Z', (s) => shown(s.acerbiSzekely.statistic, 2)],
  ['ES p', (s) => shown(s.acerbiSzekely.pValue, 3)],
];

export function recordTable(steps: readonly WalkStep[], windowMonths: number): string {
  const months = steps.map((step) => step.month).sort();
  const rows = scoresByFactor(steps).map((score) => COLUMNS.map(([, cell]) => cell(score)));
  return [
    `99% one-month VaR, ${months[0]} to ${months.at(-1)}, each from the ${windowMonths} month-ends before it`,
    textTable(
      COLUMNS.map(([heading]) => heading),
      rows,
    ),
    'Kupiec, Indep. and Joint (Christoffersen) are p-values: below 0.05, the VaR is rejected.\n' +
      "Pinball is in basis points of the exposure, and Ratio is that over historical's: lower is better.\n" +
      'MOC is the multiple of VaR that would have held. AUL and MUL are the mean and the largest loss\n' +
      'over VaR when it was exceeded. MRB is VaR against the mean of the methods, MRSB the same after MOC.\n' +
      'ES Z (Acerbi–Székely) is negative when ES was too low.',
  ].join('\n\n');
}

export function recordCsv(steps: readonly WalkStep[]): string {
  return csvTable(
    ['factor', 'month', 'method', 'var_99', 'loss'],
    steps.map((step) => [step.factor, step.month, step.method, step.var, step.loss]),
  );
}
