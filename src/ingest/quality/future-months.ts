import type { Month } from '../../engine/calendar/month';
import type { InputFile } from '../dataset';
import type { Finding } from '../findings';

/** Refuses rows dated after the present month, which usually means a mistyped year. */
export function futureProblems(files: readonly InputFile[], thisMonth: Month): Finding[] {
  return files.flatMap(({ name: file, datasets }) =>
    datasets.flatMap(({ kind, rows }) => {
      const row = rows.find(({ month }) => month && month > thisMonth);
      if (!row) return [];
      const message = `The ${kind.title} of ${kind.seriesOf(row)} are dated ${row.day ?? row.month}, which is in the future. Correct the date.`;
      return { file, sheet: null, cell: null, message };
    }),
  );
}
