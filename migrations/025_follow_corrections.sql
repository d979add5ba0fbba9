-- What each derived thing rests on: revisions, a run's standing, the monitor's quotes, and alerts with a state.

-- A report's folder now says what it rests on, in its basis.json.
ALTER TABLE store.runs
  DROP COLUMN standing_version,
  DROP COLUMN report_version,
  ADD COLUMN four_eyes boolean NOT NULL DEFAULT false,
  -- For a monitor: the confirmed quotes that it was given, and the limit for its alerts.
  ADD COLUMN confirmed_quotes json,
  ADD COLUMN own_funds_share float8;

-- Revisions -------------------------------------------------------------------------------------

CREATE TABLE store.revisions (
  month store.month NOT NULL,
  made_up boolean NOT NULL,
  revision int NOT NULL,
  run_id int NOT NULL REFERENCES store.runs,
  replaces_run_id int REFERENCES store.runs,
  published_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  causes text[] NOT NULL DEFAULT '{}',
  reason text,
  files_added text[] NOT NULL DEFAULT '{}',
  files_dropped text[] NOT NULL DEFAULT '{}',
  changed_banks text[],
  PRIMARY KEY (month, made_up, revision)
);

-- Earlier releases kept only the time of each run's last publication, and 0.1.0 not even that.
INSERT INTO store.revisions (month, made_up, revision, run_id, replaces_run_id, published_at)
SELECT month, made_up, row_number() OVER in_turn - 1, id, lag(id) OVER in_turn, coalesce(published_at, finished_at, created_at)
FROM store.runs WHERE kind = 'official' AND (published_at IS NOT NULL OR is_current)
WINDOW in_turn AS (PARTITION BY month, made_up ORDER BY is_current, published_at, id);

CREATE VIEW risk.revisions AS
SELECT store.month_end(month) AS as_of, revision, run_id, replaces_run_id, published_at, made_up, causes, reason,
  files_added, files_dropped, changed_banks
FROM store.revisions;
CALL store.describe('revisions', 'Each time that a run became the published one of its month.', ARRAY[
  ['as_of', 'Last day of the month.'],
  ['revision', '0 for the first publication, and one more for each later one.'],
  ['run_id', 'The run that became the published one.'],
  ['replaces_run_id', 'The run of the revision before.'],
  ['published_at', 'When it did.'],
  ['made_up', 'Made-up and real figures of a month are numbered apart.'],
  ['causes', 'How the two runs differ: files, settings, earlier_month (the month that it is compared with) or version. withdrawal means that the run before was withdrawn.'],
  ['reason', 'What the person who approved this run, or withdrew the one before, gave as the reason.'],
  ['files_added', 'The files that this run reads and the one before did not.'],
  ['files_dropped', 'The files that the one before read and this one does not.'],
  ['changed_banks', 'The banks whose exposures, VaR, losses or own funds differ between the two. Null for a first publication, and before release 0.3.0.']]);

-- Standing --------------------------------------------------------------------------------------

-- Whether a later month would be given the same by either of two runs. A fingerprint is the hash of
-- all that a task read. It changes with the method version, so across versions the VaRs are compared.
CREATE FUNCTION store.are_alike(one int, other int, by_fingerprint boolean) RETURNS boolean
LANGUAGE plpgsql STABLE STRICT SECURITY DEFINER SET search_path = pg_catalog AS $$
BEGIN
  IF by_fingerprint AND (SELECT count(DISTINCT method_version) = 1 FROM store.runs WHERE id IN (one, other)) THEN
    RETURN NOT EXISTS (
      SELECT FROM store.tasks k JOIN store.results s ON s.id = k.result_id
      WHERE k.run_id IN (one, other) AND k.stage NOT IN ('check', 'publish')
      GROUP BY s.fingerprint HAVING count(DISTINCT k.run_id) = 1);
  END IF;
  RETURN NOT EXISTS (
    SELECT FROM risk.var_history WHERE run_id IN (one, other)
    GROUP BY risk_class, bank, factor, method, horizon_days, var HAVING count(DISTINCT run_id) = 1);
END $$;

