import type { ReportPart } from '../../../publish/contents';
import { comparisons } from './comparisons';

export const report: ReportPart = {
  views: { var_comparisons: { listsEveryBank: true } },
  systemPage: { 27: comparisons },
  bankPage: { 27: comparisons },
};
