-- The results that the stages of every risk class write.

CALL store.declare_results('var_figures', 'var', 'Value at risk and expected shortfall, for the system and every bank.', ARRAY[
  ['risk_class', 'text NOT NULL', 'fx, equity or rates; ALL for the challenger across the three.'],
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the banking system.'],
  ['factor', 'text NOT NULL', 'Currency, market, or ALL. For univariate and stress, ALL is the plain sum.'],
  ['method', 'text NOT NULL', 'univariate, multivariate, stress or challenger.'],
  ['confidence', 'float8 NOT NULL', 'Level as a fraction: 0.99.'],
  ['horizon_days', 'int NOT NULL', '20 (a month) or 10 (the monthly figure ÷ √2).'],
  ['exposure', 'float8 NOT NULL', 'NT$ thousands. FX and equity: net, negative when short. Rates: long + short.'],
  ['var', 'float8 NOT NULL', 'Value at risk in NT$ thousands; a loss is positive.'],
  ['es', 'float8', 'Expected shortfall in NT$ thousands: the mean loss beyond VaR. Null for stress.'],
  ['model', 'text', 'The model behind the figure; null for a plain sum.']]);

CALL store.declare_results('parameters', 'parameters', 'Estimated parameters, which the later stages read.', ARRAY[
  ['risk_class', 'text NOT NULL', 'fx, equity, rates, or ALL for a model of the three.'],
  ['factor', 'text NOT NULL', 'Currency or market; ALL for a model of the whole class.'],
  ['model', 'text NOT NULL', 'The model that the parameter belongs to.'],
  ['sample', 'text NOT NULL', 'full, or backtest or stress for a fit without the months held out.'],
  ['month', 'store.month', 'The month that a curve''s parameter describes; otherwise null.'],
  ['name', 'text NOT NULL', 'Name of the parameter.'],
  ['value', 'float8 NOT NULL', 'Its value, for returns and yields as fractions.'],
  ['standard_error', 'float8', 'From the Hessian; null where it is not defined.'],
  ['robust_standard_error', 'float8', 'Sandwich estimate; null where it is not defined.'],
  ['t_value', 'float8', 'Value over standard error.'],
  ['p_value', 'float8', 'Two-sided probability of the t value.'],
  ['on_bound', 'boolean', 'Whether the estimate ended on a bound.']]);

CALL store.declare_results('backtests', 'backtests', 'Each model''s test on the months held out of its fit.', ARRAY[
  ['risk_class', 'text NOT NULL', 'fx, equity or rates.'],
  ['factor', 'text NOT NULL', 'Currency or market.'],
  ['model', 'text NOT NULL', 'The model tested.'],
  ['months', 'int NOT NULL', 'Months held out.'],
  ['tail_probability', 'float8 NOT NULL', 'Promised rate of exceedances: 0.05.'],
  ['exceedances', 'int NOT NULL', 'Months in which the loss exceeded VaR.'],
  ['kupiec', 'float8 NOT NULL', 'Kupiec''s statistic for the rate of exceedances.'],
  ['kupiec_p', 'float8 NOT NULL', 'Its p-value.'],
  ['christoffersen', 'float8 NOT NULL', 'Christoffersen''s joint statistic for their rate and independence.'],
  ['christoffersen_p', 'float8 NOT NULL', 'Its p-value.'],
  ['passed', 'boolean NOT NULL', 'Whether neither test rejects the model.']]);

CALL store.declare_results('backtest_months', 'backtest_months', 'The held-out months behind each backtest and stress VaR.', ARRAY[
  ['risk_class', 'text NOT NULL', 'fx, equity or rates.'],
  ['factor', 'text NOT NULL', 'Currency or market.'],
  ['purpose', 'text NOT NULL', 'backtest or stress.'],
  ['month', 'store.month NOT NULL', 'Last day of the month forecast.'],
  ['expected_loss', 'float8 NOT NULL', 'Forecast mean loss, as a monthly fraction of the exposure.'],
  ['var', 'float8 NOT NULL', 'Forecast VaR, as a monthly fraction of the exposure.'],
  ['loss', 'float8 NOT NULL', 'The loss that came, as a monthly fraction of the exposure.'],
  ['exceeded', 'boolean NOT NULL', 'Whether the loss exceeded VaR.']]);

CALL store.declare_results('model_notes', 'model_notes', 'What a reader should know of a model: that it was replaced, pinned or is in doubt.', ARRAY[
  ['risk_class', 'text NOT NULL', 'The class that the model serves.'],
  ['factor', 'text NOT NULL', 'Currency or market, or ALL.'],
  ['code', 'text NOT NULL', 'Kind of note, such as replaced, pinned or proxy.'],
  ['severity', 'text NOT NULL', 'warning or note.'],
  ['message', 'text NOT NULL', 'In English.'],
  ['message_zh', 'text NOT NULL', 'In Traditional Chinese.']]);
