-- The headline, the month's findings, and views that are safe to add up.

CALL store.declare_results('findings', 'findings', 'What the report opens with: the month''s findings for the system and for each bank, at most five. A quiet month has none.', ARRAY[
  ['bank', 'text NOT NULL', 'Whose briefing it is: a bank''s code, or ALL for the banking system.'],
  ['rank', 'int NOT NULL', 'From 1: by weight, and then those that only fill the briefing up to three.'],
  ['kind', 'text NOT NULL', 'loss, bank_loss, market_move, flagged, position_change, var_change or model_failed.'],
  ['about_bank', 'text NOT NULL', 'The bank whose figures these are, or ALL.'],
  ['risk_class', 'text NOT NULL', 'fx, equity or rates; ALL for the classes together.'],
  ['factor', 'text NOT NULL', 'Currency or market, or ALL.'],
  ['amount', 'float8 NOT NULL', 'NT$ thousands: the loss, the flagged measure, the effect of the positions, or the VaR.'],
  ['reference', 'float8', 'What it is set against: the monthly VaR for a loss, own funds for a flag, and last month''s VaR for a change.'],
  ['weight', 'float8 NOT NULL', 'How much it matters against VaR and own funds. A loss equal to its VaR weighs 1.'],
  ['evidence', 'text NOT NULL', 'The view in schema risk that holds the amount.'],
  ['message', 'text NOT NULL', 'In English.'],
  ['message_zh', 'text NOT NULL', 'In Traditional Chinese.']]);

CALL store.declare_results('market_moves', 'market_moves', 'How the markets that were held moved in the month that risk.outcomes scores.', ARRAY[
  ['risk_class', 'text NOT NULL', 'fx, equity or rates.'],
  ['factor', 'text NOT NULL', 'Currency or market.'],
  ['band', 'int', 'Maturity band, 1 to 15, for rates.'],
  ['move', 'float8 NOT NULL', 'In the unit beside it. A currency''s move is that of its price in NT$.'],
  ['unit', 'text NOT NULL', '% for a price, bp for a yield.']]);

CALL store.declare_results('rate_sensitivities', 'rate_sensitivities', 'The loss for a rise of one basis point, by currency and band. A band with no net position has no row.', ARRAY[
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the banking system.'],
  ['currency', 'text NOT NULL', 'Of the ladder.'],
  ['band', 'int NOT NULL', 'Maturity band, 1 to 15.'],
  ['pv01', 'float8 NOT NULL', 'NT$ thousands; negative where a rise gains.']]);

CALL store.add_columns('var_changes', 'var_changes', ARRAY[
  ['reestimation_effect', 'float8', 'The part of model_effect that comes from fitting the same model to the new month. Null before release 0.2.0.'],
  ['model_change_effect', 'float8', 'The rest of it, from another model or other settings.']]);

CALL store.reword('models', 'for an FX or equity factor', 'for a factor or a yield curve');
CALL store.reword('models', 'fx or equity.', 'fx, equity or rates.');
CALL store.reword('models', 'Its variance model.', 'Its variance model; constant for a curve.');

-- A history of headlines reads a hundredth of these tables.
CREATE INDEX ON store.var_figures (result_id, method) WHERE factor = 'ALL' AND horizon_days = 10;
CREATE INDEX ON store.outcomes (result_id, method) WHERE factor = 'ALL';

-- The totals of each finished run by the method that led, and what the positions before them lost.
-- A loss is the same for every method, and only the challenger is sure to have one across the classes.
CREATE VIEW store.leading_totals AS
SELECT r.as_of, r.id AS run_id, r.is_current, r.method, r.confidence, t.*
FROM (
  SELECT id, as_of, is_current, (settings ->> 'confidence')::float8 AS confidence,
    CASE settings ->> 'headline' WHEN 'department' THEN 'univariate' ELSE settings ->> 'headline' END AS method
  FROM store.runs WHERE monitors_run_id IS NULL AND state NOT IN ('running', 'failed', 'superseded') OFFSET 0) r
