-- How each FX and equity model was chosen, how well it fits, and how the factors move together.

CALL store.declare_results('models', 'models', 'Every model tried for an FX or equity factor, with its verdict.', ARRAY[
  ['risk_class', 'text NOT NULL', 'fx or equity.'],
  ['factor', 'text NOT NULL', 'Currency or market.'],
  ['model', 'text NOT NULL', 'Name of the model, such as ARMA(1,1)-gjrGARCH(1,1)-sged.'],
  ['variance', 'text NOT NULL', 'Its variance model.'],
  ['distribution', 'text NOT NULL', 'Its distribution.'],
  ['step', 'text NOT NULL', 'When it was tried: configured; the mean, distribution, variance or order step of the search; or last_resort.'],
  ['rank', 'int NOT NULL', '1 is the best. Those that passed come first, by BIC.'],
  ['chosen', 'boolean NOT NULL', 'Whether the factor''s figures come from it.'],
  ['pinned', 'boolean NOT NULL', 'Whether the settings keep it whatever its verdict.'],
  ['verdict', 'text NOT NULL', 'passed, failed_backtest, untestable, not_converged, or why it is not admissible: negative_variance, not_stationary, unit_root, one_sided, not_invertible, implausible_forecast or too_many_parameters.'],
  ['reason', 'text NOT NULL', 'The verdict in English.'],
  ['reason_zh', 'text NOT NULL', 'The verdict in Traditional Chinese.'],
  ['log_likelihood', 'float8', 'Of the monthly log returns; null if the fit did not converge.'],
  ['bic', 'float8', 'Bayesian information criterion for each observation; lower is better.'],
  ['exceedances', 'int', 'In its backtest; null if it was rejected before one.'],
  ['kupiec_p', 'float8', 'p-value of Kupiec''s test in that backtest.'],
  ['christoffersen_p', 'float8', 'p-value of Christoffersen''s joint test in that backtest.']]);

CALL store.declare_results('diagnostics', 'diagnostics', 'Information criteria and tests of each chosen FX and equity model.', ARRAY[
  ['risk_class', 'text NOT NULL', 'fx or equity.'],
  ['factor', 'text NOT NULL', 'Currency or market; ALL for the correlation model, whose likelihood is that of the standardised residuals.'],
  ['model', 'text NOT NULL', 'The model described.'],
  ['name', 'text NOT NULL', 'log_likelihood, akaike, bayes, shibata, hannan_quinn, persistence, ljung_box, ljung_box_squared, arch_lm, nyblom_joint, nyblom, sign_bias, negative_sign_bias, positive_sign_bias, joint_sign_bias or pearson.'],
  ['parameter', 'text', 'The parameter that a nyblom row tests; otherwise null.'],
  ['title', 'text NOT NULL', 'What it is, in English.'],
  ['title_zh', 'text NOT NULL', 'What it is, in Traditional Chinese.'],
  ['statistic', 'float8 NOT NULL', 'Its value. Information criteria are for each observation.'],
  ['p_value', 'float8', 'A small value speaks against the model; null for a figure that is not a test.']]);

CALL store.declare_results('correlations', 'correlations', 'The last correlation matrix of FX and of equity: the forecast for next month that multivariate VaR uses.', ARRAY[
  ['risk_class', 'text NOT NULL', 'fx or equity.'],
  ['model', 'text NOT NULL', 'The correlation model.'],
  ['factor', 'text NOT NULL', 'The row of the matrix.'],
  ['other_factor', 'text NOT NULL', 'Its column.'],
  ['correlation', 'float8 NOT NULL', 'Of the two factors'' monthly log returns, from −1 to 1.']]);
