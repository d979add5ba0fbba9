import type { ReportPart } from '../../../publish/contents';
import { terms } from './terms';

export const report: ReportPart = {
  systemPage: { 200: terms },
  bankPage: { 200: terms },
};
