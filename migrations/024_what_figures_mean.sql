-- Comments on the figures whose method release 0.3.0 corrects. Runs that are stored keep their figures.

CALL store.reword('capital', 'ALL for their sum.', 'ALL for their sum, except under internal, where from release 0.3.0 ALL is the charge on the whole portfolio and each class is charged as if held alone.');
CALL store.reword('capital_working', 'fx, equity or rates.', 'fx, equity or rates; ALL for the internal-model charge on the whole portfolio.');
CALL store.reword('frtb_working', 'fx, equity or rates.', 'fx, equity, rates, or commodity for gold, which risk.capital counts under fx.');
CALL store.reword('book_frtb_working', 'equity, rates or fx.', 'equity, rates, fx, or commodity for gold, which risk.book_capital counts under fx.');
COMMENT ON COLUMN risk.bank_capital.internal IS 'By the internal model, for the class held alone. The bank''s own charge is not their sum: see risk.capital, with risk_class ALL.';
