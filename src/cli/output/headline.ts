import type { Sql } from '../../db/database';
import { ALL } from '../../engine/codes';
import { readRunSettings, readTasks, type RunRecord } from '../../runs/run-record';
import { isJoint, leadOf, VAR_METHODS } from '../../vocabulary/methods';
import { className, RISK_CLASSES } from '../../vocabulary/risk-classes';
import { subjectCode, wholeClass } from '../../vocabulary/subject';
import { fixed, hundredMillions, textTable } from './table';

/** The system's 10-day figures by risk class. A total that lacks a part is a dash. */
export async function headlineTable(sql: Sql, run: RunRecord): Promise<string | undefined> {
  const totals = await sql
    .table('risk.var_history')
    .where({ run_id: run.id, bank: ALL, factor: ALL, horizon_days: 10 });
  if (totals.length === 0) return undefined;
  const stored = await sql
    .table('risk.headline_figures_history')
    .where({ run_id: run.id, bank: ALL });
  const { confidence, headline } = await readRunSettings(sql, run.id);
  const planned = (await readTasks(sql, run.id)).map((task) => task.subject);
  const lead = leadOf({ headline });
  const methods = [
    lead,
    ...VAR_METHODS.filter(
      (method) =>
        method !== lead && (method !== 'daily' || totals.some((total) => total.method === method)),
    ),
  ];
  const rows = ([...RISK_CLASSES, ALL] as const).flatMap((riskClass) => {
    const name = riskClass === ALL ? 'Jointly' : className(riskClass).en;
    const own = totals.filter((total) => total.risk_class === riskClass);
    if (
      own.length === 0 &&
      (riskClass === ALL || !planned.includes(subjectCode(wholeClass(riskClass))))
    )
      return [];
    // The last line is for joint models. The department's headline is the classes above, added up.
    const leading = riskClass === ALL && !isJoint(lead) ? [] : stored;
    const figures = methods.map(
      (method) =>
        (method === lead ? leading : own).find(
          (row) => row.method === method && row.risk_class === riskClass,
        )?.var,
    );
    const exposure = riskClass === ALL ? undefined : own.at(0)?.exposure;
    const [first, ...rest] = figures.map((v) => (v === undefined ? '-' : hundredMillions(v)));
    const share =
      exposure && figures[0] !== undefined
        ? `${fixed((100 * figures[0]) / Math.abs(exposure), 3)}%`
        : '';
    return [[name, exposure === undefined ? '' : hundredMillions(exposure), first, share, ...rest]];
  });
  const [first, ...rest] = methods.map((method) => method[0].toUpperCase() + method.slice(1));
  const carried = totals.filter((row) => row.risk_class !== ALL && row.positions_as_of < row.as_of);
  const dates = new Set(
    carried.map(
      (row) =>
        `\n${className(row.risk_class).en}: some or all positions are carried forward, the oldest from ${row.positions_as_of}.`,
    ),
  );
  return (
    `Banking system, ${+(100 * confidence).toFixed(2)}% 10-day VaR, in 億元 (NT$100 million)\n\n` +
    textTable(['Risk', 'Exposure', first, 'of exposure', ...rest], rows) +
    [...dates].join('')
  );
}
