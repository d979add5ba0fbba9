-- A run has a kind. An official run may be published, a trial never is, and a monitor revalues a
-- published run's positions from day to day.

ALTER TABLE store.runs
  ADD COLUMN kind text CHECK (kind IN ('official', 'trial', 'monitor')),
  -- Counts the monitors in the order in which they were started.
  ADD COLUMN monitor_number int UNIQUE,
  -- Hash of its choice of files, as in intake. Null for a monitor, and for a run of release 0.1.0.
  ADD COLUMN signature text,
  DROP CONSTRAINT runs_state_check;

UPDATE store.runs SET
  kind = CASE WHEN monitors_run_id IS NOT NULL THEN 'monitor' WHEN trial THEN 'trial' ELSE 'official' END,
  monitor_number = CASE WHEN monitors_run_id IS NOT NULL THEN -id END,
  signature = intake ->> 'signature',
  state = CASE WHEN monitors_run_id IS NOT NULL AND state = 'trial' THEN 'finished' ELSE state END;

CREATE OR REPLACE VIEW risk.runs AS
SELECT id AS run_id, as_of, state, is_current, kind = 'trial' AS trial, made_up, method_version,
  (settings ->> 'seed')::bigint AS seed, settings::jsonb AS settings, previous_run_id, created_at,
  finished_at, report_path, published_at
FROM store.runs WHERE kind <> 'monitor';

CREATE OR REPLACE VIEW risk.checks AS
SELECT r.as_of, r.id AS run_id, t.name, t.risk_class, t.bank, t.factor, t.tenor_years, t.band,
  store.month_end(t.month) AS month, t.value, t.reference, t.measure, t.threshold, t.tripped,
  t.accepted_in, t.message, t.message_zh
FROM store.runs r JOIN store.tasks k ON k.run_id = r.id JOIN store.checks t ON t.result_id = k.result_id
WHERE r.is_current OR r.state = 'held' AND NOT EXISTS (
  SELECT FROM store.runs later WHERE later.as_of = r.as_of AND later.kind = 'official' AND later.id > r.id
    AND later.state <> 'withdrawn');

-- Each month's latest finished monitor. It serves until the next month that has one.
CREATE OR REPLACE VIEW store.latest_monitors AS
SELECT *, lead(as_of) OVER (ORDER BY as_of) AS until FROM (
  SELECT DISTINCT ON (m.as_of) m.as_of, m.id, m.monitors_run_id AS run_id, p.settings ->> 'headline' AS headline
  FROM store.runs m JOIN store.runs p ON p.id = m.monitors_run_id
  WHERE m.kind = 'monitor' AND m.state = 'finished' AND p.state = 'published'
    AND EXISTS (SELECT FROM store.runs c WHERE c.as_of = m.as_of AND c.is_current AND c.made_up = m.made_up)
    AND NOT EXISTS (
      SELECT FROM store.run_inputs i JOIN store.datasets d ON d.id = i.dataset_id
      JOIN store.files f ON f.id = d.file_id WHERE i.run_id = m.id AND f.withdrawn_at IS NOT NULL)
  ORDER BY m.as_of, m.monitor_number DESC) latest;

ALTER TABLE store.runs
  DROP COLUMN trial,
  ALTER COLUMN kind SET NOT NULL,
  ADD CHECK (approval IN ('never', 'exceptions', 'always')),
  ADD CONSTRAINT runs_state_check CHECK (
    state IN ('running', 'held', 'published', 'withdrawn', 'trial', 'finished', 'failed', 'superseded')),
  ADD CONSTRAINT runs_state_of_kind CHECK (
    state IN ('running', 'failed', 'superseded')
    OR kind = CASE state WHEN 'trial' THEN 'trial' WHEN 'finished' THEN 'monitor' ELSE 'official' END),
  ADD CONSTRAINT runs_monitor_columns CHECK (
    num_nonnulls(monitors_run_id, monitor_number) = CASE kind WHEN 'monitor' THEN 2 ELSE 0 END);
