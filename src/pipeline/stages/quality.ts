import type { Month } from '../../engine/calendar/month';
import { ALL } from '../../engine/codes';
import type { DatasetKind, Flag, InputRow } from '../../ingest/dataset';
import { classChecks, flagsOf } from '../../ingest/quality/class-checks';
import { resultTable, type Stage } from '../stage';

export const dataQuality = resultTable<Flag>('data_quality');

type RowsByKind = Record<string, readonly InputRow[]>;

interface QualityInput {
  readonly month: Month;
  readonly historyMonths: number;
  readonly rows: RowsByKind;
  readonly earlier: RowsByKind;
}

const kinds = classChecks.flatMap(({ market, exposures }) => [market, exposures]);

const lookUp =
  (byKind: RowsByKind) =>
  <Row extends InputRow>(kind: DatasetKind<Row>): readonly Row[] =>
    byKind[kind.name] as readonly Row[];

/** Flags what loaded but deserves a second look. */
export const quality: Stage<QualityInput, null> = {
  id: 'quality',
  name: 'quality',
  plan: (run) =>
    kinds.some((kind) => run.input(kind).length > 0) ? [{ subject: ALL, needs: [] }] : [],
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
    const flags = classChecks.flatMap((check) => flagsOf(check, inputs));
    return { output: null, tables: [dataQuality.with(flags)] };
  },
};