CREATE VIEW risk.standings AS
SELECT r.as_of, r.id AS run_id,
  (SELECT c.id FROM store.runs c WHERE c.as_of = r.as_of AND c.is_current) AS current_run_id,
  CASE WHEN r.state = 'held' THEN (
    SELECT max(n.id) FROM store.runs n
    WHERE n.as_of = r.as_of AND n.kind = 'official' AND n.made_up = r.made_up AND n.id > r.id
      AND n.state IN ('held', 'published', 'failed')) END AS overtaken_by,
  ARRAY(
    SELECT DISTINCT f.name FROM store.files f JOIN store.datasets d ON d.file_id = f.id
    JOIN store.run_inputs i ON i.dataset_id = d.id
    WHERE f.withdrawn_at IS NOT NULL AND i.run_id = r.id AND NOT i.earlier ORDER BY 1) AS withdrawn_files,
  CASE
    WHEN NOT r.is_current OR before.id IS NOT DISTINCT FROM r.previous_run_id THEN false
    -- Release 0.1.0 compared a month only with the calendar month before it.
    WHEN r.signature IS NULL AND r.previous_run_id IS NULL
      AND before.as_of < date_trunc('month', r.as_of::timestamp)::date - 1 THEN false
    -- Releases before 0.3.0 renewed a month only when the VaRs before it had changed.
    ELSE NOT coalesce(store.are_alike(r.previous_run_id, before.id, r.method_version !~ '^0\.[12]\.'), false)
  END AS comparison_outdated
FROM store.runs r LEFT JOIN LATERAL (
  SELECT b.id, b.as_of FROM store.runs b WHERE b.is_current AND b.made_up = r.made_up AND b.as_of < r.as_of
  ORDER BY b.as_of DESC LIMIT 1) before ON true
WHERE r.kind <> 'monitor';
CALL store.describe('standings', 'What has happened around each run since it was made.', ARRAY[
  ['as_of', 'Last day of the run''s month.'],
  ['run_id', 'The run; see risk.runs.'],
  ['current_run_id', 'The published run of its month, if there is one.'],
  ['overtaken_by', 'For a held run, a newer run of its month.'],
  ['withdrawn_files', 'The files that it read and that have since been withdrawn.'],
  ['comparison_outdated', 'For a published run, whether its outcomes and changes rest on figures of an earlier month that no longer stand.']]);

-- The monitor -----------------------------------------------------------------------------------

ALTER TABLE store.monitor_days
  ADD COLUMN suspect boolean NOT NULL DEFAULT false,
  ADD COLUMN cause_class text,
  ADD COLUMN cause_factor text,
  ADD COLUMN cause_loss float8;

-- A monitor is shown only while the run that it revalues is the published one.
CREATE OR REPLACE VIEW store.latest_monitors AS
SELECT *, lead(as_of) OVER (ORDER BY as_of) AS until FROM (
  SELECT DISTINCT ON (m.as_of) m.as_of, m.id, m.monitors_run_id AS run_id, p.settings ->> 'headline' AS headline
  FROM store.runs m JOIN store.runs p ON p.id = m.monitors_run_id
  WHERE m.kind = 'monitor' AND m.state = 'finished' AND p.is_current
    AND NOT EXISTS (
      SELECT FROM store.run_inputs i JOIN store.datasets d ON d.id = i.dataset_id
      JOIN store.files f ON f.id = d.file_id WHERE i.run_id = m.id AND f.withdrawn_at IS NOT NULL)
  ORDER BY m.as_of, m.monitor_number DESC) latest;

CREATE OR REPLACE VIEW risk.monitor AS
SELECT m.as_of, m.run_id, t.day, t.bank, t.risk_class, t.positions_as_of, t.loss, t.var, t.exceeded,
  t.loss_since_month_end, t.var_10_day, t.share_revalued, t.own_funds, coalesce(h.var, 0) AS published_var,
  t.suspect, t.cause_class, t.cause_factor, t.cause_loss,
  t.loss_since_month_end - lag(t.loss_since_month_end, 10, 0::float8)
    OVER (PARTITION BY m.as_of, m.run_id, t.bank, t.risk_class ORDER BY t.day) AS loss_10_day
FROM store.latest_monitors m JOIN store.tasks k ON k.run_id = m.id
JOIN store.monitor_days t ON t.result_id = k.result_id AND t.day <= coalesce(m.until, 'infinity')
LEFT JOIN risk.headline_figures_history h ON (h.run_id, h.bank, h.risk_class) = (m.run_id, t.bank, t.risk_class);

CREATE OR REPLACE VIEW risk.monitor_history AS
SELECT r.as_of, r.id AS run_id, t.day, t.bank, t.risk_class, t.positions_as_of, t.loss, t.var, t.exceeded,
  t.loss_since_month_end, t.var_10_day, t.share_revalued, t.own_funds,
  t.suspect, t.cause_class, t.cause_factor, t.cause_loss
FROM store.runs r JOIN store.tasks k ON k.run_id = r.id JOIN store.monitor_days t ON t.result_id = k.result_id;

