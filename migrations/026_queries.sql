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

-- What a run's queries rest on, fixed when it is created: the current runs of the months before it,
-- newest first, and the confirmations that held then.
ALTER TABLE store.runs
  ADD COLUMN past_run_ids int[] NOT NULL DEFAULT '{}',
  ADD COLUMN confirmation_ids int[] NOT NULL DEFAULT '{}';

CALL store.declare_results('bank_queries', 'bank_queries', 'Doubts about each bank''s return, and what has become of them. It has the queries of each month''s current run, and those of its earlier runs that were corrected.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['rule', 'text NOT NULL', 'The rule, as its limit is named in the setting queries.'],
  ['kind', 'text NOT NULL', 'The return: fx_exposures, equity_exposures, rate_exposures or own_funds.'],
  ['risk_class', 'text', 'fx, equity or rates; null for own funds.'],
  ['message', 'text NOT NULL', 'What is suspected, in English. It may name another bank.'],
  ['message_zh', 'text NOT NULL', 'In Traditional Chinese.'],
  ['owner_in_doubt', 'boolean NOT NULL', 'Whether the figures may be another bank''s, so that the letter to the bank gives none.'],
  ['measure', 'float8', 'The ratio, share or count that the rule found.'],
  ['file', 'text', 'The file that holds the figure most in doubt; null when the return is missing.'],
  ['cell', 'text', 'Its sheet and cell. risk.query_cells has the other cells in doubt.'],
  ['typed', 'text', 'What the cell holds, as it was typed.'],
  ['value', 'float8', 'The same as a number: thousands of NT$, or of a ladder''s own currency.'],
  ['query_id', 'text NOT NULL', 'A hash of the month, bank, rule and figures. Runs that raise the same query share it.'],
  ['first_query_id', 'text NOT NULL', 'Its own query_id or, if it repeats an open query of an earlier month, that of the first.']]);
CREATE INDEX ON store.bank_queries (query_id);

CALL store.declare_results('query_cells', 'query_cells', 'The figures that each query doubts, at most twelve.', ARRAY[
  ['query_id', 'text NOT NULL', 'The query; see risk.bank_queries.'],
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['rank', 'int NOT NULL', 'From 1, for the figure that is most in doubt.'],
  ['factor', 'text', 'Currency or market; null for own funds.'],
  ['band', 'int', 'The maturity band of a ladder.'],
  ['item', 'text NOT NULL', 'amount, long, short, own_funds or risk_weighted_assets.'],
  ['file', 'text', 'The name under which the file was first loaded; null where it has no such row.'],
  ['cell', 'text', 'Its sheet and cell; null where it has no such row, or an earlier release did not record it.'],
  ['typed', 'text', 'What the cell holds, as it was typed.'],
  ['value', 'float8 NOT NULL', 'The same as a number: thousands of NT$, or of a ladder''s own currency.'],
  ['reference', 'float8', 'The same figure in the bank''s last return that is not in doubt.'],
  ['reference_month', 'store.month', 'Last day of the month of that return.']]);

CREATE TABLE store.query_confirmations (
  id int GENERATED BY DEFAULT AS IDENTITY PRIMARY KEY,
  query_id text NOT NULL UNIQUE,
  first_query_id text NOT NULL,
  month store.month NOT NULL,
  bank text NOT NULL,
  rule text NOT NULL,
  kind text NOT NULL,
  measure float8,
  reason text NOT NULL,
  os_user text NOT NULL,
  confirmed_at timestamptz NOT NULL DEFAULT clock_timestamp()
);

-- A query's state is not stored, because it changes after its run has ended. A confirmation also
-- closes the later months' queries that repeat the one confirmed.
CREATE VIEW store.query_states AS
SELECT r.id AS run_id, r.month, r.is_current, q.result_id, q.ordinal, q.bank, q.query_id,
  CASE WHEN c.id IS NOT NULL THEN 'confirmed' WHEN later.id IS NOT NULL THEN 'corrected' ELSE 'open' END AS state,
  coalesce(c.confirmed_at, later.published_at) AS closed_at, c.os_user AS confirmed_by, c.reason,
  CASE WHEN c.id IS NULL THEN later.id END AS corrected_in
FROM store.bank_queries q JOIN store.tasks k ON k.result_id = q.result_id JOIN store.runs r ON r.id = k.run_id
LEFT JOIN LATERAL (
  SELECT * FROM store.query_confirmations c
  WHERE c.query_id = q.query_id OR c.first_query_id = q.first_query_id AND c.month < r.month
  ORDER BY c.id LIMIT 1) c ON true
LEFT JOIN store.runs later ON later.as_of = r.as_of AND later.is_current AND later.id > r.id
  AND r.kind = 'official' AND later.made_up = r.made_up AND NOT EXISTS (
    SELECT FROM store.bank_queries again JOIN store.tasks t ON t.result_id = again.result_id
    WHERE t.run_id = later.id AND again.query_id = q.query_id);

CREATE OR REPLACE VIEW risk.bank_queries_history AS
SELECT store.month_end(s.month) AS as_of, s.run_id, t.bank, t.rule, t.kind, t.risk_class, t.message, t.message_zh,
  t.owner_in_doubt, t.measure, t.file, t.cell, t.typed, t.value, t.query_id, t.first_query_id,
  s.state, s.closed_at, s.confirmed_by, s.reason, s.corrected_in
FROM store.query_states s JOIN store.bank_queries t USING (result_id, ordinal);

