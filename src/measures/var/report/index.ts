import { ALL } from '../../../engine/codes';
import type { ReportPart } from '../../../publish/contents';
import { RISK_CLASSES } from '../../../vocabulary/risk-classes';
import { NOTES } from '../notes';
import { everyFigure } from './every-figure';
import { HORIZON_DAYS } from './figures';
import { riskClass } from './risk-class';

const CLASS_SECTIONS = Object.fromEntries(
  RISK_CLASSES.map((name, i) => [120 + i, riskClass(name)]),
);

export const report: ReportPart = {
  notes: NOTES,
  views: {
    var: {
      givesPage: true,
      followsMergers: true,
      before: ({ lead, settings }) => [
        { method: lead, factor: ALL, horizon_days: HORIZON_DAYS, confidence: settings.confidence },
      ],
    },
    var_drift: { detail: true },
  },
  systemPage: CLASS_SECTIONS,
  bankPage: CLASS_SECTIONS,
  workbook: { 10: everyFigure },
};
