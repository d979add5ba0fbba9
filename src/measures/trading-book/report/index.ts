import { ALL } from '../../../engine/codes';
import type { ReportPart } from '../../../publish/contents';
import { NOTES } from '../notes';
import { furtherBooks, tradingBook, tradingBooks } from './trading-book';

export const report: ReportPart = {
  notes: NOTES,
  views: {
    book_summary: { givesPage: true },
    book_contributions: { rows: () => [{ position: ALL }, { method: 'delta_normal' }] },
  },
  systemPage: { 100: tradingBooks },
  bankPage: { 100: tradingBook },
  workbook: { 20: furtherBooks },
};