CROSS JOIN LATERAL (
  SELECT bank, risk_class, sum(var) AS var, sum(scored_var) AS scored_var, max(loss) AS loss,
    max(own_funds) AS own_funds, bool_or(flagged) AS flagged
  FROM (
    SELECT v.bank, v.risk_class, v.var, NULL::float8 AS scored_var, NULL::float8 AS loss,
      NULL::float8 AS own_funds, NULL::boolean AS flagged
    FROM store.tasks k JOIN store.var_figures v USING (result_id)
    WHERE k.run_id = r.id AND v.factor = 'ALL' AND v.horizon_days = 10 AND v.method = r.method
    UNION ALL
    SELECT o.bank, o.risk_class, NULL, CASE WHEN o.method = r.method THEN o.var END, o.loss, NULL, NULL
    FROM store.tasks k JOIN store.outcomes o USING (result_id)
    WHERE k.run_id = r.id AND o.factor = 'ALL' AND o.method IN (r.method, 'challenger')
    UNION ALL
    SELECT w.bank, 'ALL', NULL, NULL, NULL, w.own_funds, w.flagged
    FROM store.tasks k JOIN store.watch_list w USING (result_id) WHERE k.run_id = r.id) parts
  GROUP BY bank, risk_class) t;

DO $$
DECLARE
  twin text[];
  common text[] := ARRAY[
    ['as_of', 'Last day of the run''s month.'],
    ['run_id', 'The run; see risk.runs.'],
    ['bank', 'Bank code, or ALL for the banking system.'],
    ['method', 'The one that led, by the setting headline: univariate (the department''s, added up), challenger or daily.'],
    ['confidence', 'Level as a fraction: 0.99.'],
    ['var', 'Ten-day VaR, in NT$ thousands.'],
    ['loss', 'What the last published positions lost in the month after them; negative for a gain. Null in a first month, or when a part has no quote.'],
    ['scored_var', 'The 20-day VaR that was published for those positions, by the same method.'],
    ['exceeded', 'Whether loss is above scored_var.']];
BEGIN
  FOREACH twin SLICE 1 IN ARRAY ARRAY[['', 'is_current', ''], ['_history', 'true', ' For every run that finished.']] LOOP
    EXECUTE format($view$
      CREATE VIEW risk.%I AS
      SELECT as_of, run_id, bank, risk_class, method, confidence, var, loss, scored_var,
        loss > scored_var AS exceeded
      FROM store.leading_totals WHERE %s AND risk_class <> 'ALL' AND var IS NOT NULL$view$, 'headline_classes' || twin[1], twin[2]);
    CALL store.describe('headline_classes' || twin[1], 'Each risk class by the method that leads the report.' || twin[3],
      common || ARRAY[['risk_class', 'fx, equity or rates.']]);

    -- The classes are added in one order, so that the last digit does not depend on the query's plan.
    EXECUTE format($view$
      CREATE VIEW risk.%I AS
      SELECT as_of, run_id, bank, method, confidence, var, loss, scored_var, loss > scored_var AS exceeded,
        own_funds, var / own_funds AS var_ratio, flagged
      FROM (
        SELECT as_of, run_id, bank, method, confidence, sum(var ORDER BY risk_class) FILTER (WHERE counts) AS var,
          max(loss) FILTER (WHERE risk_class = 'ALL') AS loss,
          CASE WHEN bool_or(risk_class = 'ALL' AND loss IS NOT NULL) THEN sum(scored_var ORDER BY risk_class) FILTER (WHERE counts) END AS scored_var,
          max(own_funds) AS own_funds, bool_or(flagged) AS flagged
        FROM store.leading_totals, LATERAL (SELECT (risk_class = 'ALL') = (method <> 'univariate') AS counts) c
        WHERE %s GROUP BY as_of, run_id, bank, method, confidence) t
      WHERE var IS NOT NULL$view$, 'headline' || twin[1], twin[2]);
    CALL store.describe('headline' || twin[1], 'The figure that leads the report: one row a month and bank.' || twin[3],
      common || ARRAY[
        ['own_funds', 'NT$ thousands; null for the system, and for a bank with none on file.'],
        ['var_ratio', 'VaR over own funds.'],
        ['flagged', 'Whether the watch list flags the bank; null for the system.']]);
  END LOOP;
