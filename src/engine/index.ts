export * from './calendar/month';
export * from './refusal';

// FX and equity
export {
  type CorrelationFit,
  filterCorrelation,
  fitCorrelation,
} from './correlation/fit-correlation';
export { type JointForecast, portfolioRisk } from './correlation/portfolio';
export type { CorrelationModel, CorrelationSpecification } from './correlation/specification';
export { type DistributionName, distributions } from './distributions';
export type { Innovation } from './distributions/distribution';
export type { Fault } from './garch/admissibility';
export { diagnoseGarch, type Diagnosis } from './garch/diagnostics/diagnose';
export { fitGarch, type GarchFit } from './garch/fit';
export { filterGarch, type Forecast } from './garch/forecast';
export { chooseGarch, type ModelChoice, type ModelRequest } from './garch/selection/choose-model';
export { fitUsableGarch, type UsableFit } from './garch/selection/usable-fit';
export { type GarchModel, type GarchSpecification, modelName } from './garch/specification';
export { type Side, type TailRisk, tailRisk } from './garch/tail-risk';
