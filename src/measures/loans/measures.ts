import type { NewRow } from '../../db/rows';
import { testBeta } from '../../engine/loans/beta-test';
import type { LoanReturn } from '../../engine/loans/loan-returns';
import {
  coverageInSample,
  coverageOutOfSample,
  type LoanVar,
  loanVar,
  loanVarMethods,
} from '../../engine/loans/loan-var';
import { jarqueBera } from '../../engine/loans/normality';
import { performanceRatios } from '../../engine/loans/performance-ratios';
import type { LoanSettings } from '../../settings/sections/loans';
import { compareBanks, type Comparisons } from './comparisons';

export interface BankReturns {
  readonly bank: string;
  /** With the reference rates as fractions a month. */
  readonly months: readonly (LoanReturn & { readonly riskFree: number; readonly market: number })[];
  /** The mean of the ratios reported. */
  readonly nonPerforming: number | null;
}

const bases = { total: 'total', interest_only: 'interestOnly' } as const;

/** Each bank's figures and ranks on each basis by each method. */
export function measureBanks(
  banks: readonly BankReturns[],
  settings: LoanSettings,
  seed: string,
): Comparisons {
  const groups = loanVarMethods.flatMap((method) => {
    const varOf = loanVar(method, settings.resamples, seed);
    return Object.entries(bases).map(([basis, key]) =>
      compareBanks(
        banks.map((one) => ({
          bank: one.bank,
          basis,
          method,
          ...figuresOf(one, key, varOf, settings),
        })),
        { basis, method },
      ),
    );
  });
  return {
    performance: groups.flatMap((group) => group.performance),
    correlations: groups.flatMap((group) => group.correlations),
    means: groups.flatMap((group) => group.means),
  };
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
  const betaTest = ratios.beta === null ? null : testBeta(sample, ratios.beta);
  const normality = jarqueBera(returns);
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
    beta_error: betaTest?.standardError ?? null,
    beta_p: betaTest?.pValue ?? null,
    skewness: normality?.skewness ?? null,
    excess_kurtosis: normality?.excessKurtosis ?? null,
    jarque_bera: normality?.statistic ?? null,
    jarque_bera_p: normality?.pValue ?? null,
  };
}