END $$;

-- These have no total rows, and one row for each amount. They cover the banks listed.
CREATE VIEW risk.bank_var AS
SELECT as_of, run_id, bank, risk_class, factor, max(exposure) AS exposure,
  max(var) FILTER (WHERE method = 'univariate') AS var, max(var) FILTER (WHERE method = 'stress') AS stress_var
FROM risk.var
WHERE bank <> 'ALL' AND factor <> 'ALL' AND horizon_days = 10 AND method IN ('univariate', 'stress')
GROUP BY as_of, run_id, bank, risk_class, factor;

CREATE VIEW risk.bank_losses AS
SELECT as_of, run_id, bank, risk_class, factor, loss FROM risk.outcomes
WHERE bank <> 'ALL' AND factor <> 'ALL' AND method = 'univariate';

CREATE VIEW risk.bank_scenario_losses AS
SELECT as_of, run_id, bank, risk_class, factor, scenario,
  CASE s.family WHEN 'basel' THEN l.gross_loss ELSE l.loss END AS loss
FROM risk.scenario_losses l JOIN risk.scenarios s USING (as_of, run_id, scenario)
WHERE bank <> 'ALL' AND factor <> 'ALL' AND s.superseded_by IS NULL;

CREATE VIEW risk.bank_capital AS
SELECT as_of, run_id, bank, risk_class,
  max(charge) FILTER (WHERE approach = 'frtb') AS frtb,
  max(charge) FILTER (WHERE approach = 'simplified') AS simplified,
  max(charge) FILTER (WHERE approach = 'standardised') AS standardised,
  max(charge) FILTER (WHERE approach = 'internal') AS internal
FROM risk.capital WHERE bank <> 'ALL' AND risk_class <> 'ALL'
GROUP BY as_of, run_id, bank, risk_class;

DO $$
DECLARE
  keys text[] := ARRAY[
    ['as_of', 'Last day of the published month.'],
    ['run_id', 'The run that stands for it.'],
    ['bank', 'Bank code.'],
    ['risk_class', 'fx, equity or rates.']];
  by_factor text[] := keys || ARRAY[['factor', 'Currency or market.']];
BEGIN
  CALL store.describe('bank_var', 'The department''s ten-day VaR of each position. It has no ALL rows, so any month''s can be added up.',
    by_factor || ARRAY[
      ['exposure', 'NT$ thousands. FX and equity: net. Rates: long + short.'],
      ['var', 'Univariate VaR, in NT$ thousands.'],
      ['stress_var', 'Stress VaR, in NT$ thousands.']]);
  CALL store.describe('bank_losses', 'What each of the last published positions lost in the month after it. It has no ALL rows, so they can be added up.',
    by_factor || ARRAY[['loss', 'NT$ thousands; a gain is negative.']]);
  CALL store.describe('bank_scenario_losses', 'Each position''s loss in the scenarios that the report shows. It has no ALL rows, so those of one month and scenario can be added up.',
    by_factor || ARRAY[
      ['scenario', 'See risk.scenarios.'],
      ['loss', 'NT$ thousands. A gain is negative, and under Basel''s shocks it is 0.']]);
  CALL store.describe('bank_capital', 'Each bank''s charges, in NT$ thousands. It has no ALL rows, so any month''s can be added up.',
    keys || ARRAY[
      ['frtb', 'By the sensitivities-based method; null before release 0.2.0.'],
      ['simplified', 'By Basel III''s simplified approach.'],
      ['standardised', 'By the method of 1996.'],
      ['internal', 'By the internal model.']]);
END $$;
