-- The optional inputs below the monthly totals, a bank's trading book and its loans, and their results.

CALL store.declare_input('book_positions', 'Trading-book positions, as reported. Null where the instrument has no such term.', ARRAY[
  ['month', 'store.month NOT NULL', 'Last day of the month reported.'],
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['position', 'text NOT NULL', 'Its name, unique within the bank.'],
  ['file_sheet', 'text', 'Its sheet in the file; null for a text file.'],
  ['file_row', 'int NOT NULL', 'Its row there.'],
  ['instrument', 'text NOT NULL', 'share, fund, future, fx, bill, bond, call or put.'],
  ['currency', 'text NOT NULL', 'Currency of its amounts and prices.'],
  ['underlying', 'text', 'The daily price series or currency that it follows.'],
  ['amount', 'float8', 'Thousands of the currency, negative when short. For a bill or bond, the face value held outright.'],
  ['quantity', 'float8', 'Units of the underlying, in place of an amount.'],
  ['resale', 'float8', 'Face value bought under resale agreements, in thousands of the currency.'],
  ['repurchase', 'float8', 'Face value sold under repurchase agreements, in thousands of the currency.'],
  ['maturity', 'date', 'Day of maturity or expiry.'],
  ['coupon', 'float8', 'Coupon as a fraction a year.'],
  ['coupons_per_year', 'int', '1, 2, 4 or 12; null means 1.'],
  ['issuer', 'text', 'government, qualifying or other.'],
  ['price', 'float8', 'Clean price for 100 of face.'],
  ['strike', 'float8', 'Strike price.'],
  ['volatility', 'float8', 'Implied volatility as a fraction a year.'],
  ['rate', 'float8', 'The option''s interest rate as a fraction a year.'],
  ['dividend_yield', 'float8', 'Dividend yield, or the underlying currency''s interest rate, as a fraction a year.'],
  ['underlying_price', 'float8', 'Month-end price of the underlying, in place of its series'' last.'],
  ['proxy', 'text', 'The series, currency or curve to use when its own history is too short.'],
  ['market_index', 'text', 'Its index in the single-index model.']]);

CALL store.declare_input('daily_prices', 'Daily closing prices and FX rates, as each month''s run saw them.', ARRAY[
  ['month', 'store.month NOT NULL', 'Last day of the month of the quote.'],
  ['day', 'date NOT NULL', 'Day of the quote.'],
  ['kind', 'text NOT NULL', 'price, or fx for a currency.'],
  ['factor', 'text NOT NULL', 'Name of the series, or the currency.'],
  ['price', 'float8 NOT NULL', 'The price as quoted; for fx, NT$ for one unit of the currency.']]);

CALL store.declare_input('daily_yields', 'Daily yields, as each month''s run saw them.', ARRAY[
  ['month', 'store.month NOT NULL', 'Last day of the month of the quote.'],
  ['day', 'date NOT NULL', 'Day of the quote.'],
  ['currency', 'text NOT NULL', 'Currency of the curve.'],
  ['tenor_years', 'float8 NOT NULL', 'Tenor in years.'],
  ['rate', 'float8 NOT NULL', 'Yield as a fraction a year: 0.01 is 1%.']]);

CALL store.declare_input('loan_balances', 'Each bank''s loans at month-end, as each month''s run saw them.', ARRAY[
  ['month', 'store.month NOT NULL', 'Last day of the month reported.'],
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['small_business_balance', 'float8 NOT NULL', 'Small-business loans in NT$ thousands.'],
  ['small_business_rate', 'float8 NOT NULL', 'Their rate as a fraction a year.'],
  ['consumer_balance', 'float8 NOT NULL', 'Consumer loans in NT$ thousands.'],
  ['consumer_rate', 'float8 NOT NULL', 'Their rate as a fraction a year.'],
  ['discount_balance', 'float8 NOT NULL', 'Discount loans in NT$ thousands.'],
  ['discount_rate', 'float8 NOT NULL', 'Their rate as a fraction a year.'],
  ['non_performing_ratio', 'float8', 'Non-performing loans as a fraction of all loans.'],
  ['merger', 'boolean NOT NULL', 'Whether the bank took in another that month, which then has no return.']]);

