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

CALL store.declare_results('var_changes', 'var_changes', 'Why VaR moved since the run published for the month before: previous_var plus the three effects is var.', ARRAY[
  ['risk_class', 'text NOT NULL', 'fx, equity, rates, or ALL across the three.'],
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the banking system.'],
  ['factor', 'text NOT NULL', 'Currency, market, or ALL.'],
  ['method', 'text NOT NULL', 'univariate, multivariate or challenger.'],
  ['confidence', 'float8 NOT NULL', 'This month''s level as a fraction: 0.99.'],
  ['horizon_days', 'int NOT NULL', '10. Multiply the amounts by √2 for 20 days.'],
  ['previous_var', 'float8 NOT NULL', 'Last month''s published VaR in NT$ thousands; 0 for a new bank or factor.'],
  ['exposure_effect', 'float8 NOT NULL', 'From this month''s positions in NT$, valued with last month''s model and market.'],
  ['market_effect', 'float8 NOT NULL', 'From then adding this month''s prices and yields, with last month''s parameters and settings.'],
  ['model_effect', 'float8 NOT NULL', 'From then re-estimating, choosing another model, or changing settings.'],
  ['var', 'float8 NOT NULL', 'This month''s VaR in NT$ thousands; 0 for a bank or factor that has gone.']]);

CALL store.declare_results('outcomes', 'outcomes', 'The VaR published for the month before as_of, against what that month''s positions lost by as_of. Empty positions have no row.', ARRAY[
  ['risk_class', 'text NOT NULL', 'fx, equity, rates, or ALL across the three.'],
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the banking system.'],
  ['factor', 'text NOT NULL', 'Currency, market, or ALL.'],
  ['method', 'text NOT NULL', 'univariate, multivariate, stress or challenger.'],
  ['confidence', 'float8 NOT NULL', 'Level of the published VaR, as a fraction.'],
  ['horizon_days', 'int NOT NULL', '20, since the loss is a month''s.'],
  ['exposure', 'float8 NOT NULL', 'Last month''s exposure, in NT$ thousands.'],
  ['var', 'float8 NOT NULL', 'The VaR published last month, in NT$ thousands.'],
  ['es', 'float8', 'The ES published with it; null for stress.'],
  ['loss', 'float8 NOT NULL', 'What those positions lost, had they been held through the month, in NT$ thousands; negative for a gain.'],
  ['exceeded', 'boolean NOT NULL', 'Whether loss is above var.']]);

-- P(X ≤ hits) for a binomial X. Terms are built in logs, since Postgres refuses an underflow.
CREATE FUNCTION store.binomial_cdf(hits int, trials int, rate float8) RETURNS float8
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
  log_term float8 := trials * ln(1 - rate);
  total float8 := 0;
BEGIN
  FOR k IN 0..hits LOOP
    IF k > 0 THEN log_term := log_term + ln((trials - k + 1) * rate / (k * (1 - rate))); END IF;
    total := total + exp(greatest(log_term, -700));
  END LOOP;
  RETURN least(total, 1);
END $$;

-- The record is counted when asked for, so that it spans a month that was never run, and follows
-- an earlier month that is published again.
DO $$
DECLARE
  keys text := 'o.risk_class, o.bank, o.factor, o.method, o.confidence';
  scored text := $view$
    CREATE VIEW risk.%I AS
    SELECT c.*, months * (1 - confidence) AS expected_exceedances,
      1 - store.binomial_cdf(exceedances - 1, months, 1 - confidence) AS p_value,
      CASE
        WHEN exceedances = 0 OR store.binomial_cdf(exceedances, months, 1 - confidence) < 0.95 THEN 'green'
        WHEN store.binomial_cdf(exceedances, months, 1 - confidence) < 0.9999 THEN 'yellow'
        ELSE 'red'
      END AS traffic_light
    FROM (%s) c$view$;
  columns text[] := ARRAY[
    ['as_of', 'Last day of the run''s month, which the record includes.'],
    ['run_id', 'The run; see risk.runs.'],
    ['risk_class', 'fx, equity, rates, or ALL across the three.'],
    ['bank', 'Bank code, or ALL for the banking system.'],
    ['factor', 'Currency, market, or ALL.'],
    ['method', 'univariate, multivariate, stress or challenger.'],
    ['confidence', 'Level of the VaRs counted; each level has its own record.'],
    ['since', 'Last day of the first month scored.'],
    ['months', 'Months scored so far.'],
    ['exceedances', 'Those in which the loss exceeded the published VaR.'],
    ['expected_exceedances', 'What a VaR that holds would give: months × (1 − confidence).'],
    ['p_value', 'The chance of at least this many exceedances if the VaR holds.'],
    ['traffic_light', 'Basel''s zone: green, yellow from a cumulative probability of 95%, red from 99.99%.']];
BEGIN
  EXECUTE format(scored, 'outcome_record', format(
    'SELECT o.as_of, o.run_id, %1$s, min(o.as_of) OVER so_far AS since, (count(*) OVER so_far)::int AS months,
       (sum(o.exceeded::int) OVER so_far)::int AS exceedances
     FROM risk.outcomes o WINDOW so_far AS (PARTITION BY %1$s ORDER BY o.as_of)', keys));
  EXECUTE format(scored, 'outcome_record_history', format(
    'SELECT r.as_of, r.id AS run_id, %1$s, min(o.as_of) AS since, count(*)::int AS months,
       sum(o.exceeded::int)::int AS exceedances
     FROM store.runs r
     JOIN store.runs counted ON counted.id = r.id OR (counted.is_current AND counted.as_of < r.as_of)
     JOIN risk.outcomes_history o ON o.run_id = counted.id
     GROUP BY r.as_of, r.id, %1$s HAVING bool_or(counted.id = r.id)', keys));
  CALL store.describe('outcome_record', 'The running record of risk.outcomes, up to each published month.', columns);
  CALL store.describe('outcome_record_history', 'As risk.outcome_record, for every run: its own outcomes after the earlier published months''.', columns);
END $$;
