-- Where the risk comes from, why it changed, and how the published VaR held.

CALL store.declare_results('contributions', 'contributions', 'Parts of the challenger''s VaR. For one risk_class, bank and dimension, component_var adds up to the VaR of factor ALL. Empty parts have no row.', ARRAY[
  ['risk_class', 'text NOT NULL', 'The VaR that is split: fx, equity, rates, or ALL across the three.'],
  ['bank', 'text NOT NULL', 'Whose VaR is split: a bank code, or ALL for the banking system.'],
  ['method', 'text NOT NULL', 'challenger.'],
  ['confidence', 'float8 NOT NULL', 'Level as a fraction: 0.99.'],
  ['horizon_days', 'int NOT NULL', '10. Multiply the VaRs by √2 for 20 days.'],
  ['dimension', 'text NOT NULL', 'How it is split: by class (of ALL), factor, band (of rates) or bank (of the system).'],
  ['part_class', 'text', 'The part''s risk class; null for a bank.'],
  ['factor', 'text', 'The part''s currency or market; null for a class or a bank.'],
  ['band', 'int', 'The part''s maturity band, 1 to 15; null in the other dimensions.'],
  ['part_bank', 'text', 'In dimension bank, the bank. Null there is what the system''s reported total holds beyond the banks listed.'],
  ['exposure', 'float8 NOT NULL', 'The part''s exposure as in risk.var, in NT$ thousands. For a band, the position valued: long − short by default.'],
  ['individual_var', 'float8 NOT NULL', 'The part''s VaR were it held alone, in NT$ thousands.'],
  ['marginal_var', 'float8', 'Rise in the whole VaR for NT$1 more of this exposure, added pro rata. Null when the exposure is 0.'],
  ['component_var', 'float8 NOT NULL', 'The part''s share of the whole VaR, in NT$ thousands; negative for a hedge.'],
  ['incremental_var', 'float8 NOT NULL', 'The whole VaR less the VaR without this part, in NT$ thousands.'],
  ['share', 'float8', 'component_var as a fraction of the whole VaR. Null when that is 0.']]);

CALL store.declare_results('diversification', 'diversification', 'How far the challenger''s VaR lies below the sum of its parts'' VaRs.', ARRAY[
  ['risk_class', 'text NOT NULL', 'fx, equity, rates, or ALL across the three.'],
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the banking system.'],
  ['method', 'text NOT NULL', 'challenger.'],
  ['confidence', 'float8 NOT NULL', 'Level as a fraction: 0.99.'],
  ['horizon_days', 'int NOT NULL', '10. Multiply the amounts by √2 for 20 days.'],
  ['dimension', 'text NOT NULL', 'The parts: factor (within a class; for ALL, within and between), class (between classes) or bank (between banks).'],
  ['undiversified_var', 'float8 NOT NULL', 'Sum of the parts'' individual VaRs, in NT$ thousands.'],
  ['var', 'float8 NOT NULL', 'VaR of the whole, in NT$ thousands.'],
  ['benefit', 'float8 NOT NULL', 'undiversified_var − var.']]);