CREATE OR REPLACE VIEW risk.bank_queries AS
SELECT store.month_end(s.month) AS as_of, s.run_id, t.bank, t.rule, t.kind, t.risk_class, t.message, t.message_zh,
  t.owner_in_doubt, t.measure, t.file, t.cell, t.typed, t.value, t.query_id, t.first_query_id,
  s.state, s.closed_at, s.confirmed_by, s.reason, s.corrected_in
FROM store.query_states s JOIN store.bank_queries t USING (result_id, ordinal)
WHERE s.is_current OR s.state = 'corrected' AND NOT EXISTS (
  SELECT FROM store.query_states again
  WHERE again.query_id = s.query_id AND again.state = 'corrected' AND again.run_id > s.run_id);

DO $$
DECLARE
  name text;
  col text[];
BEGIN
  FOREACH name IN ARRAY ARRAY['bank_queries', 'bank_queries_history'] LOOP
    FOREACH col SLICE 1 IN ARRAY ARRAY[
      ['state', 'open, confirmed by a person, or corrected: a later run of the month is current, and does not raise it.'],
      ['closed_at', 'When it was confirmed, or the correction was published; null while it is open.'],
      ['confirmed_by', 'The system user who confirmed it; otherwise null.'],
      ['reason', 'The reason given for confirming it; otherwise null.'],
      ['corrected_in', 'The current run, if the query is corrected; otherwise null.']] LOOP
      EXECUTE format('COMMENT ON COLUMN risk.%I.%I IS %L', name, col[1], col[2]);
    END LOOP;
  END LOOP;
END $$;

-- The views that rank or flag banks say which of them are queried.
DO $$
DECLARE
  name text;
BEGIN
  FOREACH name IN ARRAY ARRAY['headline', 'headline_history', 'watch_list', 'watch_list_history'] LOOP
    EXECUTE format($view$
      CREATE OR REPLACE VIEW risk.%I AS
      SELECT v.*, (v.run_id, v.bank) IN (SELECT run_id, bank FROM store.query_states WHERE state <> 'confirmed') AS queried
      FROM (%s) v$view$, name, rtrim(pg_get_viewdef(format('risk.%I', name)::regclass), ';'));
    EXECUTE format('COMMENT ON COLUMN risk.%I.queried IS %L', name,
      'Whether the run raised a query on the bank that has not been confirmed; see risk.bank_queries.');
  END LOOP;

  -- A loss rests on the last published month's return, and a change on both months'. A finding on the
  -- watch list names the other newly flagged banks too.
  FOREACH name IN ARRAY ARRAY['findings', 'findings_history'] LOOP
    EXECUTE format($view$
      CREATE OR REPLACE VIEW risk.%I AS
      SELECT r.as_of, r.id AS run_id, t.bank, t.rank, t.kind, t.about_bank, t.risk_class, t.factor, t.amount,
        t.reference, t.weight, t.evidence,
        t.message || CASE WHEN doubt.queried THEN ' This rests on a queried return.' ELSE '' END AS message,
        t.message_zh || CASE WHEN doubt.queried THEN '此項依據的申報資料待查證。' ELSE '' END AS message_zh,
        doubt.queried
      FROM store.runs r JOIN store.tasks k ON k.run_id = r.id JOIN store.findings t ON t.result_id = k.result_id
      CROSS JOIN LATERAL (
        SELECT t.kind NOT IN ('loss', 'bank_loss', 'market_move')
            AND (r.id, t.about_bank) IN (SELECT run_id, bank FROM store.query_states WHERE state <> 'confirmed')
          OR t.kind IN ('loss', 'bank_loss', 'market_move', 'position_change', 'var_change')
            AND (coalesce(r.previous_run_id, 0), t.about_bank) IN (
              SELECT run_id, bank FROM store.query_states WHERE state <> 'confirmed')
          OR t.kind = 'flagged' AND EXISTS (
            SELECT FROM risk.watch_list_history w
            WHERE w.run_id = r.id AND w.flagged AND w.queried AND strpos(t.message, w.bank) > 0) AS queried) doubt
      %s$view$, name, CASE name WHEN 'findings' THEN 'WHERE r.is_current' END);
    EXECUTE format('COMMENT ON COLUMN risk.%I.queried IS %L', name,
      'Whether it rests on a bank''s return whose query has not been confirmed. Its message then says so.');
  END LOOP;
END $$;

CALL store.declare_results('var_comparisons', 'var_comparisons', 'The VaR that a bank reports from its own model, beside the headline VaR that Tailwatch gives it.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['risk_class', 'text NOT NULL', 'fx, equity, rates, or ALL for the three together.'],
  ['reported_var', 'float8 NOT NULL', 'As the bank reported it, in NT$ thousands.'],
  ['reported_confidence', 'float8 NOT NULL', 'Its level as a fraction.'],
  ['reported_horizon_days', 'int NOT NULL', 'Its horizon in trading days.'],
  ['scaled_var', 'float8 NOT NULL', 'The same at the run''s level and ten days, by normal quantiles and the square root of time.'],
  ['var', 'float8', 'The ten-day headline VaR, in NT$ thousands; null if the bank is not listed in that class.'],
  ['ratio', 'float8', 'scaled_var over var; null if var is zero or null.'],
  ['months_low', 'int NOT NULL', 'How many of the bank''s reports in a row, up to this month''s, are under the setting reportedVar.share of ours.'],
  ['flagged', 'boolean NOT NULL', 'Whether months_low has reached the setting reportedVar.months.']]);
