import type { ReportPart } from '../../../publish/contents';
import { NOTES } from '../notes';
import { capital } from './capital';

export const report: ReportPart = {
  notes: NOTES,
  views: {
    capital_notes: { sharedWithBanks: true },
    capital_working: { detail: true },
    frtb_working: { detail: true },
  },
  systemPage: { 60: capital },
  bankPage: { 60: capital },
};
