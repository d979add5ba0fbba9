import { bankRegisterTable } from './bank-register';
import { bookPositionTable } from './book-positions';
import { download } from './downloads';
import { equityExposureTable } from './equity-exposures';
import { equityPriceTable } from './equity-prices';
import { fxExposureTable } from './fx-exposures';
import { fxPriceTable } from './fx-prices';
import type { InputKind, MarketLayout } from './input-kind';
import { ladderList } from './ladder-list';
import { ladderSheet } from './ladder-sheet';
import { loanBalanceTable } from './loan-balances';
import { ownFundsTable } from './own-funds';
import { publishedDownload } from './publishers';
import { referenceRateTable } from './reference-rates';
import { reportedVarTable } from './reported-var';
import { userScenarioTable } from './user-scenarios';
import { yieldCurveTable } from './yield-curves';
import { yieldList } from './yield-list';

/** Every layout. A sheet goes to the first that recognises it, so the most specific come first. */
export const inputKinds: readonly (InputKind | MarketLayout)[] = [
  // Trading book and loans
  bookPositionTable,
  loanBalanceTable,
  referenceRateTable,

  // Scenarios and capital
  reportedVarTable,
  ownFundsTable,
  bankRegisterTable,
  userScenarioTable,

  // Market data, daily or as its publishers give it
  publishedDownload,
  yieldList,
  download,

  // The monthly workbooks
  ladderList,
  ladderSheet,
  fxExposureTable,
  equityExposureTable,
  yieldCurveTable,
  equityPriceTable,
  fxPriceTable,
];
