import type { ReportPart } from '../../../publish/contents';
import { NOTES } from '../notes';
import { queries } from './queries';

export const report: ReportPart = {
  notes: NOTES,
  views: {
    bank_queries: { listsEveryBank: true },
    query_cells: { listsEveryBank: true },
  },
  systemPage: { 25: queries },
};
