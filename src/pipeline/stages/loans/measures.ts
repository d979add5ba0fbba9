import type { NewRow, Row } from '../../../db/rows';
import type { LoanReturn } from '../../../engine/loans/loan-returns';
import {
  coverageInSample,
  coverageOutOfSample,
  type LoanVar,
  loanVar,
  loanVarMethods,
} from '../../../engine/loans/loan-var';
import { performanceRatios } from '../../../engine/loans/performance-ratios';
import { ranksFromHighest, spearman } from '../../../engine/loans/ranking';
import type { LoanSettings } from '../../../settings/sections/loans';

export interface BankReturns {
  readonly bank: string;
  /** With the reference rates as fractions a month. */
  readonly months: readonly (LoanReturn & { readonly riskFree: number; readonly market: number })[];
  /** The mean of the ratios reported. */
  readonly nonPerforming: number | null;
}

/** The columns by which banks are ranked. */
const measures = [
  'sharpe',
  'jensen',
  'treynor',
  'sharpe_var',
  'jensen_var',
  'treynor_var',
  'var',
  'non_performing_ratio',
] as const;
type Measure = (typeof measures)[number];

const bases = { total: 'total', interest_only: 'interestOnly' } as const;

/** Each bank's figures and ranks on each basis by each method, and how far the rankings agree. */
export function measureBanks(
  banks: readonly BankReturns[],
  settings: LoanSettings,
  seed: string,
): { performance: NewRow<'loan_performance'>[]; correlations: Row<'loan_rank_correlations'>[] } {
  const groups = loanVarMethods.flatMap((method) => {
    const varOf = loanVar(method, settings.resamples, seed);
    return Object.entries(bases).map(([basis, key]) => ({
      basis,
      method,
      rows: banks.map((one): NewRow<'loan_performance'> => ({
        bank: one.bank,
        basis,
        method,
        ...figuresOf(one, key, varOf, settings),
      })),
    }));
  });
  return {
    performance: groups.flatMap(({ rows }) => {
      const ranks = measures.map((measure) => ranksFromHighest(rankable(rows, measure)));
      return rows.map((row, b) => ({
        ...row,
        ...Object.fromEntries(measures.map((measure, m) => [`${measure}_rank`, ranks[m][b]])),
      }));
    }),
    correlations: groups.flatMap(({ basis, method, rows }) =>
      measures.flatMap((measure, m) =>
        measures.slice(m + 1).flatMap((other) => {
          const found = spearman(rankable(rows, measure), rankable(rows, other));
          if (found === null) return [];
          const { pairs, correlation, pValue } = found;
          return {
            basis,
            method,
            measure,
            other_measure: other,
            banks: pairs,
            correlation,
            p_value: pValue,
          };
        }),
      ),
    ),
  };
}

/** Over a negative β, a higher return gives a lower Treynor ratio, so it cannot be ranked. */
function rankable(
  rows: readonly NewRow<'loan_performance'>[],
  measure: Measure,
): (number | null)[] {
  return rows.map((row) =>
    measure === 'treynor' && (row.beta ?? 0) < 0 ? null : (row[measure] ?? null),
  );
}

function figuresOf(
  { months, nonPerforming }: BankReturns,
  key: (typeof bases)[keyof typeof bases],
  varOf: LoanVar,
  settings: LoanSettings,
): Omit<NewRow<'loan_performance'>, 'bank' | 'basis' | 'method'> {
  const span = {
    months: months.length,
    first_month: months.at(0)?.month ?? null,
    last_month: months.at(-1)?.month ?? null,
  };
  if (months.length < settings.fewestMonths) return span;
  const returns = months.map((month) => month[key]);
  const valueAtRisk = varOf(returns);
  const sample = {
    returns,
    riskFree: months.map(({ riskFree }) => riskFree),
    market: months.map(({ market }) => market),
  };
  const ratios = performanceRatios(sample, valueAtRisk);
  const fitted = coverageInSample(returns, varOf);
  const forecast = coverageOutOfSample(returns, varOf, settings.backtestWindowMonths);
  return {
    ...span,
    mean_return: ratios.meanReturn,
    excess_return: ratios.excessReturn,
    deviation: ratios.deviation,
    beta: ratios.beta,
    var: valueAtRisk,
    exceedances: fitted.exceedances,
    kupiec: fitted.statistic,
    kupiec_p: fitted.pValue,
    forecast_months: forecast?.months ?? null,
    forecast_exceedances: forecast?.exceedances ?? null,
    forecast_kupiec: forecast?.statistic ?? null,
    forecast_kupiec_p: forecast?.pValue ?? null,
    sharpe: ratios.sharpe,
    jensen: ratios.jensen,
    treynor: ratios.treynor,
    sharpe_var: ratios.sharpeVar,
    jensen_var: ratios.jensenVar,
    treynor_var: ratios.sharpeVar,
    non_performing_ratio: nonPerforming,
  };
}