DO $$
DECLARE
  name text;
  col text[];
BEGIN
  FOREACH name IN ARRAY ARRAY['monitor', 'monitor_history'] LOOP
    FOREACH col SLICE 1 IN ARRAY ARRAY[
      ['suspect', 'Whether a market of these positions has a suspect quote on this day. It then stands at its last sound quote, and the day raises no loss alert.'],
      ['cause_class', 'On a day that exceeded its VaR, the risk class of the market that lost most.'],
      ['cause_factor', 'That market or currency.'],
      ['cause_loss', 'What the positions in it lost that day, in NT$ thousands.']]
    LOOP
      EXECUTE format('COMMENT ON COLUMN risk.%I.%I IS %L', name, col[1], col[2]);
    END LOOP;
  END LOOP;
END $$;
COMMENT ON COLUMN risk.monitor.loss_10_day IS 'The loss over the last ten trading days, or since the month-end if that is shorter. It is what published_var is set against.';

CALL store.declare_results('suspect_quotes', 'suspect_quotes', 'The daily quotes that the latest monitor of each month has set aside, until they are corrected or confirmed.', ARRAY[
  ['risk_class', 'text NOT NULL', 'fx, equity or rates.'],
  ['factor', 'text NOT NULL', 'Currency or market.'],
  ['tenor_years', 'float8', 'For a yield, its tenor.'],
  ['day', 'date NOT NULL', 'The day of the quote. Later quotes that stay near it are set aside with it, and have no row.'],
  ['value', 'float8 NOT NULL', 'An index level, NT$ for one unit of the currency, or a yield as a fraction.'],
  ['sound_day', 'date NOT NULL', 'The day of the last sound quote.'],
  ['sound_value', 'float8 NOT NULL', 'That quote.']]);
CREATE OR REPLACE VIEW risk.suspect_quotes AS
SELECT m.as_of, m.run_id, t.risk_class, t.factor, t.tenor_years, t.day, t.value, t.sound_day, t.sound_value
FROM store.latest_monitors m JOIN store.tasks k ON k.run_id = m.id
JOIN store.suspect_quotes t ON t.result_id = k.result_id AND t.day <= coalesce(m.until, 'infinity');
COMMENT ON VIEW risk.suspect_quotes_history IS 'The rows behind risk.suspect_quotes, under the negative run_id of each monitor that is kept.';

CREATE TABLE store.confirmed_quotes (
  risk_class text NOT NULL,
  factor text NOT NULL,
  tenor_years float8,
  day date NOT NULL,
  value float8 NOT NULL
);

-- Alerts ----------------------------------------------------------------------------------------

-- The monitor's alerts. One notice tells of all that were raised together, and one of all that were retracted.
CREATE TABLE store.alerts (
  id int GENERATED BY DEFAULT AS IDENTITY PRIMARY KEY,
  notice_id int NOT NULL REFERENCES store.notices,
  retraction_id int REFERENCES store.notices,
  event text NOT NULL,
  month store.month NOT NULL,
  day date,
  bank text,
  risk_class text,
  detail json NOT NULL
);
CREATE INDEX ON store.alerts (month) WHERE retraction_id IS NULL;

INSERT INTO store.alerts (notice_id, event, month, day, bank, risk_class, detail)
SELECT n.id, n.event, n.month, (breach ->> 'day')::date, breach ->> 'bank', breach ->> 'riskClass', breach
FROM store.notices n, json_array_elements(n.detail -> 'breaches') breach
WHERE n.event = 'monitor.alert' ORDER BY n.id;
DROP TABLE store.monitor_alerts;

-- The failed monitors that still matter: those of the last published month that read no withdrawn file.
CREATE VIEW store.failed_monitors AS
SELECT m.id, m.month FROM store.runs m JOIN store.runs p ON p.id = m.monitors_run_id
WHERE m.state = 'failed'
  AND p.id = (SELECT id FROM store.runs WHERE is_current ORDER BY made_up, as_of DESC LIMIT 1)
  AND NOT EXISTS (
    SELECT FROM store.run_inputs i JOIN store.datasets d ON d.id = i.dataset_id
    JOIN store.files f ON f.id = d.file_id WHERE i.run_id = m.id AND f.withdrawn_at IS NOT NULL);

-- What each month's alerts should rest on: the monitor that is shown, how far, and any later one that failed.
CREATE VIEW store.due_alert_bases AS
SELECT month, string_agg(part, ' ' ORDER BY part) AS basis FROM (
  SELECT r.month, concat_ws('/', m.id, to_char(m.until, 'YYYY-MM'), r.own_funds_share) AS part
  FROM store.latest_monitors m JOIN store.runs r ON r.id = m.id
  UNION ALL
  SELECT month, 'failed' || id FROM store.failed_monitors) parts