CALL store.declare_input('reference_rates', 'The rates against which loan returns are judged.', ARRAY[
  ['month', 'store.month NOT NULL', 'Last day of the month observed.'],
  ['risk_free_rate', 'float8 NOT NULL', 'A fraction a year.'],
  ['market_rate', 'float8 NOT NULL', 'A fraction a year.']]);

CALL store.declare_results('book_var', 'book_var', 'Value at risk and expected shortfall of each bank''s trading book, by every method.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['asset_class', 'text NOT NULL', 'equity, rates or fx; ALL for the whole book. A foreign position takes its FX risk into its own class.'],
  ['method', 'text NOT NULL', 'delta_normal (equal weights), ewma, single_index, historical, bootstrap or monte_carlo.'],
  ['confidence', 'float8 NOT NULL', '0.95 or 0.99.'],
  ['horizon_days', 'int NOT NULL', '1 or 10.'],
  ['value', 'float8 NOT NULL', 'Market value in NT$ thousands. Futures have none.'],
  ['exposure', 'float8 NOT NULL', 'NT$ thousands: the market value or, for futures and options, the same delta''s worth of the underlying. Negative when short.'],
  ['var', 'float8 NOT NULL', 'Value at risk in NT$ thousands; a loss is positive.'],
  ['es', 'float8 NOT NULL', 'Expected shortfall in NT$ thousands: the mean loss beyond VaR.'],
  ['window_days', 'int NOT NULL', 'Daily moves behind the figure.'],
  ['common_days', 'int NOT NULL', 'Days of history on which all the book''s markets traded.']]);

CALL store.declare_results('book_summary', 'book_summary', 'The size of each trading book and the days on which it was measured. Its notes are in risk.model_notes, under risk_class book.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['positions', 'int NOT NULL', 'Number of positions.'],
  ['proxied_positions', 'int NOT NULL', 'How many of them took a proxy.'],
  ['factors', 'int NOT NULL', 'Prices, currencies and yields that it depends on.'],
  ['value', 'float8 NOT NULL', 'Market value in NT$ thousands.'],
  ['first_day', 'date NOT NULL', 'First day of the history used.'],
  ['last_day', 'date NOT NULL', 'Its last day.'],
  ['common_days', 'int NOT NULL', 'Days in that span on which every factor was quoted. Only these are used.'],
  ['partial_days', 'int NOT NULL', 'Days left out because only some factors were quoted.'],
  ['window_days', 'int NOT NULL', 'Daily moves behind each VaR.']]);

CALL store.declare_results('book_holdings', 'book_holdings', 'Each trading-book position as valued.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['position', 'text NOT NULL', 'Name of the position; see risk.book_positions.'],
  ['instrument', 'text NOT NULL', 'share, fund, future, fx, bill, bond, call or put.'],
  ['asset_class', 'text NOT NULL', 'equity, rates or fx.'],
  ['currency', 'text NOT NULL', 'Its currency.'],
  ['underlying', 'text', 'The price series or currency that it follows.'],
  ['proxy', 'text', 'The proxy whose moves it took; null when it has its own history.'],
  ['value', 'float8 NOT NULL', 'Market value in NT$ thousands. A future has none.'],
  ['exposure', 'float8 NOT NULL', 'NT$ thousands: the market value or, for futures and options, the same delta''s worth of the underlying. Negative when short.']]);

