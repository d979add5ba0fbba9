-- Queries on banks' returns, and the VaR that banks report themselves.

-- In the order of the rows, as the column cells is: what each cell holds, and the place and content of
-- a row's second figure, which is a ladder's short side or the risk-weighted assets.
ALTER TABLE store.datasets
  ADD COLUMN typed text[],
  ADD COLUMN second_cells text[],
  ADD COLUMN second_typed text[];

-- A check on a ladder's short side stores its amounts as negative.
CREATE OR REPLACE VIEW risk.check_cells AS
SELECT r.as_of, r.id AS run_id, c.name, c.risk_class, c.bank, c.factor, c.band, d.kind, f.name AS file,
  CASE WHEN side.short THEN d.second_cells[v.ordinal] ELSE d.cells[v.ordinal] END AS cell, v.value,
  CASE WHEN side.short THEN d.second_typed[v.ordinal] ELSE d.typed[v.ordinal] END AS typed
FROM store.runs r JOIN store.tasks k ON k.run_id = r.id
JOIN store.checks c ON c.result_id = k.result_id AND c.tripped
JOIN store.run_inputs i ON i.run_id = r.id AND NOT i.earlier
JOIN store.datasets d ON d.id = i.dataset_id
JOIN store.files f ON f.id = d.file_id
JOIN (
  SELECT dataset_id, ordinal, input_series, month, 'fx' AS risk_class, NULL AS bank, factor,
    NULL::float8 AS tenor_years, NULL::int AS band, price AS value FROM store.fx_prices
  UNION ALL SELECT dataset_id, ordinal, input_series, month, 'equity', NULL, factor, NULL, NULL, price FROM store.equity_prices
  UNION ALL SELECT dataset_id, ordinal, input_series, month, 'rates', NULL, currency, tenor_years, NULL, rate FROM store.yields
  UNION ALL SELECT dataset_id, ordinal, input_series, month, 'fx', bank, factor, NULL, NULL, amount FROM store.fx_exposures
  UNION ALL SELECT dataset_id, ordinal, input_series, month, 'equity', bank, factor, NULL, NULL, amount FROM store.equity_exposures
  UNION ALL SELECT dataset_id, ordinal, input_series, month, 'rates', bank, currency, NULL, band, long - short FROM store.rate_exposures
) v ON v.dataset_id = d.id AND v.input_series = ANY (i.series) AND v.risk_class = c.risk_class
  AND v.factor = c.factor AND v.bank IS NOT DISTINCT FROM c.bank AND v.band IS NOT DISTINCT FROM c.band
  AND v.tenor_years IS NOT DISTINCT FROM c.tenor_years AND v.month = coalesce(c.month, i.last_month)
CROSS JOIN LATERAL (SELECT c.band IS NOT NULL AND coalesce(nullif(c.reference, 0), c.value) < 0 AS short) side;
COMMENT ON COLUMN risk.check_cells.typed IS 'What the cell holds, as it was typed; null for a file that release 0.2.0 or earlier loaded.';

CALL store.declare_input('reported_var', 'The VaR that each bank''s own model gives, from the optional file.', ARRAY[
  ['month', 'store.month NOT NULL', 'Last day of the month reported.'],
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['risk_class', 'text NOT NULL', 'fx, equity, rates, or ALL for the three together.'],
  ['reported_var', 'float8 NOT NULL CHECK (reported_var >= 0)', 'NT$ thousands.'],
  ['confidence', 'float8 NOT NULL', 'Its level as a fraction: 0.99.'],
  ['horizon_days', 'int NOT NULL', 'Its horizon in trading days.']]);
