import { ALL } from '../../../engine/codes';
import type { ReportPart } from '../../../publish/contents';
import { NOTES } from '../notes';
import { trackRecord } from './track-record';

export const report: ReportPart = {
  notes: NOTES,
  views: {
    outcomes: { rows: () => [{ bank: ALL }, { factor: ALL }] },
    market_moves: { sharedWithBanks: true },
  },
  systemPage: { 30: trackRecord },
  bankPage: { 30: trackRecord },
};