CALL store.declare_results('book_factors', 'book_factors', 'Each risk factor of a trading book, with tests of its daily moves over the whole history used. Kind book is the book''s own daily gain.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['kind', 'text NOT NULL', 'price, fx, yield or book.'],
  ['factor', 'text NOT NULL', 'Such as TW, USD or USD 5Y; ALL for the book.'],
  ['level', 'float8', 'Last quote: a price, NT$ for one unit, or a yield as a fraction.'],
  ['quoted_on', 'date', 'Day of that quote.'],
  ['delta', 'float8', 'The book''s gain in NT$ thousands for a move of 1, to first order. Divide by 100 for 1%, or by 10,000 for 1 bp.'],
  ['market_index', 'text', 'Its index in the single-index model, if it has one.'],
  ['beta', 'float8', 'Its beta on that index over the VaR window.'],
  ['deviation', 'float8 NOT NULL', 'Daily deviation over the VaR window: of log returns, of yield changes, or for the book in NT$ thousands.'],
  ['ks_statistic', 'float8', 'Kolmogorov–Smirnov distance from a fitted normal; null when it never moved.'],
  ['ks_p', 'float8', 'Its classical p-value, which is too high since the normal was fitted.'],
  ['ks_critical', 'float8', 'Lilliefors''s 5% critical value, which allows for that.'],
  ['normality_rejected', 'boolean', 'Whether the distance exceeds the critical value.'],
  ['hill_falls', 'float8', 'Hill''s tail index of its falls (the book''s losses). Lower is fatter.'],
  ['hill_rises', 'float8', 'Hill''s tail index of its rises.']]);

CALL store.declare_results('book_contributions', 'book_contributions', 'Each position''s and each class''s part in a trading book''s one-day 99% VaR.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['method', 'text NOT NULL', 'delta_normal (equal weights), ewma, single_index, historical, bootstrap or monte_carlo.'],
  ['asset_class', 'text NOT NULL', 'equity, rates or fx; ALL for the whole book. A foreign position takes its FX risk into its own class.'],
  ['position', 'text NOT NULL', 'Name of the position, or ALL for the class or the book.'],
  ['exposure', 'float8 NOT NULL', 'NT$ thousands: the market value or, for futures and options, the same delta''s worth of the underlying. Negative when short.'],
  ['individual_var', 'float8 NOT NULL', 'Its VaR on its own, in NT$ thousands.'],
  ['marginal_var', 'float8', 'Change in the book''s VaR for each NT$ more of exposure; null with no exposure.'],
  ['component_var', 'float8 NOT NULL', 'Exposure times marginal VaR, in NT$ thousands. The components add up to the book''s VaR; a hedge''s is negative.'],
  ['incremental_var', 'float8 NOT NULL', 'The book''s VaR less its VaR without this, in NT$ thousands.']]);

CALL store.declare_results('book_diversification', 'book_diversification', 'From the sum of the positions'' one-day 99% VaRs to the book''s: undiversified − within − between = component. Amounts are NT$ thousands.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['method', 'text NOT NULL', 'delta_normal (equal weights), ewma, single_index, historical, bootstrap or monte_carlo.'],
  ['asset_class', 'text NOT NULL', 'equity, rates or fx; ALL for the whole book. A foreign position takes its FX risk into its own class.'],
  ['undiversified_var', 'float8 NOT NULL', 'Sum of the positions'' individual VaRs.'],
  ['within_classes', 'float8 NOT NULL', 'Saved by holding different positions of one class.'],
  ['between_classes', 'float8 NOT NULL', 'Saved by holding different classes.'],
  ['component_var', 'float8 NOT NULL', 'The class''s component VaR; for ALL, the book''s VaR.']]);

CALL store.declare_results('book_bonds', 'book_bonds', 'Each bill and bond, with its one-day 99% VaR from interest rates alone, in NT$ thousands.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['position', 'text NOT NULL', 'Name of the position; ALL for all of them together, with their correlations.'],
  ['currency', 'text', 'Its currency.'],
  ['maturity', 'date', 'Day of maturity.'],
  ['net_face', 'float8', 'Outright + resale − repurchase, in thousands of the currency.'],
  ['value', 'float8 NOT NULL', 'Market value with accrued interest, in NT$ thousands.'],
  ['clean_price', 'float8', 'For 100 of face.'],
  ['dirty_price', 'float8', 'The same with accrued interest.'],
  ['yield', 'float8', 'Yield to maturity as a fraction a year, compounded as often as the coupon is paid.'],
  ['macaulay_duration', 'float8', 'In years.'],
  ['modified_duration', 'float8', '−(dP/dy)/P.'],
  ['convexity', 'float8', '(d²P/dy²)/P.'],
  ['yield_deviation', 'float8', 'Daily deviation of the curve at its maturity, as a fraction.'],
  ['yield_var', 'float8 NOT NULL', 'By pricing again at the worst yield.'],
  ['duration_var', 'float8 NOT NULL', 'By modified duration.'],
  ['duration_convexity_var', 'float8 NOT NULL', 'By modified duration and convexity.'],
  ['cash_flow_mapping_var', 'float8 NOT NULL', 'By mapping its cash flows to the curve''s tenors.']]);

