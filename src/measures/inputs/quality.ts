import { type Month, monthsBetween } from '../../engine/calendar/month';
import type { DatasetKind, InputRow } from '../../ingest/dataset';
import { dailyPrices, dailyYields, exposureKind, marketKind } from '../../ingest/dataset-kinds';
import { dailyFlags, type DailyInputs, flagsOf } from '../../ingest/quality/class-checks';
import { RISK_CLASSES } from '../../vocabulary/risk-classes';
import { type MonthSubject, WHOLE_MONTH } from '../../vocabulary/subject';
import { into, type Stage } from '../contract/stage';

type RowsByKind = Record<string, readonly InputRow[]>;

interface QualityInput {
  readonly month: Month;
  readonly historyMonths: number;
  readonly rows: RowsByKind;
  readonly earlier: RowsByKind;
  /** The daily quotes of the last `historyMonths` months. */
  readonly daily: DailyInputs;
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
    [...kinds, dailyPrices, dailyYields].some((kind: DatasetKind) => run.input(kind).length > 0)
      ? [{ subject: WHOLE_MONTH, needs: [] }]
      : [],
  async read(run) {
    const [rows, earlier]: RowsByKind[] = [{}, {}];
    for (const kind of kinds) {
      rows[kind.name] = run.input(kind);
      earlier[kind.name] = await run.earlierInput(kind);
    }
    const { month } = run;
    const { historyMonths } = run.settings;
    const inWindow = (row: { month: Month }): boolean =>
      monthsBetween(row.month, month) < historyMonths;
    const daily = {
      prices: run.input(dailyPrices).filter(inWindow),
      yields: run.input(dailyYields).filter(inWindow),
    };
    return { month, historyMonths, rows, earlier, daily };
  },
  compute({ rows, earlier, daily, ...window }) {
    const inputs = { ...window, rows: lookUp(rows), earlier: lookUp(earlier) };
    const flags = [
      ...RISK_CLASSES.flatMap((riskClass) => flagsOf(riskClass, inputs)),
      ...dailyFlags(daily, window.month, window.historyMonths),
    ];
    return { output: null, tables: [into('data_quality', flags)] };
  },
};
