-- Scenarios, reverse stress, capital and the watch list.

CALL store.declare_input('own_funds', 'Each bank''s own funds, from the optional file.', ARRAY[
  ['month', 'store.month', 'Last day of the month reported; null when the file names none.'],
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the system.'],
  ['amount', 'float8 NOT NULL CHECK (amount > 0)', 'NT$ thousands.']]);

CALL store.declare_input('user_scenarios', 'The moves of the users'' own scenarios, from the optional file.', ARRAY[
  ['scenario', 'text NOT NULL', 'Its name.'],
  ['risk_class', 'text NOT NULL', 'fx, equity or rates.'],
  ['factor', 'text NOT NULL', 'Currency or market; ALL for every one in the class that has no row of its own.'],
  ['tenor_years', 'float8', 'The point of the curve that moves; null for a parallel move, and for prices.'],
  ['move', 'float8 NOT NULL', 'A fraction: -0.1 is a price fall of 10%, and 0.01 a yield rise of 100 bp.'],
  ['others', 'text NOT NULL', 'What the factors left out do: still, or expected (their expected move given the rest).'],
  ['place', 'text NOT NULL', 'Sheet and cell of the factor in the file.']]);

CALL store.declare_results('scenarios', 'scenarios', 'Every scenario of a run, also those that could not be applied.', ARRAY[
  ['scenario', 'text NOT NULL', 'Code of the scenario, or a user''s name for it.'],
  ['position', 'int NOT NULL', 'Its place in the list, from 1.'],
  ['family', 'text NOT NULL', 'dpg, basel, history or user.'],
  ['title', 'text NOT NULL', 'In English.'],
  ['title_zh', 'text NOT NULL', 'In Traditional Chinese.'],
  ['applied', 'boolean NOT NULL', 'False when the inputs cannot carry it; the remark says why, and it has no losses.'],
  ['remark', 'text', 'An assumption or a limit that the reader should know, in English.'],
  ['remark_zh', 'text', 'The same in Traditional Chinese.']]);

CALL store.declare_results('scenario_moves', 'scenario_moves', 'What each scenario moves. Factors that stay still have no row, and neither have the banks'' own worst spells.', ARRAY[
  ['scenario', 'text NOT NULL', 'See risk.scenarios.'],
  ['risk_class', 'text NOT NULL', 'fx, equity or rates.'],
  ['factor', 'text NOT NULL', 'Currency or market.'],
  ['band', 'int', 'Maturity band, 1 to 15, for rates.'],
  ['move', 'float8 NOT NULL', 'In the unit beside it. A currency''s move is that of its price in NT$.'],
  ['unit', 'text NOT NULL', '% for a price, bp for a yield.'],
  ['expected', 'boolean NOT NULL', 'Whether the move is an expected value given the others, and was neither stated nor observed.']]);

CALL store.declare_results('scenario_losses', 'scenario_losses', 'The loss on this month''s exposures under each scenario, for the system and every bank.', ARRAY[
  ['scenario', 'text NOT NULL', 'See risk.scenarios.'],
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the banking system.'],
  ['risk_class', 'text NOT NULL', 'fx, equity or rates; ALL for the sum of the classes.'],
  ['factor', 'text NOT NULL', 'Currency or market; ALL for the sum.'],
  ['loss', 'float8 NOT NULL', 'NT$ thousands; a gain is negative.'],
  ['first_month', 'store.month', 'For replayed history, the last day of the spell''s first month.'],
  ['last_month', 'store.month', 'For replayed history, the last day of the spell''s last month.']]);

CALL store.declare_results('var_under_stress', 'var_under_stress', 'The challenger''s VaR with volatilities scaled and correlations pushed up.', ARRAY[
  ['volatility_scale', 'float8 NOT NULL', 'Every volatility is multiplied by it.'],
  ['correlation_push', 'float8 NOT NULL', 'The share of the way to 1 that the correlations of the positions'' losses are moved.'],
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the banking system.'],
  ['risk_class', 'text NOT NULL', 'fx, equity or rates; ALL for the classes together.'],
  ['confidence', 'float8 NOT NULL', 'Level as a fraction: 0.99.'],
  ['horizon_days', 'int NOT NULL', '10 or 20.'],
  ['unstressed_var', 'float8 NOT NULL', 'The challenger''s own VaR, in NT$ thousands.'],
  ['var', 'float8 NOT NULL', 'VaR under the stress, in NT$ thousands.'],
  ['es', 'float8 NOT NULL', 'Expected shortfall under the stress, in NT$ thousands.']]);

CALL store.declare_results('reverse_stress', 'reverse_stress', 'How unlikely the most plausible one-month move that loses a target amount is.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the banking system. One with no position has no row.'],
  ['basis', 'text NOT NULL', 'How the target was set: amount, own_funds (a share of them) or var (a multiple of the challenger''s monthly VaR).'],
  ['basis_factor', 'float8', 'That share or multiple; null for an amount.'],
  ['target_loss', 'float8 NOT NULL', 'NT$ thousands.'],
  ['reached', 'boolean NOT NULL', 'False when no move was found that loses so much; the next three are then null.'],
  ['distance', 'float8', 'Mahalanobis distance of the move, in standard deviations.'],
  ['probability', 'float8', 'Chance of a loss at least this large next month, under the challenger''s Student t.'],
  ['return_period_years', 'float8', 'One over twelve times the probability.']]);