CALL store.declare_results('book_cash_flow_map', 'book_cash_flow_map', 'The cash flows of all a book''s bills and bonds, mapped to the quoted tenors.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['currency', 'text NOT NULL', 'Currency of the curve, which may be a proxy.'],
  ['tenor_years', 'float8 NOT NULL', 'Tenor in years.'],
  ['present_value', 'float8 NOT NULL', 'NT$ thousands mapped to it.']]);

CALL store.declare_results('book_options', 'book_options', 'Each option with its Black–Scholes Greeks, and its one-day 99% VaR from the underlying alone, in NT$ thousands.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['position', 'text NOT NULL', 'Name of the position; see risk.book_positions.'],
  ['instrument', 'text NOT NULL', 'call or put.'],
  ['underlying', 'text NOT NULL', 'The price series or currency.'],
  ['currency', 'text NOT NULL', 'The currency in which it is priced.'],
  ['expiry', 'date NOT NULL', 'Day of expiry.'],
  ['spot', 'float8 NOT NULL', 'Price of the underlying.'],
  ['strike', 'float8 NOT NULL', 'Strike price.'],
  ['volatility', 'float8 NOT NULL', 'Implied volatility as a fraction a year.'],
  ['value', 'float8 NOT NULL', 'Market value of the position in NT$ thousands.'],
  ['price', 'float8 NOT NULL', 'Price of an option on one unit, in its currency. The Greeks are of this price.'],
  ['delta', 'float8 NOT NULL', 'Derivative by spot.'],
  ['gamma', 'float8 NOT NULL', 'Second derivative by spot.'],
  ['vega', 'float8 NOT NULL', 'Derivative by volatility. Divide by 100 for one point.'],
  ['theta', 'float8 NOT NULL', 'Change in a year as time passes.'],
  ['rho', 'float8 NOT NULL', 'Derivative by the continuous interest rate. Divide by 100 for one point.'],
  ['cash_delta', 'float8 NOT NULL', 'Units × delta × spot, in NT$ thousands.'],
  ['cash_gamma', 'float8 NOT NULL', 'Units × gamma × spot², in NT$ thousands.'],
  ['deviation', 'float8 NOT NULL', 'Daily deviation of the underlying''s return.'],
  ['delta_var', 'float8 NOT NULL', 'By delta alone.'],
  ['delta_gamma_var', 'float8 NOT NULL', 'By delta and gamma, matching the variance. It understates the risk of options sold.'],
  ['revalued_var', 'float8 NOT NULL', 'By pricing again across a normal return.']]);

CALL store.declare_results('book_hedges', 'book_hedges', 'All the options on one underlying, without and with their hedges: one-day 99% VaR from the underlying alone, in NT$ thousands.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['underlying', 'text NOT NULL', 'The price series or currency.'],
  ['currency', 'text NOT NULL', 'The currency in which it is priced.'],
  ['hedged', 'boolean NOT NULL', 'Whether the shares, funds, futures or currency held in the same underlying are counted in.'],
  ['cash_delta', 'float8 NOT NULL', 'Units × delta × spot, in NT$ thousands.'],
  ['cash_gamma', 'float8 NOT NULL', 'Units × gamma × spot², in NT$ thousands.'],
  ['deviation', 'float8 NOT NULL', 'Daily deviation of the underlying''s return.'],
  ['delta_var', 'float8 NOT NULL', 'By delta alone.'],
  ['delta_gamma_var', 'float8 NOT NULL', 'By delta and gamma, matching the variance. It understates the risk of options sold.'],
  ['revalued_var', 'float8 NOT NULL', 'By pricing again across a normal return.']]);

