-- A verdict for a searched model whose VaR is below its floor, and a finding for a VaR far below the challenger's.

CALL store.reword('models', 'untestable, not_converged',
  'untestable, var_too_low (its VaR is below both the configured model''s and the challenger''s), not_converged');
CALL store.reword('models', '1 is the best. Those that passed come first, by BIC.',
  '1 is the model in use. Those that passed come next, by BIC.');
CALL store.reword('models', 'of the search; or last_resort.',
  'of the search; simpler, for the nearest admissible form of the configured model; or last_resort.');

CALL store.reword('findings', 'var_change or model_failed.', 'var_change, model_failed or below_challenger.');
CALL store.reword('findings', 'and last month''s VaR for a change.',
  'last month''s VaR for a change, and the challenger''s VaR for one far below it.');
