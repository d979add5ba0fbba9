import { RISK_CLASSES } from '../../vocabulary/risk-classes';
import type { Section } from '../page/page';
import type { Results, SystemResults } from '../reading/results';
import { banks } from './banks';
import { furtherBooks, tradingBook, tradingBooks } from './book/trading-book';
import { capital, ownCapital } from './capital';
import { change } from './change';
import { checks } from './checks';
import { riskClass } from './classes/risk-class';
import { contributions } from './contributions';
import { dataQuality } from './data-quality';
import { everyFigure } from './every-figure';
import { loans, ownLoans } from './loans';
import { marketHistory } from './market-history';
import { portfolioBacktests } from './portfolio-backtests';
import { rateSensitivities } from './rate-sensitivities';
import { provenance } from './provenance';
import { ownScenarios, scenarios } from './scenarios/scenarios';
import { terms } from './terms';
import { totals } from './totals';
import { trackRecord } from './track-record';
import { watchList } from './watch-list';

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
