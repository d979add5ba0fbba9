import type { ReportPart } from '../../../publish/contents';
import { EVERY_ROW } from '../../../publish/reading/view-reading';
import { NOTES } from '../notes';

export const report: ReportPart = {
  notes: NOTES,
  views: {
    parameters: {
      rows: ({ as_of }) => [
        { sample: 'full', month: null },
        { sample: 'full', month: as_of },
      ],
    },
    model_notes: { sharedWithBanks: true, before: EVERY_ROW },
  },
};