CALL store.declare_results('book_performance', 'book_performance', 'Return for VaR of today''s holdings over past spans. A span that the history does not cover has no rows.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['method', 'text NOT NULL', 'delta_normal or historical, estimated over the span.'],
  ['asset_class', 'text NOT NULL', 'equity, rates or fx; ALL for the whole book. A foreign position takes its FX risk into its own class.'],
  ['years', 'int NOT NULL', '1, 3 or 5.'],
  ['days', 'int NOT NULL', 'Daily moves in the span.'],
  ['mean_gain', 'float8 NOT NULL', 'Mean daily gain in NT$ thousands, with the interest on bills and bonds.'],
  ['var', 'float8 NOT NULL', 'Its own one-day 99% VaR in NT$ thousands.'],
  ['component_var', 'float8 NOT NULL', 'Its component of the book''s VaR in NT$ thousands.'],
  ['varc', 'float8', 'Mean gain over VaR; null unless VaR is positive.'],
  ['avarc', 'float8', 'Mean gain over component VaR; null unless that is positive.'],
  ['benchmark', 'text', 'The class''s benchmark, if it has one.'],
  ['benchmark_varc', 'float8', 'The benchmark''s VARC over the same span.'],
  ['rvarc', 'float8', 'AVARC less the benchmark''s VARC.']]);

CALL store.declare_results('book_backtests', 'book_backtests', 'Each method''s daily rolling backtest of one-day VaR, against the losses that today''s holdings would have made.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['method', 'text NOT NULL', 'delta_normal (equal weights), ewma, single_index, historical, bootstrap or monte_carlo.'],
  ['confidence', 'float8 NOT NULL', '0.95 or 0.99.'],
  ['days', 'int NOT NULL', 'Days forecast.'],
  ['exceedances', 'int NOT NULL', 'Days on which the loss exceeded VaR.'],
  ['binary_loss', 'float8 NOT NULL', 'Exceedances over days.'],
  ['zone', 'text NOT NULL', 'Basel''s traffic light: green, yellow or red.'],
  ['kupiec', 'float8 NOT NULL', 'Kupiec''s statistic for the rate of exceedances.'],
  ['kupiec_p', 'float8 NOT NULL', 'Its p-value.'],
  ['independence', 'float8 NOT NULL', 'Christoffersen''s statistic for their independence.'],
  ['independence_p', 'float8 NOT NULL', 'Its p-value.'],
  ['christoffersen', 'float8 NOT NULL', 'The joint statistic for rate and independence.'],
  ['christoffersen_p', 'float8 NOT NULL', 'Its p-value.'],
  ['acerbi_szekely', 'float8 NOT NULL', 'Acerbi and Székely''s Z₂; negative when ES was too low.'],
  ['acerbi_szekely_p', 'float8 NOT NULL', 'Its one-sided p-value.'],
  ['pinball_loss', 'float8 NOT NULL', 'Mean pinball loss in NT$ thousands; lower is better.'],
  ['mrb', 'float8 NOT NULL', 'Mean relative bias against the mean of the methods; higher is more conservative.'],
  ['moc', 'float8', 'Multiple of VaR that would have given the promised coverage.'],
  ['aul', 'float8', 'Mean of loss over VaR among exceedances; null with none.'],
  ['mul', 'float8', 'Largest loss over VaR among exceedances; null with none.'],
  ['mrsb', 'float8 NOT NULL', 'Mean relative scaled bias; the lowest covers at the least cost.']]);

CALL store.declare_results('book_backtest_days', 'book_backtest_days', 'The days behind each trading-book backtest. Amounts are NT$ thousands.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['method', 'text NOT NULL', 'delta_normal (equal weights), ewma, single_index, historical, bootstrap or monte_carlo.'],
  ['confidence', 'float8 NOT NULL', '0.95 or 0.99.'],
  ['day', 'date NOT NULL', 'The day forecast.'],
  ['var', 'float8 NOT NULL', 'One-day VaR, from the days before.'],
  ['es', 'float8 NOT NULL', 'One-day expected shortfall.'],
  ['loss', 'float8 NOT NULL', 'The loss that today''s holdings would have made on that day''s moves.'],
  ['exceeded', 'boolean NOT NULL', 'Whether the loss exceeded VaR.']]);

