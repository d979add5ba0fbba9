import type { ReportPart } from '../../../publish/contents';
import { NOTES } from '../notes';
import { loans, ownLoans } from './loans';

export const report: ReportPart = {
  notes: NOTES,
  views: { loan_performance: { givesPage: true } },
  systemPage: { 110: loans },
  bankPage: { 110: ownLoans },
};
