import type { ReportPart } from '../../../publish/contents';
import { NOTES } from '../notes';
import { banks } from './banks';
import { trendAndTotals } from './totals';

export const report: ReportPart = {
  notes: NOTES,
  views: {
    headline: {
      followsMergers: true,
      rows: () => [],
      months: ({ settings }) => [{ confidence: settings.confidence }],
    },
  },
  systemPage: { 10: banks, 80: trendAndTotals },
  bankPage: { 10: trendAndTotals },
};
