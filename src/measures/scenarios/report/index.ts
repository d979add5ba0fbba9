import { ALL } from '../../../engine/codes';
import type { ReportPart } from '../../../publish/contents';
import { HORIZON_DAYS } from '../../var/report/figures';
import { isSystemsOwn } from '../judged-loss';
import { NOTES } from '../notes';
import { scenarios } from './scenarios';

export const report: ReportPart = {
  notes: NOTES,
  views: {
    scenarios: { sharedWithBanks: true, rows: () => [{ superseded_by: null }] },
    book_scenarios: { rows: () => [{ superseded_by: null }] },
    scenario_losses: { rows: () => [{ factor: ALL }] },
    var_under_stress: { detail: true, rows: () => [{ horizon_days: HORIZON_DAYS }] },
  },
  keptFromBanks: (row) => 'scenario' in row && isSystemsOwn(row.scenario as string),
  systemPage: { 50: scenarios },
  bankPage: { 50: scenarios },
};
