import { counted } from '../../vocabulary/text';
import type { Sql } from '../database';

/** Such as "12 files, 3 runs and 2 published months (2023-05 to 2023-06)". */
export async function describeContents(sql: Sql): Promise<string> {
  const [{ files, runs, months }] = await sql.query<{
    files: number;
    runs: number;
    months: string[];
  }>(
    `SELECT (SELECT count(*) FROM store.files) AS files, (SELECT count(*) FROM risk.runs) AS runs,
            ARRAY(SELECT month::text FROM store.runs WHERE is_current ORDER BY 1) AS months`,
  );
  if (files === 0) return 'no files and no runs';
  const ends = months.length > 1 ? `${months[0]} to ${months.at(-1)}` : months.at(0);
  const published = counted(months.length, 'published month') + (ends ? ` (${ends})` : '');
  return `${counted(files, 'file')}, ${counted(runs, 'run')} and ${published}`;
}
