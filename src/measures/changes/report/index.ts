import { ALL } from '../../../engine/codes';
import type { ReportPart } from '../../../publish/contents';
import { NOTES } from '../notes';
import { change } from './change';

export const report: ReportPart = {
  notes: NOTES,
  views: { var_changes: { rows: () => [{ bank: ALL }, { factor: ALL }] } },
  systemPage: { 40: change },
  bankPage: { 40: change },
};