CALL store.declare_results('book_capital', 'book_capital', 'A trading book''s standardised charge and each method''s internal-model charge, in NT$ thousands. The latter needs 60 days of backtest.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['approach', 'text NOT NULL', 'standardised or internal.'],
  ['asset_class', 'text NOT NULL', 'equity, rates or fx for a part of the standardised charge; ALL for the whole.'],
  ['method', 'text', 'The VaR method of an internal-model charge.'],
  ['charge', 'float8 NOT NULL', 'The charge. Internal: the larger of latest_var and multiplier × mean_var.'],
  ['specific_charge', 'float8', 'The part of a standardised charge that is for specific risk.'],
  ['latest_var', 'float8', 'Ten-day 99% VaR at the month''s end.'],
  ['mean_var', 'float8', 'Its mean over the last 60 days.'],
  ['exceedances', 'int', 'Exceedances of one-day 99% VaR in the backtest.'],
  ['zone', 'text', 'Basel''s traffic light: green, yellow or red.'],
  ['multiplier', 'float8', 'The capital.multiplier setting, 3 by default, plus the add-on of up to 1.']]);

CALL store.declare_results('book_capital_working', 'book_capital_working', 'The steps of a trading book''s standardised charge: charge = base × rate. Amounts are NT$ thousands.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['asset_class', 'text NOT NULL', 'equity, rates or fx.'],
  ['factor', 'text NOT NULL', 'The currency of the ladder or market, a currency pair, or ALL.'],
  ['step', 'text NOT NULL', 'within_band, within_zone, between_zones, net_position, general_risk, specific_risk, open_position, gold, gamma or vega.'],
  ['part', 'text', 'The band, zone, pair of zones or class of issuer.'],
  ['long', 'float8', 'The long side that the step sets against the short.'],
  ['short', 'float8', 'The short side, as a positive amount.'],
  ['base', 'float8 NOT NULL', 'The amount charged.'],
  ['rate', 'float8 NOT NULL', 'The share of it charged.'],
  ['charge', 'float8 NOT NULL', 'The step''s charge.']]);

CALL store.declare_results('book_scenarios', 'book_scenarios', 'The scenarios of each trading book, also those that could not be applied.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['scenario', 'text NOT NULL', 'Code of the scenario, or a user''s name for it. Codes shared with risk.scenarios mean the same.'],
  ['position', 'int NOT NULL', 'Its place in the bank''s list, from 1.'],
  ['family', 'text NOT NULL', 'dpg, basel, history or user.'],
  ['title', 'text NOT NULL', 'In English.'],
  ['title_zh', 'text NOT NULL', 'In Traditional Chinese.'],
  ['applied', 'boolean NOT NULL', 'False when the inputs cannot carry it; the remark says why, and it has no losses.'],
  ['remark', 'text', 'Its source, an assumption or a limit, in English.'],
  ['remark_zh', 'text', 'The same in Traditional Chinese.'],
  ['first_month', 'store.month', 'Last day of the first month of a named spell, or of the book''s own worst.'],
  ['last_month', 'store.month', 'Last day of its last month.']]);

CALL store.declare_results('book_scenario_losses', 'book_scenario_losses', 'A trading book''s loss in each scenario, by full revaluation.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['scenario', 'text NOT NULL', 'See risk.book_scenarios.'],
  ['asset_class', 'text NOT NULL', 'equity, rates or fx; ALL for the whole book. A foreign position takes its FX risk into its own class.'],
  ['loss', 'float8 NOT NULL', 'NT$ thousands; a gain is negative.']]);

