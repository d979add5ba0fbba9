import type { Month } from '../../engine/calendar/month';
import type { DatasetKind, InputRow } from '../../ingest/dataset';
import { exposureKind, marketKind } from '../../ingest/dataset-kinds';
import { flagsOf } from '../../ingest/quality/class-checks';
import { RISK_CLASSES } from '../../vocabulary/risk-classes';
import { type MonthSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { into, type Stage } from '../stage';

type RowsByKind = Record<string, readonly InputRow[]>;

interface QualityInput {
  readonly month: Month;
  readonly historyMonths: number;
  readonly rows: RowsByKind;
  readonly earlier: RowsByKind;
}

const kinds = RISK_CLASSES.flatMap((riskClass): DatasetKind[] => [
  marketKind(riskClass),
  exposureKind(riskClass),
]);

const lookUp =
  (byKind: RowsByKind) =>
  <R extends InputRow>(kind: DatasetKind<R>): readonly R[] =>
    byKind[kind.name] as readonly R[];

/** Flags what loaded but deserves a second look. */
export const quality: Stage<MonthSubject, QualityInput, null> = {
  id: 'quality',
  name: 'quality',
  plan: (run) =>
    kinds.some((kind) => run.input(kind).length > 0) ? [{ subject: WHOLE_MONTH, needs: [] }] : [],
  async read(run) {
    const [rows, earlier]: RowsByKind[] = [{}, {}];
    for (const kind of kinds) {
      rows[kind.name] = run.input(kind);
      earlier[kind.name] = await run.earlierInput(kind);
    }
    return { month: run.month, historyMonths: run.settings.historyMonths, rows, earlier };
  },
  compute({ rows, earlier, ...window }) {
    const inputs = { ...window, rows: lookUp(rows), earlier: lookUp(earlier) };
    const flags = RISK_CLASSES.flatMap((riskClass) => flagsOf(riskClass, inputs));
    return { output: null, tables: [into('data_quality', flags)] };
  },
};
