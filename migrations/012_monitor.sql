-- The drift in each VaR, and the monitor between month-ends.

CALL store.declare_results('var_drift', 'var_drift', 'How much of the department''s 10-day univariate VaR is the move that its model expects, and not risk around it.', ARRAY[
  ['risk_class', 'text NOT NULL', 'fx, equity or rates.'],
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the banking system.'],
  ['factor', 'text NOT NULL', 'Currency or market. One with no VaR has no row.'],
  ['var', 'float8 NOT NULL', 'As in risk.var, in NT$ thousands.'],
  ['drift', 'float8 NOT NULL', 'The expected loss, scaled as the VaR is. An expected gain is negative, and has lowered the VaR.'],
  ['share', 'float8 NOT NULL', 'drift ÷ var.']]);
