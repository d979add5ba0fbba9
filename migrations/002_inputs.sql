-- The monthly inputs: market history and exposures.

CALL store.declare_input('fx_prices', 'Month-end exchange rates in NT$, as each month''s run saw them.', ARRAY[
  ['month', 'store.month NOT NULL', 'Last day of the month observed.'],
  ['factor', 'text NOT NULL', 'Currency.'],
  ['price', 'float8 NOT NULL CHECK (price > 0)', 'NT$ for one unit of the currency.']]);

CALL store.declare_input('equity_prices', 'Month-end equity indices, as each month''s run saw them.', ARRAY[
  ['month', 'store.month NOT NULL', 'Last day of the month observed.'],
  ['factor', 'text NOT NULL', 'Market.'],
  ['price', 'float8 NOT NULL CHECK (price > 0)', 'Index points.']]);

CALL store.declare_input('yields', 'Month-end yields, as each month''s run saw them. A gap has no row.', ARRAY[
  ['month', 'store.month NOT NULL', 'Last day of the month observed.'],
  ['currency', 'text NOT NULL', 'Currency of the curve.'],
  ['tenor_years', 'float8 NOT NULL', 'Tenor in years.'],
  ['rate', 'float8 NOT NULL', 'Yield as a fraction a year: 0.01 is 1%.']]);

CALL store.declare_input('fx_exposures', 'FX exposures, as reported.', ARRAY[
  ['month', 'store.month NOT NULL', 'Last day of the month reported.'],
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the system''s total where the file has one.'],
  ['factor', 'text NOT NULL', 'Currency.'],
  ['amount', 'float8 NOT NULL', 'NT$ thousands; negative when short.']]);

CALL store.declare_input('equity_exposures', 'Equity exposures, as reported.', ARRAY[
  ['month', 'store.month NOT NULL', 'Last day of the month reported.'],
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the system''s total where the file has one.'],
  ['factor', 'text NOT NULL', 'Market.'],
  ['amount', 'float8 NOT NULL', 'NT$ thousands; negative when short.']]);

CALL store.declare_input('rate_exposures', 'Interest-rate maturity ladders, as reported.', ARRAY[
  ['month', 'store.month NOT NULL', 'Last day of the month reported.'],
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the system''s total where the file has one.'],
  ['currency', 'text NOT NULL', 'Currency of the ladder and of its amounts.'],
  ['band', 'int NOT NULL CHECK (band BETWEEN 1 AND 15)', 'Basel maturity band, 1 to 15.'],
  ['long', 'float8 NOT NULL', 'Long position, in thousands of the currency.'],
  ['short', 'float8 NOT NULL', 'Short position, in thousands of the currency.'],
  ['reported_net', 'float8', 'Net position as reported, in thousands of the currency. For ALL it is not long − short.']]);
