-- Checks before publishing, holds and the decisions on them, the audit log, and alerts.

ALTER TABLE store.runs
  DROP CONSTRAINT runs_state_check,
  ADD CHECK (state IN ('running', 'held', 'published', 'withdrawn', 'trial', 'failed', 'superseded')),
  -- The setting operations.approval when it began, since any worker may be the one to end it.
  ADD COLUMN approval text NOT NULL DEFAULT 'never',
  -- The run that stood for its month when it began.
  ADD COLUMN replaces_run_id int REFERENCES store.runs,
  -- A run that a person set aside, and whose files this one takes again.
  ADD COLUMN repeats_run_id int REFERENCES store.runs,
  -- When it last became its month's current run.
  ADD COLUMN published_at timestamptz,
  -- The first rises when what stands for the month changes. The second is what its report shows.
  ADD COLUMN standing_version int NOT NULL DEFAULT 0,
  ADD COLUMN report_version int NOT NULL DEFAULT 0;
UPDATE store.runs SET published_at = finished_at, standing_version = (NOT is_current)::int
WHERE state = 'published';
CREATE OR REPLACE VIEW risk.runs AS
SELECT id AS run_id, as_of, state, is_current, trial, made_up, method_version,
  (settings ->> 'seed')::bigint AS seed, settings::jsonb AS settings, previous_run_id, created_at,
  finished_at, report_path, published_at
FROM store.runs;
COMMENT ON COLUMN risk.runs.published_at IS 'When it last became its month''s current run; null if it never has.';
COMMENT ON COLUMN risk.runs.state IS 'running, held (finished, and waiting for approval), published, withdrawn, trial (finished and not published), failed, or superseded (left unfinished for a later run, or for a file that was withdrawn).';
COMMENT ON COLUMN risk.runs.is_current IS 'Whether it stands for its month, so that the views without _history show it.';

CALL store.declare_results('checks', 'checks', 'What each check compared before the run was published. It also shows a run that is held, until a later one follows.', ARRAY[
  ['name', 'text NOT NULL', 'The check, as its limit is named in the setting checks.'],
  ['risk_class', 'text', 'fx, equity or rates; ALL or null when it concerns no one class.'],
  ['bank', 'text', 'Bank code, or ALL for the banking system; null for market data.'],
  ['factor', 'text', 'Currency or market; null when it covers several.'],
  ['tenor_years', 'float8', 'The point of a curve.'],
  ['band', 'int', 'The maturity band of a ladder.'],
  ['month', 'store.month', 'Last day of the month of a price or yield.'],
  ['value', 'float8', 'What this run has: a price, a yield, a count, or NT$ thousands.'],
  ['reference', 'float8', 'What it was compared with, in the same unit.'],
  ['measure', 'float8', 'The ratio, share or move that is set against the threshold.'],
  ['threshold', 'float8', 'The limit from the settings.'],
  ['tripped', 'boolean NOT NULL', 'Whether it is a reason to hold the run. A comparison that passed has a row only if it came nearest to its threshold.'],
  ['accepted_in', 'int', 'The published run of this month that tripped in the same way, so that this one is not held for it again.'],
  ['message', 'text NOT NULL', 'In English.'],
  ['message_zh', 'text NOT NULL', 'In Traditional Chinese.']]);

CREATE OR REPLACE VIEW risk.checks AS
SELECT r.as_of, r.id AS run_id, t.name, t.risk_class, t.bank, t.factor, t.tenor_years, t.band,
  store.month_end(t.month) AS month, t.value, t.reference, t.measure, t.threshold, t.tripped,
  t.accepted_in, t.message, t.message_zh
FROM store.runs r JOIN store.tasks k ON k.run_id = r.id JOIN store.checks t ON t.result_id = k.result_id
WHERE r.is_current OR r.state = 'held' AND NOT EXISTS (
  SELECT FROM store.runs later WHERE later.as_of = r.as_of AND later.id > r.id AND NOT later.trial
    AND later.state <> 'withdrawn');

-- Where each row stands in its file, such as `sheet FX, C57`, in the order of the rows.
ALTER TABLE store.datasets ADD COLUMN cells text[];

CREATE VIEW risk.check_cells AS
SELECT r.as_of, r.id AS run_id, c.name, c.risk_class, c.bank, c.factor, c.band, d.kind, f.name AS file,
  d.cells[v.ordinal] AS cell, v.value
