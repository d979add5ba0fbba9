import type { ReportPart } from '../../../publish/contents';
import { NOTES } from '../notes';
import { watchList } from './watch-list';

export const report: ReportPart = {
  notes: NOTES,
  systemPage: { 20: watchList },
};
