-- FRTB, stressed VaR, gross scenario losses and capital ratios.

-- Appends [name, type, comment] columns to a declared table and to its two views.
CREATE PROCEDURE store.add_columns(table_name text, view_name text, columns text[]) LANGUAGE plpgsql AS $$
DECLARE
  col text[];
  name text;
BEGIN
  FOREACH col SLICE 1 IN ARRAY columns LOOP
    EXECUTE format('ALTER TABLE store.%I ADD COLUMN %I %s', table_name, col[1], col[2]);
    FOREACH name IN ARRAY ARRAY[view_name, view_name || '_history'] LOOP
      EXECUTE format('CREATE OR REPLACE VIEW risk.%I AS %s', name, regexp_replace(
        pg_get_viewdef(format('risk.%I', name)::regclass), '\s+FROM\s',
        format(CASE WHEN col[2] LIKE 'store.month%' THEN ', store.month_end(t.%1$I) AS %1$I FROM ' ELSE ', t.%1$I FROM ' END, col[1])));
      EXECUTE format('COMMENT ON COLUMN risk.%I.%I IS %L', name, col[1], col[3]);
    END LOOP;
  END LOOP;
END $$;

CALL store.declare_results('frtb_working', 'frtb_working', 'The sensitivities-based method on the monthly returns, by bucket and correlation case. The system''s rows are the banks'' added up.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code, or ALL.'],
  ['correlations', 'text NOT NULL', 'The case: low, medium or high.'],
  ['binding', 'boolean NOT NULL', 'Whether this case sets the bank''s charge. Its rows with bucket ALL then add up to that. Each bank has its own, so it is false for a system of several.'],
  ['risk_class', 'text NOT NULL', 'fx, equity or rates.'],
  ['measure', 'text NOT NULL', 'delta: the monthly returns show no options.'],
  ['bucket', 'text NOT NULL', 'A currency, or equity bucket 12 or 13; ALL for the charge across the buckets.'],
  ['weighted_sum', 'float8 NOT NULL', 'S, the sum of the weighted sensitivities, in NT$ thousands. A long bond is negative.'],
  ['charge', 'float8 NOT NULL', 'K, the bucket''s charge on its own, in NT$ thousands.']]);

CALL store.declare_results('stressed_var', 'stressed_var', 'Today''s positions through each bank''s worst twelve months of daily history, by historical simulation over ten days.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the banking system.'],
  ['risk_class', 'text NOT NULL', 'fx, equity, rates, or ALL across the three. One with no daily history in those months has no row.'],
  ['first_month', 'store.month NOT NULL', 'Last day of the first of the twelve months in which the whole portfolio has its largest es.'],
  ['last_month', 'store.month NOT NULL', 'Last day of the last of them.'],
  ['var', 'float8 NOT NULL', 'Ten-day stressed VaR at 99%, in NT$ thousands.'],
  ['es', 'float8 NOT NULL', 'Ten-day expected shortfall at 97.5%, in NT$ thousands.'],
  ['share_replayed', 'float8 NOT NULL', 'The share of the undiversified risk that has daily quotes in those months. The rest is added at its present VaR or ES.']]);

CALL store.declare_results('scenario_capital_ratios', 'scenario_capital_ratios', 'What each scenario does to the capital ratio of the banks whose risk-weighted assets are on file. Those are held still, and no tax is allowed for.', ARRAY[
  ['scenario', 'text NOT NULL', 'See risk.scenarios.'],
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the banking system.'],
  ['loss', 'float8 NOT NULL', 'NT$ thousands: gross_loss for Basel''s shocks, and otherwise loss.'],
  ['capital_ratio', 'float8 NOT NULL', 'Own funds over risk-weighted assets, as a fraction.'],
  ['stressed_ratio', 'float8 NOT NULL', 'The same with the loss taken from own funds.'],
  ['fall', 'float8 NOT NULL', 'The difference: 0.01 is one percentage point.']]);

CALL store.add_columns('own_funds', 'own_funds', ARRAY[
  ['risk_weighted_assets', 'float8 CHECK (risk_weighted_assets > 0)', 'For all risks, in NT$ thousands; null when the file has none.']]);

CALL store.add_columns('scenarios', 'scenarios', ARRAY[
  ['superseded_by', 'text', 'Where an episode and a shipped crisis are the same event, the one that the report and the watch list take in this one''s place.']]);
CALL store.add_columns('book_scenarios', 'book_scenarios', ARRAY[
  ['superseded_by', 'text', 'As in risk.scenarios.']]);
CALL store.reword('scenarios', 'dpg, basel, history or user', 'dpg, basel, fsc, history, crisis or user');
CALL store.reword('book_scenarios', 'dpg, basel, history or user', 'dpg, basel, fsc, history, crisis or user');
CALL store.reword('scenario_moves', 'and neither have', 'and neither have the currencies in the FSC''s test, which move against each bank, or');

CALL store.add_columns('scenario_losses', 'scenario_losses', ARRAY[
  ['gross_loss', 'float8', 'The currencies and markets that lose, added up, with no credit for those that gain. Basel''s shocks are judged by it.']]);
UPDATE store.scenario_losses SET gross_loss = greatest(loss, 0) WHERE factor <> 'ALL';
UPDATE store.scenario_losses t SET gross_loss = s.gross_loss FROM (
  SELECT result_id, scenario, bank, coalesce(risk_class, 'ALL') AS risk_class, sum(gross_loss ORDER BY ordinal) AS gross_loss
  FROM store.scenario_losses WHERE factor <> 'ALL' GROUP BY result_id, scenario, bank, ROLLUP (risk_class)) s
WHERE t.factor = 'ALL' AND (t.result_id, t.scenario, t.bank, t.risk_class) = (s.result_id, s.scenario, s.bank, s.risk_class);
UPDATE store.scenario_losses SET gross_loss = 0 WHERE gross_loss IS NULL;
ALTER TABLE store.scenario_losses ALTER COLUMN gross_loss SET NOT NULL;
CALL store.add_columns('book_scenario_losses', 'book_scenario_losses', ARRAY[
  ['gross_loss', 'float8', 'For Basel''s shocks, the curves that lose, added up, with no credit for those that gain.']]);

CALL store.reword('reverse_stress', 'under the challenger''s Student t.', 'under the challenger''s Student t. Null for basis var, where it would only restate the multiple.');

CALL store.add_columns('capital', 'capital', ARRAY[
  ['risk_weighted_assets', 'float8', '12.5 times the charge.']]);
UPDATE store.capital SET risk_weighted_assets = 12.5 * charge;
ALTER TABLE store.capital ALTER COLUMN risk_weighted_assets SET NOT NULL;
CALL store.reword('capital', 'standardised and simplified charges', 'standardised, simplified and frtb charges');
CALL store.reword('capital', '(Basel III) or internal', '(Basel III), frtb (its sensitivities-based method; see risk.frtb_working) or internal');
CALL store.reword('capital_working', 'if any).', 'if any), and the same two for stressed_var.');
CALL store.reword('capital_working', 'for mean_var, the number of month-ends averaged', 'for a mean, the number of days (60) or month-ends averaged');

CALL store.add_columns('watch_list', 'watch_list', ARRAY[
  ['approach', 'text NOT NULL DEFAULT ''standardised''', 'The approach of the charge, from the setting capital.watch.approach.']]);
CALL store.reword('watch_list', 'Standardised charge', 'Capital charge');
CALL store.reword('watch_list', 'That loss, in', 'That loss, gross for Basel''s shocks, in');
