import { contentsOf, type ReportContents } from '../publish/contents';
import { unitFor } from '../vocabulary/money';
import { MEASURES } from '.';
import { report as briefing } from './briefing/report';
import { opening } from './briefing/report/opening';
import { report as checks } from './checks/report';
import { reasonsForHold } from './checks/report/checks';
import { headlineVar } from './headline/report/headline';
import { queryLetter } from './queries/report/letter';
import { withSoundPast } from './queries/report/sound-past';

/** Every measure's part of the report, with the first screen that goes above them. */
export async function reportContents(): Promise<ReportContents> {
  const parts = await Promise.all(MEASURES.map(async (one) => (await one.report()).report));
  return contentsOf([...parts, briefing, checks], {
    opening: (results, sections) => [
      'banks' in results && reasonsForHold(results),
      opening(results, sections),
    ],
    letter: queryLetter,
    withSoundPast,
    unitOf: (bank, rows) => unitFor(bank, headlineVar({ rows }) ?? 0),
  });
}
