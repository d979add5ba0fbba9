import type {
  BookPositionRow,
  DailyPriceRow,
  DailyYieldRow,
  LoanBalanceRow,
  ReferenceRateRow,
} from './book-rows';
import type { DatasetKind, ExposureRow, LadderRow, PriceRow, YieldRow } from './dataset';
import type { OwnFundsRow, UserScenarioRow } from './scenario-rows';

export const fxPrices: DatasetKind<PriceRow> = {
  name: 'fx_prices',
  title: 'FX rates',
  span: 'history',
  seriesOf: (row) => row.factor,
};

export const equityPrices: DatasetKind<PriceRow> = {
  name: 'equity_prices',
  title: 'equity indices',
  span: 'history',
  seriesOf: (row) => row.factor,
};

export const yields: DatasetKind<YieldRow> = {
  name: 'yields',
  title: 'yield curves',
  span: 'history',
  seriesOf: (row) => row.currency,
};

export const fxExposures: DatasetKind<ExposureRow> = {
  name: 'fx_exposures',
  title: 'FX exposures',
  span: 'snapshot',
  seriesOf: (row) => row.bank,
};

export const equityExposures: DatasetKind<ExposureRow> = {
  name: 'equity_exposures',
  title: 'equity exposures',
  span: 'snapshot',
  seriesOf: (row) => row.bank,
};

export const rateExposures: DatasetKind<LadderRow> = {
  name: 'rate_exposures',
  title: 'rate exposures',
  span: 'snapshot',
  seriesOf: (row) => row.bank,
};

export const bookPositions: DatasetKind<BookPositionRow> = {
  name: 'book_positions',
  title: 'trading-book positions',
  span: 'snapshot',
  seriesOf: (row) => row.bank,
};

export const dailyPrices: DatasetKind<DailyPriceRow> = {
  name: 'daily_prices',
  title: 'daily prices',
  span: 'history',
  seriesOf: (row) => row.factor,
};

export const dailyYields: DatasetKind<DailyYieldRow> = {
  name: 'daily_yields',
  title: 'daily yields',
  span: 'history',
  seriesOf: (row) => row.currency,
};

export const loanBalances: DatasetKind<LoanBalanceRow> = {
  name: 'loan_balances',
  title: 'loan balances',
  span: 'history',
  seriesOf: (row) => row.bank,
};

export const referenceRates: DatasetKind<ReferenceRateRow> = {
  name: 'reference_rates',
  title: 'reference rates',
  span: 'history',
  seriesOf: () => 'TWD',
};

export const ownFunds: DatasetKind<OwnFundsRow> = {
  name: 'own_funds',
  title: 'own funds',
  span: 'standing',
  seriesOf: (row) => row.bank,
};

export const userScenarios: DatasetKind<UserScenarioRow> = {
  name: 'user_scenarios',
  title: 'scenarios',
  span: 'standing',
  seriesOf: (row) => row.scenario,
};

export const datasetKinds: readonly DatasetKind[] = [
  fxPrices,
  equityPrices,
  yields,
  fxExposures,
  equityExposures,
  rateExposures,
  bookPositions,
  dailyPrices,
  dailyYields,
  loanBalances,
  referenceRates,
  ownFunds,
  userScenarios,
];
