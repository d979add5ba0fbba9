import { describeDiagnostic } from '../../../engine/garch/descriptions';
import type { Diagnostic, DiagnosticName } from '../../../engine/garch/diagnostics/diagnose';
import type { SearchStep, Verdict } from '../../../engine/garch/selection/candidate';
import { resultTable } from '../../stage';
import type { PriceClass, PriceSubject } from './price-series';

// The tables of migrations/004_models.sql, which describes their columns.

export interface ModelRow {
  readonly risk_class: PriceClass;
  readonly factor: string;
  readonly model: string;
  readonly variance: string;
  readonly distribution: string;
  readonly step: SearchStep;
  readonly rank: number;
  readonly chosen: boolean;
  readonly pinned: boolean;
  readonly verdict: Verdict;
  readonly reason: string;
  readonly reason_zh: string;
  readonly log_likelihood: number | null;
  readonly bic: number | null;
  readonly exceedances: number | null;
  readonly kupiec_p: number | null;
  readonly christoffersen_p: number | null;
}

export interface DiagnosticRow {
  readonly risk_class: PriceClass;
  readonly factor: string;
  readonly model: string;
  readonly name: DiagnosticName;
  readonly parameter: string | null;
  readonly title: string;
  readonly title_zh: string;
  readonly statistic: number;
  readonly p_value: number | null;
}

export interface CorrelationRow {
  readonly risk_class: PriceClass;
  readonly model: string;
  readonly factor: string;
  readonly other_factor: string;
  readonly correlation: number;
}

export const models = resultTable<ModelRow>('models');
export const diagnostics = resultTable<DiagnosticRow>('diagnostics');
export const correlations = resultTable<CorrelationRow>('correlations');

export function diagnosticRow(
  { riskClass, factor }: PriceSubject,
  model: string,
  diagnostic: Diagnostic,
): DiagnosticRow {
  const { name, parameter, statistic, pValue } = diagnostic;
  const [title, titleZh] = describeDiagnostic(diagnostic);
  return {
    risk_class: riskClass,
    factor,
    model,
    name,
    parameter,
    title,
    title_zh: titleZh,
    statistic,
    p_value: pValue,
  };
}
