import { SIGNIFICANCE } from '../../engine/scoring/coverage';
import type { TrafficLight } from '../../engine/scoring/traffic-light';
import { STATISTIC } from '../../vocabulary/formats';
import { isWarning, messageOf, type Note } from '../../vocabulary/note';
import { glossary, say, type Words } from '../../vocabulary/text';
import { type ColumnOf, labels, numbers, sentences } from '../page/columns';

// Columns for warnings and test results. A warning is never shown by colour alone.

export function warningsFirst<Row extends Note>(rows: readonly Row[]): Row[] {
  return [...rows.filter(isWarning), ...rows.filter((row) => !isWarning(row))];
}

export const MESSAGE_COLUMNS: readonly ColumnOf<Note>[] = [
  labels(say('Level', '等級'), (row) =>
    isWarning(row) ? { value: say('Warning', '警示'), warning: true } : say('Note', '附註'),
  ),
  sentences(say('Remark', '說明'), messageOf),
];

export const REJECTED_NOTE = say('* The test rejects at 5%.', '* 表示在 5% 顯著水準下未通過檢定。');

/** The p-values of a test that a sound model passes. */
export function pValues<Row>(
  test: Words,
  of: (row: Row) => number | null | undefined,
): ColumnOf<Row> {
  return numbers(test, { ...STATISTIC, digits: 2, unit: say('p-value', 'p 值') }, (row) => {
    const value = of(row);
    return typeof value === 'number' && value < SIGNIFICANCE
      ? { value, mark: '*', warning: true }
      : value;
  });
}

export const zoneName = glossary({
  green: say('Green', '綠燈'),
  yellow: say('Yellow', '黃燈'),
  red: say('Red', '紅燈'),
});

/** Basel's traffic light. */
export function zones<Row>(of: (row: Row) => TrafficLight['zone'] | null): ColumnOf<Row> {
  return labels(say('Zone', '燈號'), (row) => {
    const zone = of(row);
    return zone && { value: zoneName(zone), warning: zone !== 'green' };
  });
}
