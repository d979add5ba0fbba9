-- The drift in each VaR, and the monitor between month-ends.

CALL store.declare_results('var_drift', 'var_drift', 'How much of the department''s 10-day univariate VaR is the move that its model expects, and not risk around it.', ARRAY[
  ['risk_class', 'text NOT NULL', 'fx, equity or rates.'],
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the banking system.'],
  ['factor', 'text NOT NULL', 'Currency or market. One with no VaR has no row.'],
  ['var', 'float8 NOT NULL', 'As in risk.var, in NT$ thousands.'],
  ['drift', 'float8 NOT NULL', 'The expected loss, scaled as the VaR is. An expected gain is negative, and has lowered the VaR.'],
  ['share', 'float8 NOT NULL', 'drift ÷ var.']]);

-- A monitor goes through the queue as a trial of the month whose positions it revalues. It takes a
-- negative id, so that the runs that people speak of are numbered without gaps.
ALTER TABLE store.runs
  ADD COLUMN monitors_run_id int REFERENCES store.runs,
  ADD CHECK ((monitors_run_id IS NULL) = (id > 0));

CREATE OR REPLACE VIEW risk.runs AS
SELECT id AS run_id, as_of, state, is_current, trial, made_up, method_version,
  (settings ->> 'seed')::bigint AS seed, settings::jsonb AS settings, previous_run_id, created_at,
  finished_at, report_path, published_at
FROM store.runs WHERE monitors_run_id IS NULL;
COMMENT ON COLUMN risk.tasks.run_id IS 'The run; see risk.runs. Negative for a task of the monitor.';

CALL store.declare_results('monitor_days', 'monitor', 'The last published positions, unchanged, revalued on each day since their month-end. Its run_id is that of the published run.', ARRAY[
  ['day', 'date NOT NULL', 'A weekday on which any held series is quoted.'],
  ['bank', 'text NOT NULL', 'Bank code, or ALL for the banking system.'],
  ['risk_class', 'text NOT NULL', 'fx, equity, rates, or ALL across the three. One with no daily quotes has no row.'],
  ['positions_as_of', 'date NOT NULL', 'Date of the oldest positions: as_of, unless some were carried forward.'],
  ['loss', 'float8 NOT NULL', 'That day''s loss on the positions that have daily quotes, in NT$ thousands. A gain is negative.'],
  ['var', 'float8 NOT NULL', 'Their one-day VaR as of the day before, at the run''s confidence, in NT$ thousands.'],
  ['exceeded', 'boolean NOT NULL', 'Whether loss is above var.'],
  ['loss_since_month_end', 'float8 NOT NULL', 'The losses from as_of to this day, added up.'],
  ['var_10_day', 'float8 NOT NULL', 'The daily model''s ten-day VaR of all the positions at this day''s close.'],
  ['share_revalued', 'float8 NOT NULL', 'The share of the positions that have daily quotes, each weighed by its own monthly volatility. Below 1, the losses leave some out.'],
  ['own_funds', 'float8', 'In NT$ thousands; null when unknown.']]);

CALL store.declare_results('monitor_markets', 'monitor_markets', 'The held series behind the latest monitor of each month.', ARRAY[
  ['risk_class', 'text NOT NULL', 'fx, equity or rates.'],
  ['factor', 'text NOT NULL', 'Currency or market.'],
  ['bands_left_out', 'int NOT NULL', 'For a curve, how many of the 15 bands the daily tenors do not reach.'],
  ['last_day', 'date', 'Its latest quote; null when it has none at the month''s end, and is not revalued.'],
  ['move', 'float8', 'Since the month''s end: the log return, or the largest change in a band''s yield, as a fraction.']]);

-- Each month's latest monitor, which serves until the next month that has one.
CREATE VIEW store.latest_monitors AS
SELECT *, lead(as_of) OVER (ORDER BY as_of) AS until FROM (
  SELECT DISTINCT ON (m.as_of) m.as_of, m.id, m.monitors_run_id AS run_id, p.settings ->> 'headline' AS headline
  FROM store.runs m JOIN store.runs p ON p.id = m.monitors_run_id
  WHERE m.state = 'trial' AND p.state = 'published'
    AND EXISTS (SELECT FROM store.runs c WHERE c.as_of = m.as_of AND c.is_current AND c.made_up = m.made_up)
    AND NOT EXISTS (
      SELECT FROM store.run_inputs i JOIN store.datasets d ON d.id = i.dataset_id
      JOIN store.files f ON f.id = d.file_id WHERE i.run_id = m.id AND f.withdrawn_at IS NOT NULL)
  ORDER BY m.as_of, m.id) latest;

CREATE OR REPLACE VIEW risk.monitor AS
WITH published AS (
  SELECT m.id, v.bank, coalesce(v.risk_class, 'ALL') AS risk_class, sum(v.var ORDER BY v.risk_class) AS var
  FROM store.latest_monitors m JOIN store.tasks k ON k.run_id = m.run_id
  JOIN store.var_figures v ON v.result_id = k.result_id AND v.factor = 'ALL' AND v.horizon_days = 10
    AND v.method = CASE m.headline WHEN 'department' THEN 'univariate' ELSE m.headline END
  GROUP BY m.id, m.headline, v.bank, ROLLUP (v.risk_class)
  HAVING v.risk_class IS NOT NULL OR m.headline = 'department')
SELECT m.as_of, m.run_id, t.day, t.bank, t.risk_class, t.positions_as_of, t.loss, t.var, t.exceeded,
  t.loss_since_month_end, t.var_10_day, t.share_revalued, t.own_funds, coalesce(p.var, 0) AS published_var
FROM store.latest_monitors m JOIN store.tasks k ON k.run_id = m.id
JOIN store.monitor_days t ON t.result_id = k.result_id AND t.day <= coalesce(m.until, 'infinity')
LEFT JOIN published p ON (p.id, p.bank, p.risk_class) = (m.id, t.bank, t.risk_class);
COMMENT ON COLUMN risk.monitor.published_var IS 'The ten-day VaR that was published for these positions, by the method that led.';

CREATE OR REPLACE VIEW risk.monitor_markets AS
SELECT m.as_of, m.run_id, t.risk_class, t.factor, t.bands_left_out, t.last_day, t.move
FROM store.latest_monitors m JOIN store.tasks k ON k.run_id = m.id
JOIN store.monitor_markets t ON t.result_id = k.result_id;

COMMENT ON VIEW risk.monitor_history IS 'The rows behind risk.monitor, under the negative run_id of each monitor that is kept.';
COMMENT ON VIEW risk.monitor_markets_history IS 'The rows behind risk.monitor_markets, under the negative run_id of each monitor that is kept.';

-- What has been told, so that each is told once.
CREATE TABLE store.monitor_alerts (
  month store.month,
  bank text,
  risk_class text,
  passed text,
  PRIMARY KEY (month, bank, risk_class, passed)
);
