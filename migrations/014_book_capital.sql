-- The trading book's repos and rate legs, its capital under today's rules, and its stressed measures.

CALL store.add_columns('book_positions', 'book_positions', ARRAY[
  ['repo_end', 'date', 'Day on which its resale and repurchase agreements end.'],
  ['equity_bucket', 'int', 'FRTB''s bucket of the underlying, from 1 to 13.']]);

CALL store.add_columns('book_holdings', 'book_holdings', ARRAY[
  ['leg_of', 'text', 'On a riskless bill that stands for a repo or for a leg of a future: the position that has it. The leg''s name ends in [RP], [RS] or its currency.']]);
CALL store.reword('book_holdings', 'A future has none.', 'A future and its legs have none.');
CALL store.reword('book_bonds', 'Each bill and bond,', 'Each bill, bond and leg (see risk.book_holdings),');
CALL store.reword('book_bonds', 'Outright + resale − repurchase, in', 'The face that bears the price risk: outright, or outright + resale − repurchase where repos are netted. In');

CALL store.add_columns('book_capital', 'book_capital', ARRAY[
  ['var_charge', 'float8', 'The first term of an internal-model charge: the larger of latest_var and multiplier × mean_var.'],
  ['stressed_var', 'float8', 'As in risk.book_stressed_var. Null when the history holds no full year, and the charge then lacks its second term.'],
  ['risk_weighted_assets', 'float8', '12.5 times the charge.'],
  ['loss_cover', 'float8', 'For the whole book: the share of all days of its daily history on which today''s holdings would have lost no more than the charge.'],
  ['worst_loss', 'float8', 'The largest loss on any of those days.']]);
CALL store.reword('book_capital', 'standardised charge and each method''s', 'charges by the standard rules, and each method''s');
CALL store.reword('book_capital', 'standardised or internal.', 'standardised (1996), simplified, frtb or internal.');
CALL store.reword('book_capital', 'a part of the standardised charge', 'a part of a charge that is not internal');
CALL store.reword('book_capital', 'Internal: the larger of latest_var and multiplier × mean_var.', 'Internal: var_charge + multiplier × stressed_var.');
CALL store.reword('book_capital', 'The part of a standardised charge', 'The part of a standardised or simplified charge');

CALL store.declare_results('book_frtb_working', 'book_frtb_working', 'The sensitivities-based method on each trading book, by bucket and correlation case.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['correlations', 'text NOT NULL', 'The case: low, medium or high.'],
  ['binding', 'boolean NOT NULL', 'Whether this case sets the charge. Its rows with bucket ALL then add up to that.'],
  ['asset_class', 'text NOT NULL', 'equity, rates or fx.'],
  ['measure', 'text NOT NULL', 'delta, vega or curvature.'],
  ['bucket', 'text NOT NULL', 'A currency, a pair of them for FX vega, or an equity bucket; ALL for the charge across the buckets.'],
  ['weighted_sum', 'float8 NOT NULL', 'S, the sum of the weighted sensitivities or of the curvature losses, in NT$ thousands. A long bond is negative.'],
  ['charge', 'float8 NOT NULL', 'K, the bucket''s charge on its own, in NT$ thousands.']]);

CALL store.declare_results('book_stressed_var', 'book_stressed_var', 'Ten-day risk of today''s holdings in each trading book''s own worst twelve months, by historical simulation. A history with no full year has no rows.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['asset_class', 'text NOT NULL', 'equity, rates or fx, in the whole book''s worst months; ALL for the whole book.'],
  ['first_month', 'store.month NOT NULL', 'Last day of the first of the twelve months.'],
  ['last_month', 'store.month NOT NULL', 'Last day of the last.'],
  ['history_from', 'date NOT NULL', 'First day of the history that was searched.'],
  ['var', 'float8 NOT NULL', 'Stressed VaR at 99%, in NT$ thousands.'],
  ['es', 'float8 NOT NULL', 'Expected shortfall at 97.5%, in NT$ thousands.']]);

CALL store.declare_results('book_histogram', 'book_histogram', 'The one-day losses behind each trading book''s historical VaR, in 20 equal bins.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['loss_from', 'float8 NOT NULL', 'The bin''s least loss, in NT$ thousands; a gain is negative.'],
  ['loss_to', 'float8 NOT NULL', 'Its upper edge, which only the last bin holds.'],
  ['days', 'int NOT NULL', 'Days of the VaR window in the bin.']]);

CALL store.add_columns('book_holdings', 'book_holdings', ARRAY[
  ['exit_cost', 'float8', 'The cost of closing it in a stressed market, at the setting book.halfSpreads, in NT$ thousands.']]);
CALL store.add_columns('book_bonds', 'book_bonds', ARRAY[
  ['convex_variance_var', 'float8', 'By modified duration and convexity, matching the variance of the price.']]);

DO $$
DECLARE
  name text;
BEGIN
  FOREACH name IN ARRAY ARRAY['book_var', 'book_contributions', 'book_diversification', 'book_backtests', 'book_backtest_days'] LOOP
    CALL store.reword(name, 'single_index, ', 'single_index, ewma_single_index, ');
  END LOOP;
  FOREACH name IN ARRAY ARRAY['book_var', 'book_contributions', 'book_diversification'] LOOP
    CALL store.reword(name, 'monte_carlo or daily.', 'monte_carlo or daily; or average, the mean of ewma_single_index, historical and monte_carlo.');
  END LOOP;
END $$;
CALL store.reword('book_performance', 'estimated over the span.', 'estimated over the span; or average, the mean of the two.');
