-- The loans' tests of β and of normality, their ranks by σ and β, and their means over banks.

CALL store.add_columns('loan_performance', 'loan_performance', ARRAY[
  ['deviation_rank', 'int', 'Rank by deviation among the banks; 1 is the riskiest.'],
  ['beta_rank', 'int', 'Rank by beta among the banks; 1 is the highest. Null when beta_is_noise, and for every bank when that is so of half of them.'],
  ['beta_error', 'float8', 'Standard error of beta, widened for serial correlation.'],
  ['beta_p', 'float8', 'Two-sided p-value of the test that beta is zero.'],
  ['beta_is_noise', 'boolean', 'Whether beta_p is at least 5% ÷ the number of banks with a beta. If so, do not rely on beta, jensen or treynor.'],
  ['skewness', 'float8', 'Skewness of the return.'],
  ['excess_kurtosis', 'float8', 'Its kurtosis less the normal''s 3.'],
  ['jarque_bera', 'float8', 'Jarque and Bera''s statistic, which tests that the return is normal.'],
  ['jarque_bera_p', 'float8', 'Its p-value.']]);

CALL store.reword('loan_performance', 'Rank by jensen among the banks; 1 is the best.', 'Rank by jensen among the banks; 1 is the best. Null when beta_rank is.');
CALL store.reword('loan_performance', 'Null when beta is negative.', 'Null when beta_rank is, or beta is negative.');

CALL store.declare_results('loan_means', 'loan_means', 'The plain mean over banks of each loan measure, among the banks that are ranked by it.', ARRAY[
  ['basis', 'text NOT NULL', 'total (interest and loan growth) or interest_only.'],
  ['method', 'text NOT NULL', 'The VaR method: delta_normal, historical or bootstrap.'],
  ['measure', 'text NOT NULL', 'mean_return, or a ranked column of risk.loan_performance.'],
  ['banks', 'int NOT NULL', 'Banks in the mean.'],
  ['mean', 'float8 NOT NULL', 'In the unit of that column.']]);