CALL store.declare_results('loan_performance', 'loan_performance', 'Each bank''s loan return for its risk. Returns are fractions a month. A bank with too few months has no figures. Notes are in risk.model_notes, under risk_class loans.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['basis', 'text NOT NULL', 'total (interest and loan growth) or interest_only.'],
  ['method', 'text NOT NULL', 'The VaR method: delta_normal, historical or bootstrap.'],
  ['months', 'int NOT NULL', 'Monthly returns that the bank has.'],
  ['first_month', 'store.month', 'Last day of the first of those months.'],
  ['last_month', 'store.month', 'Last day of the last.'],
  ['mean_return', 'float8', 'Mean return.'],
  ['excess_return', 'float8', 'Mean return less the mean risk-free return.'],
  ['deviation', 'float8', 'Standard deviation of the return.'],
  ['beta', 'float8', 'Slope of the excess return on the market''s; null when the market''s never varies.'],
  ['var', 'float8', '95% VaR: how far the 5% point of the return lies below its mean.'],
  ['exceedances', 'int', 'Months of the sample that fell further.'],
  ['kupiec', 'float8', 'Kupiec''s statistic on those. Historical VaR passes it by construction.'],
  ['kupiec_p', 'float8', 'Its p-value.'],
  ['forecast_months', 'int', 'Months forecast out of sample, each from the window before it.'],
  ['forecast_exceedances', 'int', 'Exceedances among them.'],
  ['forecast_kupiec', 'float8', 'Kupiec''s statistic on those.'],
  ['forecast_kupiec_p', 'float8', 'Its p-value.'],
  ['sharpe', 'float8', 'Excess return over deviation.'],
  ['jensen', 'float8', 'Excess return less beta times the market''s.'],
  ['treynor', 'float8', 'Excess return over beta.'],
  ['sharpe_var', 'float8', 'Excess return over VaR.'],
  ['jensen_var', 'float8', 'Jensen''s measure with VaR, in percentage points, in the place of beta.'],
  ['treynor_var', 'float8', 'Treynor''s ratio with VaR in the place of beta, which equals sharpe_var.'],
  ['non_performing_ratio', 'float8', 'Mean of the bank''s non-performing ratios, as a fraction.'],
  ['sharpe_rank', 'int', 'Rank by sharpe among the banks; 1 is the best.'],
  ['jensen_rank', 'int', 'Rank by jensen among the banks; 1 is the best.'],
  ['treynor_rank', 'int', 'Rank by treynor among the banks; 1 is the best. Null when beta is negative.'],
  ['sharpe_var_rank', 'int', 'Rank by sharpe_var among the banks; 1 is the best.'],
  ['jensen_var_rank', 'int', 'Rank by jensen_var among the banks; 1 is the best.'],
  ['treynor_var_rank', 'int', 'Rank by treynor_var among the banks; 1 is the best.'],
  ['var_rank', 'int', 'Rank by var among the banks; 1 is the riskiest.'],
  ['non_performing_ratio_rank', 'int', 'Rank by non_performing_ratio among the banks; 1 is the highest.']]);

CALL store.declare_results('loan_rank_correlations', 'loan_rank_correlations', 'Spearman''s correlation across banks of each pair of loan measures. A pair needs three banks.', ARRAY[
  ['basis', 'text NOT NULL', 'total (interest and loan growth) or interest_only.'],
  ['method', 'text NOT NULL', 'The VaR method: delta_normal, historical or bootstrap.'],
  ['measure', 'text NOT NULL', 'A ranked column of risk.loan_performance.'],
  ['other_measure', 'text NOT NULL', 'Another, later in that view''s order of ranks.'],
  ['banks', 'int NOT NULL', 'Banks ranked by both.'],
  ['correlation', 'float8 NOT NULL', 'From −1 to 1.'],
  ['p_value', 'float8 NOT NULL', 'Two-sided, by the t approximation.']]);

CALL store.declare_results('loan_returns', 'loan_returns', 'Each bank''s monthly loan return, as fractions a month.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code.'],
  ['month', 'store.month NOT NULL', 'Last day of the month.'],
  ['total_return', 'float8 NOT NULL', 'Interest and the change in the balances, over the closing balances.'],
  ['interest_return', 'float8 NOT NULL', 'Interest over the opening balances.'],
  ['growth', 'float8 NOT NULL', 'Change in the balances over the opening balances.'],
  ['risk_free_return', 'float8 NOT NULL', 'A twelfth of the risk-free rate.'],
  ['market_return', 'float8 NOT NULL', 'A twelfth of the market rate.']]);
