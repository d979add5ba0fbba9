import { ALL } from '../../../engine/codes';
import type { ReportPart } from '../../../publish/contents';
import { formsOf } from '../../../vocabulary/note';
import { NOTES } from '../notes';
import { portfolioBacktests } from './portfolio-backtests';

/** A yield curve's model is tested on the system's ladder, so the test and its notes are no bank's business. */
function isOnSystemsLadder(row: { risk_class?: unknown; kind?: unknown; code?: string }): boolean {
  return (
    row.risk_class === 'rates' &&
    (row.kind === 'market' || formsOf(NOTES, row.code ?? '').length > 0)
  );
}

export const report: ReportPart = {
  notes: NOTES,
  keptFromBanks: isOnSystemsLadder,
  views: {
    backtest_results: {
      sharedWithBanks: true,
      rows: () => [{ kind: 'market' }, { bank: ALL }, { factor: ALL }],
      // Last month's failures, so that the first screen can tell a new warning from a repeated one.
      before: () => [
        ...(['market', 'portfolio', 'book', 'history'] as const).map((kind) => ({
          kind,
          passed: false,
        })),
        { kind: 'published', factor: ALL, passed: false },
      ],
    },
    backtest_months: { rows: () => [{ purpose: 'backtest' }] },
    book_backtest_days: { rows: () => [{ confidence: 0.99 }] },
  },
  systemPage: { 150: portfolioBacktests },
  bankPage: { 150: portfolioBacktests },
};