GROUP BY month;

-- What they did rest on when they were last worked out.
CREATE TABLE store.alert_bases (month store.month PRIMARY KEY, basis text NOT NULL);
INSERT INTO store.alert_bases SELECT month, basis FROM store.due_alert_bases;
INSERT INTO store.alert_bases SELECT DISTINCT month, 'gone' FROM store.alerts ON CONFLICT DO NOTHING;

CREATE VIEW risk.alerts AS
SELECT n.event, store.month_end(n.month) AS as_of, a.day, a.bank, a.risk_class,
  CASE WHEN CASE
    WHEN a.id IS NOT NULL THEN a.retraction_id IS NOT NULL
    WHEN n.event = 'month.overdue' THEN EXISTS (SELECT FROM store.runs c WHERE c.month = n.month AND c.is_current)
    WHEN n.event NOT IN ('run.published', 'run.held', 'run.failed', 'run.withdrawn') THEN false
    -- A later event of the same run, or for a draft or a failure of the same month, takes its place.
    WHEN EXISTS (
      SELECT FROM store.notices later
      WHERE later.month = n.month AND later.id > n.id
        AND (later.run_id = n.run_id OR n.event IN ('run.held', 'run.failed') AND later.run_id > n.run_id)) THEN true
    ELSE n.event = 'run.published' AND NOT (SELECT is_current FROM store.runs WHERE id = n.run_id)
  END THEN 'retracted' ELSE 'open' END AS state,
  n.created_at, retraction.created_at AS retracted_at,
  CASE WHEN n.tried_at IS NULL THEN 'unsent' WHEN n.settled THEN 'delivered' ELSE 'failed' END AS webhook,
  CASE WHEN n.mail_tried_at IS NULL THEN 'unsent' WHEN n.mailed THEN 'delivered' ELSE 'failed' END AS email,
  n.id AS message_id, n.run_id, coalesce(a.detail, n.detail)::jsonb AS detail
FROM store.notices n LEFT JOIN store.alerts a ON a.notice_id = n.id
LEFT JOIN store.notices retraction ON retraction.id = a.retraction_id
WHERE n.event <> 'alert.retracted';
CALL store.describe('alerts', 'Every alert, whether or not a channel is set. A message of the monitor has a row for each bank, class and limit, or for each quote.', ARRAY[
  ['event', 'Such as monitor.alert, quote.suspect or run.held.'],
  ['as_of', 'Last day of the month that it concerns, if any. For the monitor, the month of the positions.'],
  ['day', 'The day on which a loss passed its limit, or the day of a suspect quote.'],
  ['bank', 'For a loss: a bank''s code, or ALL for the banking system.'],
  ['risk_class', 'For a loss or a quote: fx, equity, rates, or ALL across the three.'],
  ['state', 'open, or retracted once its cause has gone. An event that only reports something, such as file.withdrawn, stays open.'],
  ['created_at', 'When it was made.'],
  ['retracted_at', 'When an alert of the monitor was retracted.'],
  ['webhook', 'delivered; failed; or unsent, as when no webhook is set.'],
  ['email', 'delivered; failed; or unsent, as when no mail server is set or this event is not mailed.'],
  ['message_id', 'The id in the message that told of it.'],
  ['run_id', 'The run, for the events run.*.'],
  ['detail', 'Its fields, as the webhook is given them.']]);

-- Mergers ---------------------------------------------------------------------------------------

CALL store.declare_results('predecessors', 'predecessors', 'The renamed or merged banks whose outcomes count as their successor''s.', ARRAY[
  ['bank', 'text NOT NULL', 'The successor''s code.'],
  ['predecessor', 'text NOT NULL', 'The code of the bank that it took over.'],
  ['last_month', 'store.month NOT NULL', 'Last day of the last month for which that bank reported.']]);

-- A successor's record goes on from its predecessors'. Their VaRs and losses are added up month by month.
DO $$
DECLARE
  twin text[];
  keys text := 'risk_class, bank, factor, method, confidence';
  counted text := '(c.id = r.id OR (c.is_current AND c.as_of < r.as_of))';
