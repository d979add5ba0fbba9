import type { ReportPart } from '../../../publish/contents';
import { provenance } from '../../../publish/sections/provenance';
import { NOTES } from '../notes';
import { checks } from './checks';

export const report: ReportPart = {
  notes: NOTES,
  // A check sets one bank against the system or against the others.
  views: { checks: { supervisorsOnly: true, listsEveryBank: true } },
  systemPage: { 180: checks, 190: provenance },
};
