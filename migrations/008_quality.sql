-- What loaded but deserves a second look.

CALL store.declare_results('data_quality', 'data_quality', 'Flags on the inputs of a run: figures that loaded but may be wrong.', ARRAY[
  ['code', 'text NOT NULL', 'Kind of flag, such as suspect_jump, restated_history, banks_do_not_add_up or tenor_interpolated.'],
  ['severity', 'text NOT NULL', 'warning, which asks for a look, or note.'],
  ['risk_class', 'text', 'fx, equity or rates.'],
  ['bank', 'text', 'Bank code, or ALL for the reported total; null for market data.'],
  ['factor', 'text', 'Currency or market; null when the flag covers several.'],
  ['month', 'store.month', 'Last day of the month in doubt; null when the flag covers a whole series.'],
  ['message', 'text NOT NULL', 'In English.'],
  ['message_zh', 'text NOT NULL', 'In Traditional Chinese.']]);
