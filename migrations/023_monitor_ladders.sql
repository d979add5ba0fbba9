-- The monitor revalues a ladder whole, or leaves it out whole.

CALL store.add_columns('monitor_markets', 'monitor_markets', ARRAY[
  ['ladders_left_out', 'text', 'For a curve, the banks whose ladders are not revalued, separated by commas; ALL is the banking system. In every other ladder the bands with no daily tenor are inferred. Null for a price, and in a monitor that revalued the quoted bands alone.']]);

CALL store.reword('monitor_markets', 'The held series behind', 'The held series, and the FX rates of the ladders'' currencies, behind');
CALL store.reword('monitor_markets', 'Its latest quote;', 'Its latest quote, or for a curve the latest with the tenors that its bands need;');
CALL store.reword('monitor_markets', 'in a band''s yield', 'in a quoted band''s yield');
CALL store.reword('monitor', 'That day''s loss on the positions that have daily quotes,', 'That day''s change in loss_since_month_end,');
CALL store.reword('monitor', 'Their one-day VaR', 'The revalued positions'' one-day VaR');
CALL store.reword('monitor', 'The losses from as_of to this day, added up.', 'The money lost from the quotes at as_of to this day''s, on the positions that daily quotes can revalue, in NT$ thousands.');
CALL store.reword('monitor', 'The share of the positions that have daily quotes,', 'The share of the positions that are revalued,');
