import type { ReportPart } from '../../../publish/contents';
import { FLAGS } from '../../../ingest/flags';
import { NOTES } from '../notes';
import { dataQuality } from './data-quality';
import { marketHistory } from './market-history';

export const report: ReportPart = {
  notes: { ...FLAGS, ...NOTES },
  views: {
    data_quality: {
      sharedWithBanks: true,
      listsEveryBank: true,
      before: () => [{ severity: 'warning' }],
    },
  },
  systemPage: { 160: marketHistory, 170: dataQuality },
  bankPage: { 170: dataQuality },
};
