// The library. Every name here is kept in all later releases, so add only what a user needs.

// Shared by all
export {
  addMonths,
  isMonth,
  lastDayOf,
  type Month,
  monthOf,
  monthRange,
  monthsBetween,
} from './calendar/month';
export type { TailRisk } from './numerics/sample-tail';
export { Refusal } from './refusal';

// One FX or equity factor
export { type DistributionName, distributions } from './distributions';
export {
  type Distribution,
  type Innovation,
  logDensity,
  type ShapeParameter,
  tailMean,
} from './distributions/distribution';
export type { Fault } from './garch/admissibility';
export {
  diagnoseGarch,
  type Diagnosis,
  type Diagnostic,
  type DiagnosticName,
  type ParameterEstimate,
} from './garch/diagnostics/diagnose';
export { fitGarch, type GarchFit } from './garch/fit';
export { type FilteredSeries, filterGarch, type Forecast } from './garch/forecast';
export type { Candidate, SearchStep, Verdict } from './garch/selection/candidate';
export { chooseGarch, type ModelChoice, type ModelRequest } from './garch/selection/choose-model';
export { type Estimate, fitUsableGarch, type UsableFit } from './garch/selection/usable-fit';
export { type GarchModel, type GarchSpecification, modelName } from './garch/specification';
export { type Side, tailRisk } from './garch/tail-risk';
export type { VarianceName } from './garch/variance';
export type { Order } from './garch/variance/variance-model';

// Correlated factors
export type { Residuals } from './correlation/correlation-filter';
export type { JointDistributionName } from './correlation/distributions';
export {
  type CorrelationFit,
  filterCorrelation,
  fitCorrelation,
} from './correlation/fit-correlation';
export type { CorrelationName } from './correlation/models';
export { type JointForecast, portfolioRisk, type SquareMatrix } from './correlation/portfolio';
export type { CorrelationModel, CorrelationSpecification } from './correlation/specification';

// Interest rates
export { fitAutoregressionOls } from './autoregression/least-squares';
export {
  fitAutoregressionMlts,
  type TrimmedAutoregression,
} from './autoregression/trimmed-squares';
export type { VectorAutoregression, VectorSeries } from './autoregression/vector-autoregression';
export { CurveSimulation, type LossForecast, type LossOutlook } from './rates/curve-simulation';
export { BAND_YEARS, type Ladder } from './rates/maturity-bands';
export { fitNelsonSiegel, type NelsonSiegelCurve, nelsonSiegelYield } from './rates/nelson-siegel';

// The challenger
export { type Contribution, contributionsTo } from './joint/contributions';
export {
  type ChallengerConstants,
  estimateJointModel,
  type JointModel,
  jointTailRisk,
  type Sensitivities,
} from './joint/joint-model';

// The daily model
export { type DailyHorizon, DailyModel } from './daily/daily-model';
export { type DailyFactor, type DailyMoves, dailyMoves } from './daily/daily-moves';
export { type DailyForecast, dailyTailRisk } from './daily/daily-risk';

// Judging a VaR
export type { Backtest, HeldOutMonth } from './scoring/backtest';
export {
  conditionalCoverage,
  type CoverageTest,
  type CoverageVerdict,
  independence,
  unconditionalCoverage,
} from './scoring/coverage';
export { type Outcome, pinballLoss } from './scoring/loss-scores';
export { acerbiSzekely, type ShortfallOutcome, type ShortfallTest } from './scoring/shortfall-test';
export { type TrafficLight, trafficLight } from './scoring/traffic-light';

// Trading book and loans
export type { HistoryOptions } from './book/book';
export { blackScholes, type OptionTerms, type OptionValue } from './book/instruments/black-scholes';
export {
  type BondMeasures,
  bondMeasures,
  type CashFlow,
  yieldFromDirtyPrice,
} from './book/instruments/bond';
export type { DailySeries, FactorKind } from './market/daily-market';
export { type BookFigure, measureBook } from './book/measure-book';
export type { BookMethodOptions } from './book/methods/book-method';
export type {
  AssetClass,
  DebtPosition,
  FxPosition,
  Issuer,
  LinearPosition,
  OptionPosition,
  Position,
  PositionTerms,
  UnderlyingTerms,
} from './book/position';
export type { RepoOptions } from './book/valuation/value-debt';
export { type LoanLine, type LoanMonth, type LoanReturn, loanReturns } from './loans/loan-returns';
export {
  type PerformanceRatios,
  performanceRatios,
  type ReturnSample,
} from './loans/performance-ratios';

// Scenarios and capital
export { BASEL_1996, type StandardisedRules } from './capital/basel-tables';
export {
  type CorrelationCase,
  type FrtbCharge,
  frtbCharge,
  type FrtbStep,
} from './capital/frtb/frtb-charge';
export { BASEL_FRTB, type FrtbRules, type GoldRules } from './capital/frtb/rules';
export type { BucketRisk } from './capital/frtb/aggregation';
export type { FrtbClass } from './capital/frtb/risk-classes';
export type {
  CurvatureSensitivity,
  FrtbMeasure,
  FrtbSensitivity,
  LinearSensitivity,
  SensitivityPlace,
} from './capital/frtb/sensitivities';
export {
  type BandPosition,
  type Charge,
  type ChargeStep,
  equityCharge,
  fxCharge,
  maturityLadderCharge,
} from './capital/standardised-charge';
export { type BaselShape, baselShockBp, type ShockSizes } from './scenarios/irrbb-shocks';
export { type ExposedPortfolio, scenarioLoss } from './scenarios/revaluation';
export { type ReverseScenario, reverseStress } from './scenarios/reverse-stress';