FROM store.runs r JOIN store.tasks k ON k.run_id = r.id
JOIN store.checks c ON c.result_id = k.result_id AND c.tripped
JOIN store.run_inputs i ON i.run_id = r.id AND NOT i.earlier
JOIN store.datasets d ON d.id = i.dataset_id
JOIN store.files f ON f.id = d.file_id
JOIN (
  SELECT dataset_id, ordinal, input_series, month, 'fx' AS risk_class, NULL AS bank, factor,
    NULL::float8 AS tenor_years, NULL::int AS band, price AS value FROM store.fx_prices
  UNION ALL SELECT dataset_id, ordinal, input_series, month, 'equity', NULL, factor, NULL, NULL, price FROM store.equity_prices
  UNION ALL SELECT dataset_id, ordinal, input_series, month, 'rates', NULL, currency, tenor_years, NULL, rate FROM store.yields
  UNION ALL SELECT dataset_id, ordinal, input_series, month, 'fx', bank, factor, NULL, NULL, amount FROM store.fx_exposures
  UNION ALL SELECT dataset_id, ordinal, input_series, month, 'equity', bank, factor, NULL, NULL, amount FROM store.equity_exposures
  UNION ALL SELECT dataset_id, ordinal, input_series, month, 'rates', bank, currency, NULL, band, long - short FROM store.rate_exposures
) v ON v.dataset_id = d.id AND v.input_series = ANY (i.series) AND v.risk_class = c.risk_class
  AND v.factor = c.factor AND v.bank IS NOT DISTINCT FROM c.bank AND v.band IS NOT DISTINCT FROM c.band
  AND v.tenor_years IS NOT DISTINCT FROM c.tenor_years AND v.month = coalesce(c.month, i.last_month);
CALL store.describe('check_cells', 'For every run, the input cells behind the checks that tripped.', ARRAY[
  ['as_of', 'Last day of the run''s month.'],
  ['run_id', 'The run; see risk.runs.'],
  ['name', 'The check; see risk.checks.'],
  ['risk_class', 'fx, equity or rates.'],
  ['bank', 'Bank code, or ALL for the reported total; null for market data.'],
  ['factor', 'Currency or market.'],
  ['band', 'The maturity band of a ladder.'],
  ['kind', 'The kind of input.'],
  ['file', 'The name under which the file was first loaded.'],
  ['cell', 'Its sheet and cell; null for a file that release 0.1.0 loaded.'],
  ['value', 'As the view of that kind has it; for a ladder, long − short.']]);

-- It has no key, so that a restore can add a backup's entries to those that are there.
CREATE TABLE store.audit_log (
  logged_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  event text NOT NULL,
  month store.month,
  run_id int,
  file text,
  sha256 text,
  reason text,
  detail json,
  os_user text NOT NULL,
  db_login text NOT NULL DEFAULT session_user,
  host text NOT NULL
);
CREATE INDEX ON store.audit_log (run_id);

CREATE FUNCTION store.refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'The audit log is append-only.';
END $$;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON store.audit_log
FOR EACH STATEMENT EXECUTE FUNCTION store.refuse_change();

CREATE VIEW risk.audit_log AS
SELECT logged_at, event, store.month_end(month) AS as_of, run_id, file, sha256, reason, detail::jsonb AS detail,
  os_user, db_login, host
FROM store.audit_log;
CALL store.describe('audit_log', 'Who did what, when and why. Entries are only ever added.', ARRAY[
  ['logged_at', 'When.'],
  ['event', 'load, refusal, run, hold, publication, approval, withdrawal, restore or settings.'],
  ['as_of', 'Last day of the month concerned, if one is.'],
  ['run_id', 'The run concerned, if one is.'],
  ['file', 'The file concerned, if one is.'],
  ['sha256', 'SHA-256 of its bytes.'],
  ['reason', 'As a person gave it, or why a file was refused or a run held.'],
  ['detail', 'For settings, what changed and all that is then in force, without addresses or passwords.'],
  ['os_user', 'The system user, and who became it through sudo.'],
  ['db_login', 'The database login.'],
  ['host', 'The machine.']]);

ALTER TABLE store.notices
  ALTER COLUMN month DROP NOT NULL,
  ADD COLUMN mail_tried_at timestamptz,
  ADD COLUMN mailed boolean NOT NULL DEFAULT true;
ALTER TABLE store.notices ALTER COLUMN mailed SET DEFAULT false;

ALTER TABLE store.watch
  ADD COLUMN ticked_at timestamptz,
  -- The application_name of the scheduler service that last ticked; null once it has stopped in order.
  ADD COLUMN service text;
