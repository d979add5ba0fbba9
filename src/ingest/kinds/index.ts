import { bankRegisterTable } from './bank-register';
import { bookPositionTable } from './book-positions';
import { dailyPriceTable } from './daily-prices';
import { dailyYieldList } from './daily-yields';
import { equityExposureTable } from './equity-exposures';
import { equityPriceTable } from './equity-prices';
import { fxExposureTable } from './fx-exposures';
import { fxPriceTable } from './fx-prices';
import type { InputKind } from './input-kind';
import { ladderList } from './ladder-list';
import { ladderSheet } from './ladder-sheet';
import { loanBalanceTable } from './loan-balances';
import { ownFundsTable } from './own-funds';
import { referenceRateTable } from './reference-rates';
import { userScenarioTable } from './user-scenarios';
import { yieldCurveTable } from './yield-curves';
import { yieldList } from './yield-list';

/** Every layout. A sheet goes to the first that recognises it, so the most exacting come first. */
export const inputKinds: readonly InputKind[] = [
  // Trading book and loans
  bookPositionTable,
  loanBalanceTable,
  referenceRateTable,
  dailyYieldList,
  dailyPriceTable,

  // Scenarios and capital
  ownFundsTable,
  bankRegisterTable,
  userScenarioTable,

  // The monthly workbooks
  yieldList,
  ladderList,
  ladderSheet,
  fxExposureTable,
  equityExposureTable,
  yieldCurveTable,
  equityPriceTable,
  fxPriceTable,
];
