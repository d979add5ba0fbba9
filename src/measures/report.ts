import { RISK_CLASSES } from '../vocabulary/risk-classes';
import type { Section } from '../publish/page/page';
import type { Results, SystemResults } from '../publish/reading/results';
import { banks } from './headline/report/banks';
import { furtherBooks, tradingBook, tradingBooks } from './trading-book/report/trading-book';
import { capital, ownCapital } from './capital/report/capital';
import { change } from './changes/report/change';
import { checks } from './checks/report/checks';
import { riskClass } from './var/report/risk-class';
import { contributions } from './contributions/report/contributions';
import { dataQuality } from './inputs/report/data-quality';
import { everyFigure } from './var/report/every-figure';
import { loans, ownLoans } from './loans/report/loans';
import { marketHistory } from './inputs/report/market-history';
import { portfolioBacktests } from './backtests/report/portfolio-backtests';
import { rateSensitivities } from './contributions/report/rate-sensitivities';
import { provenance } from '../publish/sections/provenance';
import { ownScenarios, scenarios } from './scenarios/report/scenarios';
import { terms } from './briefing/report/terms';
import { totals } from './headline/report/totals';
import { trackRecord } from './outcomes/report/track-record';
import { watchList } from './watch-list/report/watch-list';

// A section whose body is empty is left out.

/** The main page, in order. */
export const systemSections: readonly ((results: SystemResults) => Section)[] = [
  banks,
  watchList,
  trackRecord,
  change,
  scenarios,
  capital,
  rateSensitivities,
  totals,
  contributions,
  tradingBooks,
  loans,
  ...RISK_CLASSES.map(riskClass),
  portfolioBacktests,
  marketHistory,
  dataQuality,
  checks,
  provenance,
  terms,
];

/** A bank's page. These see that bank's results and no other's. */
export const bankSections: readonly ((results: Results) => Section)[] = [
  totals,
  trackRecord,
  change,
  ownScenarios,
  ownCapital,
  rateSensitivities,
  contributions,
  tradingBook,
  ownLoans,
  ...RISK_CLASSES.map(riskClass),
  portfolioBacktests,
  dataQuality,
  terms,
];

/** Sheets that follow those of the main page, as they are too long for it. */
export const workbookSections: readonly ((results: SystemResults) => Section)[] = [
  everyFigure,
  furtherBooks,
];