CALL store.declare_results('reverse_stress_moves', 'reverse_stress_moves', 'The moves of each reverse scenario, for the factors held, and their parts of the loss.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the banking system.'],
  ['risk_class', 'text NOT NULL', 'fx, equity or rates.'],
  ['factor', 'text NOT NULL', 'Currency or market.'],
  ['band', 'int', 'Maturity band, 1 to 15, for rates.'],
  ['years', 'float8', 'The maturity that stands for the band.'],
  ['move', 'float8 NOT NULL', 'In the unit beside it. A currency''s move is that of its price in NT$.'],
  ['unit', 'text NOT NULL', '% for a price, bp for a yield.'],
  ['standard_deviations', 'float8 NOT NULL', 'The move over the factor''s monthly volatility.'],
  ['loss', 'float8 NOT NULL', 'NT$ thousands. A bank''s rows add up to its target.'],
  ['share', 'float8 NOT NULL', 'The loss as a fraction of the target.']]);

CALL store.declare_results('capital', 'capital', 'Capital charges for market risk.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code, or ALL. The system''s standardised and simplified charges are sums over the banks listed.'],
  ['risk_class', 'text NOT NULL', 'fx, equity or rates; ALL for their sum.'],
  ['approach', 'text NOT NULL', 'standardised (1996), simplified (Basel III) or internal.'],
  ['charge', 'float8 NOT NULL', 'NT$ thousands.']]);

CALL store.declare_results('capital_working', 'capital_working', 'The steps of each charge. Their charges add up to it.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code, or ALL.'],
  ['risk_class', 'text NOT NULL', 'fx, equity or rates.'],
  ['approach', 'text NOT NULL', 'standardised, simplified or internal.'],
  ['factor', 'text NOT NULL', 'Currency of a ladder, equity market, or ALL.'],
  ['step', 'text NOT NULL', 'Rates: within_band, within_zone, between_zones, net_position. FX: open_position, gold. Equity: general_risk, specific_risk. Simplified: scaling. Internal: mean_var (times the multiplier) and latest_var (its excess over that, if any).'],
  ['part', 'text', 'The band, zone or pair of zones; for mean_var, the number of month-ends averaged.'],
  ['long', 'float8', 'The long side that the step matches, in NT$ thousands; weighted for rates.'],
  ['short', 'float8', 'The short side, also positive.'],
  ['base', 'float8 NOT NULL', 'The amount charged on, in NT$ thousands.'],
  ['rate', 'float8 NOT NULL', 'The fraction or multiplier applied to it.'],
  ['charge', 'float8 NOT NULL', 'Base times rate.']]);

CALL store.declare_results('watch_list', 'watch_list', 'Banks ranked by risk over own funds or, without own funds, by amount.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['rank', 'int NOT NULL', 'From 1: by the ratio that is largest against its threshold, then by worst loss for banks with no own funds.'],
  ['own_funds', 'float8', 'NT$ thousands; null when the bank has none on file, as are then the ratios.'],
  ['var', 'float8 NOT NULL', 'Headline 10-day VaR of the classes, in NT$ thousands.'],
  ['worst_scenario', 'text', 'The scenario of the largest loss; null when none loses.'],
  ['worst_loss', 'float8 NOT NULL', 'That loss, in NT$ thousands.'],
  ['charge', 'float8 NOT NULL', 'Standardised charge, in NT$ thousands.'],
  ['var_ratio', 'float8', 'VaR over own funds.'],
  ['worst_loss_ratio', 'float8', 'Worst loss over own funds.'],
  ['charge_ratio', 'float8', 'Charge over own funds.'],
  ['var_rank', 'int NOT NULL', 'Rank by that ratio, or by amount.'],
  ['worst_loss_rank', 'int NOT NULL', 'Rank by that ratio, or by amount.'],
  ['charge_rank', 'int NOT NULL', 'Rank by that ratio, or by amount.'],
  ['var_flagged', 'boolean NOT NULL', 'Whether the VaR ratio is past its threshold.'],
  ['worst_loss_flagged', 'boolean NOT NULL', 'Whether the worst loss ratio is past its threshold.'],
  ['charge_flagged', 'boolean NOT NULL', 'Whether the charge ratio is past its threshold.'],
  ['flagged', 'boolean NOT NULL', 'Whether any of the three is.']]);

CALL store.declare_results('capital_notes', 'capital_notes', 'What a reader should know of the charges and the watch list.', ARRAY[
  ['topic', 'text NOT NULL', 'capital or watch_list.'],
  ['code', 'text NOT NULL', 'Kind of note, such as equity_nets_only.'],
  ['severity', 'text NOT NULL', 'warning or note.'],
  ['message', 'text NOT NULL', 'In English.'],
  ['message_zh', 'text NOT NULL', 'In Traditional Chinese.']]);
