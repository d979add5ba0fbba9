import type { InputTable } from '../db/rows';
import { inputName } from '../vocabulary/inputs';
import { CLASSES, isPriceClass, RISK_CLASSES, type RiskClass } from '../vocabulary/risk-classes';
import type {
  BookPositionRow,
  DailyPriceRow,
  DailyYieldRow,
  DatasetKind,
  ExposureRow,
  LadderRow,
  LoanBalanceRow,
  OwnFundsRow,
  PriceRow,
  ReferenceRateRow,
  RegisterRow,
  ReportedVarRow,
  UserScenarioRow,
  YieldRow,
} from './dataset';

const named = (name: InputTable): Pick<DatasetKind, 'name' | 'title'> => ({
  name,
  title: inputName(name).en,
});

export const fxPrices: DatasetKind<PriceRow> = {
  ...named('fx_prices'),
  span: 'history',
  merge: 'series',
  seriesOf: (row) => row.factor,
};

export const equityPrices: DatasetKind<PriceRow> = {
  ...named('equity_prices'),
  span: 'history',
  merge: 'series',
  seriesOf: (row) => row.factor,
};

export const yields: DatasetKind<YieldRow> = {
  ...named('yields'),
  span: 'history',
  merge: 'series',
  seriesOf: (row) => row.currency,
};

export const fxExposures: DatasetKind<ExposureRow> = {
  ...named('fx_exposures'),
  span: 'snapshot',
  merge: 'bank',
  amounts: ['amount'],
  seriesOf: (row) => row.bank,
};

export const equityExposures: DatasetKind<ExposureRow> = {
  ...named('equity_exposures'),
  span: 'snapshot',
  merge: 'bank',
  amounts: ['amount'],
  seriesOf: (row) => row.bank,
};

export const rateExposures: DatasetKind<LadderRow> = {
  ...named('rate_exposures'),
  span: 'snapshot',
  merge: 'bank',
  amounts: ['long', 'short', 'reported_net'],
  seriesOf: (row) => row.bank,
};

export const bookPositions: DatasetKind<BookPositionRow> = {
  ...named('book_positions'),
  span: 'snapshot',
  merge: 'bank',
  seriesOf: (row) => row.bank,
};

export const dailyPrices: DatasetKind<DailyPriceRow> = {
  ...named('daily_prices'),
  span: 'history',
  merge: 'day',
  seriesOf: (row) => row.factor,
};

export const dailyYields: DatasetKind<DailyYieldRow> = {
  ...named('daily_yields'),
  span: 'history',
  merge: 'day',
  seriesOf: (row) => row.currency,
};

export const loanBalances: DatasetKind<LoanBalanceRow> = {
  ...named('loan_balances'),
  span: 'history',
  merge: 'series',
  seriesOf: (row) => row.bank,
};

export const referenceRates: DatasetKind<ReferenceRateRow> = {
  ...named('reference_rates'),
  span: 'history',
  merge: 'series',
  seriesOf: () => 'TWD',
};

export const ownFunds: DatasetKind<OwnFundsRow> = {
  ...named('own_funds'),
  span: 'until-replaced',
  merge: 'bank',
  amounts: ['amount', 'risk_weighted_assets'],
  seriesOf: (row) => row.bank,
};

export const reportedVar: DatasetKind<ReportedVarRow> = {
  ...named('reported_var'),
  span: 'history',
  merge: 'series',
  seriesOf: (row) => `${row.bank} ${row.risk_class}`,
};

export const userScenarios: DatasetKind<UserScenarioRow> = {
  ...named('user_scenarios'),
  span: 'until-replaced',
  merge: 'file',
  seriesOf: (row) => row.scenario,
};

export const bankRegister: DatasetKind<RegisterRow> = {
  ...named('bank_register'),
  span: 'until-replaced',
  merge: 'bank',
  seriesOf: (row) => row.bank,
};

const KINDS = {
  fx_prices: fxPrices,
  equity_prices: equityPrices,
  yields,
  fx_exposures: fxExposures,
  equity_exposures: equityExposures,
  rate_exposures: rateExposures,
  book_positions: bookPositions,
  daily_prices: dailyPrices,
  daily_yields: dailyYields,
  loan_balances: loanBalances,
  reference_rates: referenceRates,
  own_funds: ownFunds,
  reported_var: reportedVar,
  user_scenarios: userScenarios,
  bank_register: bankRegister,
} satisfies Record<InputTable, DatasetKind>;

export const datasetKinds: readonly DatasetKind[] = Object.values(KINDS);

type KindOf<
  Class extends RiskClass,
  Part extends 'market' | 'exposures',
> = (typeof KINDS)[(typeof CLASSES)[Class][Part]];

export function marketKind<Class extends RiskClass>(riskClass: Class): KindOf<Class, 'market'> {
  return KINDS[CLASSES[riskClass].market] as KindOf<Class, 'market'>;
}

export function exposureKind<Class extends RiskClass>(
  riskClass: Class,
): KindOf<Class, 'exposures'> {
  return KINDS[CLASSES[riskClass].exposures] as KindOf<Class, 'exposures'>;
}

export function dailyKind(riskClass: RiskClass): DatasetKind {
  return isPriceClass(riskClass) ? dailyPrices : dailyYields;
}

/** The risk class of a kind of exposures; `undefined` for any other kind. */
export function riskClassOf({ name }: DatasetKind): RiskClass | undefined {
  return RISK_CLASSES.find((riskClass) => CLASSES[riskClass].exposures === name);
}