BEGIN
  FOREACH twin SLICE 1 IN ARRAY ARRAY[['', 'r.is_current'], ['_history', 'true']] LOOP
    EXECUTE format($view$
      CREATE OR REPLACE VIEW risk.%1$I AS
      SELECT * FROM (%2$s) own
      WHERE (run_id, bank) NOT IN (SELECT run_id, bank FROM risk.predecessors_history)
      UNION ALL
      SELECT *, months * (1 - confidence), 1 - store.binomial_cdf(exceedances - 1, months, 1 - confidence),
        store.traffic_light(exceedances, months, 1 - confidence)
      FROM (
        SELECT r.as_of, r.id, record.* FROM store.runs r CROSS JOIN LATERAL (
          SELECT %4$s, min(as_of) AS since, count(*)::int AS months, sum(exceeded::int)::int AS exceedances
          FROM (
            SELECT c.id, c.as_of, o.risk_class, line.bank, o.factor, o.method, o.confidence, sum(o.loss) > sum(o.var) AS exceeded
            FROM (SELECT DISTINCT bank, unnest(ARRAY[bank, predecessor]) AS code FROM risk.predecessors_history WHERE run_id = r.id) line
            JOIN store.runs c ON %5$s
            JOIN risk.outcomes_history o ON o.run_id = c.id AND o.bank = line.code
            GROUP BY c.id, o.risk_class, line.bank, o.factor, o.method, o.confidence) monthly
          GROUP BY %4$s HAVING bool_or(id = r.id)) record
        WHERE %3$s AND r.id IN (SELECT run_id FROM risk.predecessors_history)) heirs$view$,
      'outcome_record' || twin[1], rtrim(pg_get_viewdef(('risk.outcome_record' || twin[1])::regclass), ';'), twin[2], keys, counted);

    EXECUTE format($view$
      CREATE OR REPLACE VIEW risk.%1$I AS
      SELECT r.as_of, r.id AS run_id, t.kind, bank, risk_class, factor, method, model, confidence, tail_probability,
        horizon_days, periods, exceedances, zone, passed, fault, var, worst_loss, quantile_loss, share_replayed,
        first_day, last_day, binomial_p, kupiec, kupiec_p,
        christoffersen, christoffersen_p, independence, independence_p, acerbi_szekely, acerbi_szekely_p,
        pinball_loss, mrb, moc, aul, mul, mrsb
      FROM store.runs r JOIN store.tasks k ON k.run_id = r.id JOIN store.backtest_results t ON t.result_id = k.result_id
      WHERE %2$s
      UNION ALL
      SELECT as_of, run_id, 'published', bank, risk_class, factor, method, NULL, confidence, 1 - confidence,
        20, months, exceedances, store.traffic_light(exceedances, months, 1 - confidence),
        CASE WHEN months >= 12 THEN store.fault_of(exceedances, months, 1 - confidence) IS NULL END,
        store.fault_of(exceedances, months, 1 - confidence), NULL, NULL, NULL, NULL,
        since, as_of, 1 - store.binomial_cdf(exceedances - 1, months, 1 - confidence) %3$s
      FROM (
        SELECT as_of, run_id, bank, risk_class, factor, method, confidence, since, months, exceedances FROM risk.%4$I
        UNION ALL
        -- The department's methods have no row across the classes in risk.outcomes: theirs is the classes added up.
        SELECT r.as_of, r.id, bank, 'ALL', 'ALL', method, confidence, since, months, exceedances
        FROM store.runs r CROSS JOIN LATERAL (
          SELECT bank, method, confidence, min(c.as_of) AS since, count(*)::int AS months, sum((loss > var)::int)::int AS exceedances
          FROM store.runs c CROSS JOIN LATERAL (
            SELECT coalesce(p.bank, o.bank) AS bank, m.method, o.confidence, sum(o.var) FILTER (WHERE o.method = m.method) AS var,
              sum(o.loss) FILTER (WHERE o.risk_class = 'ALL' AND o.method = 'challenger') AS loss
            FROM store.outcomes o CROSS JOIN (VALUES ('univariate'), ('stress')) m (method)
            LEFT JOIN store.predecessors p ON p.predecessor = o.bank
              AND p.result_id = (SELECT result_id FROM store.tasks WHERE run_id = r.id AND stage = 'outcomes')
            WHERE o.result_id = (SELECT result_id FROM store.tasks WHERE run_id = c.id AND stage = 'outcomes') AND o.factor = 'ALL'
            GROUP BY 1, 2, 3) scored
          WHERE %5$s AND loss IS NOT NULL AND var IS NOT NULL
          GROUP BY bank, method, confidence HAVING bool_or(c.id = r.id)) counted
        WHERE %2$s) published$view$,
      'backtest_results' || twin[1], twin[2], repeat(', NULL::float8', 14), 'outcome_record' || twin[1], counted);
  END LOOP;
END $$;
