import type { ReportPart } from '../../../publish/contents';
import { contributions } from './contributions';
import { rateSensitivityTable } from './rate-sensitivities';

export const report: ReportPart = {
  views: {
    contributions: { detail: true },
    diversification: { detail: true },
    rate_sensitivities: { detail: true },
  },
  systemPage: { 70: rateSensitivityTable, 90: contributions },
  bankPage: { 70: rateSensitivityTable, 90: contributions },
};
