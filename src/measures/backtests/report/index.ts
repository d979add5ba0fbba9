import { ALL } from '../../../engine/codes';
import type { ReportPart } from '../../../publish/contents';
import { NOTES } from '../notes';
import { portfolioBacktests } from './portfolio-backtests';

export const report: ReportPart = {
  notes: NOTES,
  views: {
    backtest_results: {
      sharedWithBanks: true,
      rows: () => [{ kind: 'market' }, { bank: ALL }, { factor: ALL }],
      // Last month's failures, so that the first screen can tell a new warning from a repeated one.
      before: () => [
        ...(['market', 'portfolio', 'book'] as const).map((kind) => ({ kind, passed: false })),
        { kind: 'published', factor: ALL, zone: 'red' },
      ],
    },
    backtest_months: { rows: () => [{ purpose: 'backtest' }] },
    book_backtest_days: { rows: () => [{ confidence: 0.99 }] },
  },
  systemPage: { 150: portfolioBacktests },
  bankPage: { 150: portfolioBacktests },
};
