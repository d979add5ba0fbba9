-- The daily model, and the backtests of whole portfolios.

CALL store.declare_results('portfolio_backtests', 'portfolio_backtests', 'Each method''s rolling backtest, against the losses that today''s positions would have made. Empty portfolios have no row.', ARRAY[
  ['risk_class', 'text NOT NULL', 'fx, equity, rates, or ALL across the three.'],
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the banking system.'],
  ['method', 'text NOT NULL', 'As in risk.var. The test of daily leaves out the factors with no daily history.'],
  ['horizon_days', 'int NOT NULL', 'Length of a period: 1, or 20 for a month.'],
  ['confidence', 'float8 NOT NULL', 'Level of the VaR tested, as a fraction: 0.99.'],
  ['periods', 'int NOT NULL', 'Periods forecast: for daily, Basel''s 250 days, or fewer on a short history.'],
  ['exceedances', 'int NOT NULL', 'Those in which the loss exceeded VaR.'],
  ['expected_exceedances', 'float8 NOT NULL', 'What a VaR that holds would give: periods × (1 − confidence).'],
  ['kupiec_p', 'float8 NOT NULL', 'P-value of Kupiec''s test, which rejects too few exceedances as well as too many.'],
  ['traffic_light', 'text NOT NULL', 'Basel''s zone: green, yellow from a cumulative probability of 95%, red from 99.99%.'],
  ['first_day', 'date NOT NULL', 'Last day of the first period.'],
  ['last_day', 'date NOT NULL', 'Last day of the last period.']]);

DO $$
DECLARE
  name text;
BEGIN
  FOREACH name IN ARRAY ARRAY['var', 'var_changes', 'outcomes', 'outcome_record'] LOOP
    CALL store.reword(name, ' or challenger.', ', challenger or daily.');
  END LOOP;
  FOREACH name IN ARRAY ARRAY['contributions', 'diversification'] LOOP
    CALL store.reword(name, 'challenger.', 'challenger or daily.');
    CALL store.reword(name, 'the challenger''s VaR', 'the challenger''s or the daily model''s VaR');
  END LOOP;
  FOREACH name IN ARRAY ARRAY['book_var', 'book_contributions', 'book_diversification', 'book_backtests', 'book_backtest_days'] LOOP
    CALL store.reword(name, 'bootstrap or monte_carlo', 'bootstrap, monte_carlo or daily');
  END LOOP;
END $$;
CALL store.reword('var', 'ALL for the challenger', 'ALL for challenger and daily,');
CALL store.reword('var', '(the monthly figure ÷ √2).', '(the monthly figure ÷ √2). Method daily measures 10 days, and multiplies by √2 for 20.');
CALL store.reword('contributions', 'risk_class, bank and dimension', 'risk_class, bank, method and dimension');
